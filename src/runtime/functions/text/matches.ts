/** Functions of all of a regular expression's matches, or of their places. */
import { invalidGroupIndex } from "../../../errors/strings.js";
import type { MapValue } from "../../../types/value.js";
import type { KeyCheck } from "../../constructors/map.js";
import { type Regexes, splitByRegex } from "../regex/functions.js";
import { positionAt } from "./search.js";

export function extractAllByRegex(text: string, pattern: string, group: number, regexes: Regexes): string[] {
  const regex = regexes(pattern);
  const found: string[] = [];
  regex.each(text, (match) => {
    if (group < 0 || group > regex.groupCount) throw invalidGroupIndex(group, regex.groupCount);
    found.push(match[regex.slotOf(group)] ?? "");
    return true;
  });
  return found;
}

export function countByRegex(text: string, pattern: string, regexes: Regexes): number {
  return extractAllByRegex(text, pattern, 0, regexes).length;
}

/** Null for an empty match as for none. */
export function firstByRegex(text: string, pattern: string, regexes: Regexes): string | null {
  return regexes(pattern).first(text)?.[0] || null;
}

/** Spark takes a group's number, and gives the place of the whole match all the same. */
export function positionByRegex(text: string, pattern: string, _group: number, regexes: Regexes): number {
  return positionAt(text, regexes(pattern).first(text)?.index ?? -1);
}

export function textToMap(text: string, betweenPairs: string, afterKey: string, regexes: Regexes, check: KeyCheck): MapValue {
  const pairs = splitByRegex(text, betweenPairs, -1, regexes).map((pair) => splitByRegex(pair, afterKey, 2, regexes));
  return { keys: check(pairs.map(([key]) => key)), values: pairs.map(([, value]) => value ?? null) };
}
