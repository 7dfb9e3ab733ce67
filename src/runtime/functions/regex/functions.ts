/** The SQL functions of regular expressions. */
import { invalidGroupIndex, invalidReplacement } from "../../../errors/strings.js";
import { replaceLoneSurrogates } from "../../json/surrogates.js";
import { boundedCache, PATTERN_CACHE_SIZE } from "../../memory/bounded-cache.js";
import { advance } from "../code-points.js";
import { JavaRegex } from "./java-regex.js";

export type Regexes = (pattern: string) => JavaRegex;
/** Literal text, and the slots of the groups to copy. */
type Template = readonly (string | number)[];
export type Replacers = (pattern: string) => { readonly regex: JavaRegex; readonly templates: (replacement: string) => Template };

export function regexCache(): Regexes {
  return boundedCache(PATTERN_CACHE_SIZE, (pattern) => new JavaRegex(pattern));
}

export function replacerCache(): Replacers {
  return boundedCache(PATTERN_CACHE_SIZE, (pattern) => {
    const regex = new JavaRegex(pattern);
    return { regex, templates: boundedCache(PATTERN_CACHE_SIZE, (replacement) => parseReplacement(replacement, regex)) };
  });
}

export function matchesRegex(text: string, pattern: string, regexes: Regexes): boolean {
  return regexes(pattern).test(text);
}

export function extractByRegex(text: string, pattern: string, group: number, regexes: Regexes): string {
  const regex = regexes(pattern);
  const match = regex.first(text);
  if (match === null) return "";
  if (group < 0 || group > regex.groupCount) throw invalidGroupIndex(group, regex.groupCount);
  return match[regex.slotOf(group)] ?? "";
}

/** `position` is the character, from 1, where the text starts as far as the pattern can see. */
export function replaceByRegex(
  whole: string,
  pattern: string,
  replacement: string,
  position: number,
  replacers: Replacers,
): string {
  const { regex, templates } = replacers(pattern);
  const start = advance(whole, 0, position - 1);
  if (position > 1 && start === whole.length) return whole;
  const text = whole.slice(start);
  let result = whole.slice(0, start);
  let copied = 0;
  let hasEmptyMatch = false;
  regex.each(text, (match) => {
    result += text.slice(copied, match.index);
    // Java finds fault with a replacement only when there is a match.
    for (const part of templates(replacement)) result += typeof part === "string" ? part : (match[part] ?? "");
    copied = match.index + match[0].length;
    hasEmptyMatch ||= copied === match.index;
    return true;
  });
  result += text.slice(copied);
  return hasEmptyMatch ? replaceLoneSurrogates(result) : result;
}

/** A `limit` above 0 is the most pieces to make; the last has all the rest. */
export function splitByRegex(text: string, pattern: string, limit: number, regexes: Regexes): string[] {
  if (pattern === "" && text !== "") return splitCharacters(text, limit);
  const regex = regexes(pattern);
  if (regex.plainText !== undefined && limit <= 0) return text.split(regex.plainText);
  const pieces: string[] = [];
  let copied = 0;
  let hasEmptyMatch = false;
  regex.each(text, (match) => {
    if (pieces.length === limit - 1) return false;
    const end = match.index + match[0].length;
    if (end > 0) pieces.push(text.slice(copied, match.index));
    copied = end;
    hasEmptyMatch ||= end === match.index;
    return true;
  });
  pieces.push(text.slice(copied));
  return hasEmptyMatch ? pieces.map(replaceLoneSurrogates) : pieces;
}

function splitCharacters(text: string, limit: number): string[] {
  const characters = [...text];
  if (limit > 0 && limit < characters.length) characters.push(characters.splice(limit - 1).join(""));
  return characters;
}

function parseReplacement(replacement: string, regex: JavaRegex): Template {
  const tokens = replacement.matchAll(/([^\\$]+)|\\(.)|\$(\d+)|\$\{([A-Za-z][A-Za-z\d]*)\}|./gs);
  return [...tokens].flatMap(([token, text, escaped, digits, name]) => {
    if (text !== undefined || escaped !== undefined) return [text ?? escaped];
    if (digits === undefined && name === undefined) throw invalidReplacement(replacement, `a stray ${token}`);
    // A group's number takes as many of the digits as still name a group.
    let length = 1;
    while (length < digits?.length && Number(digits.slice(0, length + 1)) <= regex.groupCount) length++;
    const group = digits === undefined ? regex.groupNamed(name) : Number(digits.slice(0, length));
    if (group === undefined || group > regex.groupCount) throw invalidReplacement(replacement, `${token}, which is no group`);
    return [regex.slotOf(group), digits?.slice(length) ?? ""];
  });
}
