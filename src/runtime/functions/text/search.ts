/** Functions that find one string in another. Positions count code points, from 1. */
import { indexOfZero } from "../../../errors/collections.js";
import { invalidOccurrence } from "../../../errors/strings.js";
import { advance, characterCount } from "../code-points.js";

/** The position of the character at a UTF-16 index, or 0 for an index of -1. */
export function positionAt(text: string, index: number): number {
  return index < 0 ? 0 : characterCount(text.slice(0, index)) + 1;
}

/** The index of the `count`th match from the index `from`, or back from it if negative; -1 if there are fewer. Matches may overlap. */
function nthIndex(text: string, part: string, from: number, count: number): number {
  let found = count > 0 ? text.indexOf(part, from) : text.lastIndexOf(part, from);
  for (let left = Math.abs(count) - 1; left > 0 && found >= 0; left--) {
    if (count > 0) found = text.indexOf(part, found + 1);
    else found = found === 0 ? -1 : text.lastIndexOf(part, found - 1);
  }
  return found;
}

/** `instr`. A negative `start` counts from the end, and searches backwards. */
export function positionOfText(text: string, part: string, start = 1, occurrence = 1): number {
  if (occurrence <= 0) throw invalidOccurrence(occurrence);
  if (part === "") return 1;
  const skipped = start < 0 ? characterCount(text) + start : start - 1;
  if (skipped < 0) return 0;
  return positionAt(text, nthIndex(text, part, advance(text, 0, skipped), start < 0 ? -occurrence : occurrence));
}

export function locateText(part: string, text: string, start: number): number {
  return start < 1 ? 0 : positionOfText(text, part, start);
}

/** `substring_index`: what is before the `count`th delimiter, or after it if `count` goes back from the end. */
export function textUpToDelimiter(text: string, delimiter: string, count: number): string {
  if (delimiter === "" || count === 0) return "";
  const found = nthIndex(text, delimiter, count > 0 ? 0 : text.length, count);
  if (found < 0) return text;
  return count > 0 ? text.slice(0, found) : text.slice(found + delimiter.length);
}

export function splitPart(text: string, delimiter: string, position: number): string {
  if (position === 0) throw indexOfZero("split_part");
  const parts = delimiter === "" ? [text] : text.split(delimiter, position > 0 ? position : undefined);
  return parts.at(position > 0 ? position - 1 : position) ?? "";
}

export function positionInList(word: string, list: string): number {
  return list.split(",").indexOf(word) + 1;
}

/** The Levenshtein distance, or -1 if it is over `most`. */
export function editDistance(first: string, second: string, most = Number.POSITIVE_INFINITY): number {
  const [from, to] = [first, second].map((text) => Array.from(text, (character) => character.codePointAt(0)));
  if (Math.abs(from.length - to.length) > most) return -1;
  const costs = Int32Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 1; row <= from.length; row++) {
    // A cell further than `most` from the diagonal is over `most` whatever it holds, so it is left as it was.
    const start = Math.max(1, row - most);
    const end = Math.min(to.length, row + most);
    let diagonal = costs[start - 1];
    costs[start - 1] = row;
    for (let column = start; column <= end; column++) {
      const above = costs[column];
      costs[column] = Math.min(above + 1, costs[column - 1] + 1, diagonal + (from[row - 1] === to[column - 1] ? 0 : 1));
      diagonal = above;
    }
  }
  return costs[to.length] > most ? -1 : costs[to.length];
}
