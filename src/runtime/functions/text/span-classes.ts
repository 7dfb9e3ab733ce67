/** `regexp_replace` over UTF-8 where it lies, for a pattern that is one character of a set, or a run of them: `[\[\]"]`, `\s+`. */
import { heap } from "../../memory/heap.js";
import { spans } from "../../memory/spans.js";
import { copySpan } from "../../spans/edit.js";
import { BEYOND_ASCII, tableOf } from "../regex/character-set.js";
import { translateRegex } from "../regex/translate.js";
import { readTree, type Tree } from "../regex/tree.js";

export interface CharacterClass {
  /** Says for each ASCII character whether it is in the set, and then whether any other may be. */
  readonly table: Uint8Array;
  readonly isRun: boolean;
}

const isOneCharacter = (tree: Tree): boolean =>
  tree.kind === "character" || (tree.kind === "choice" && tree.options.every(isOneCharacter));

/** Nothing if the pattern is more than that. */
export function characterClassOf(pattern: string): CharacterClass | undefined {
  const tree = readTree(translateRegex(pattern).source);
  const isRun = tree.kind === "repeat" && tree.least === 1 && tree.most === Number.POSITIVE_INFINITY && !tree.isLazy;
  return isOneCharacter(isRun ? tree.body : tree) ? { table: tableOf(tree.all), isRun } : undefined;
}

/** Declines text past ASCII that the set might hold. The replacement is a short constant. */
export function replaceClassInSpan(
  start: number,
  end: number,
  other: number,
  otherEnd: number,
  { table, isRun }: CharacterClass,
): number | undefined {
  const result = spans.reserve((end - start) * Math.max(otherEnd - other, 1));
  const { bytes } = heap;
  let to = result;
  for (let at = start, isInRun = false; at < end; at++) {
    const byte = bytes[at];
    const isMatch = table[Math.min(byte, BEYOND_ASCII)] !== 0;
    if (!isMatch) bytes[to++] = byte;
    else if (byte >= BEYOND_ASCII) return undefined;
    else if (!isInRun) to = copySpan(other, otherEnd, to);
    isInRun = isRun && isMatch;
  }
  return spans.keep(result, to);
}
