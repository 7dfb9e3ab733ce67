/** The twins of search.ts that work on UTF-8 where it lies. Each declines the arguments that are an error. */
import { heap } from "../../memory/heap.js";
import { spans } from "../../memory/spans.js";
import { findSpan, spanStartsWith } from "../../spans/compare.js";
import { advanceSpan, spanLength } from "../../spans/edit.js";

/** The address of the `count`th match at or after `from`, or -1. Matches may overlap. */
function findForwards(from: number, end: number, part: number, partEnd: number, count: number): number {
  let found = findSpan(from, end, part, partEnd);
  for (let left = count - 1; left > 0 && found >= 0; left--) found = findSpan(found + 1, end, part, partEnd);
  return found;
}

/** The address of the `count`th match from the end, or -1. */
function findBackwards(start: number, end: number, part: number, partEnd: number, count: number): number {
  const { bytes } = heap;
  let left = count;
  for (let at = end - (partEnd - part); at >= start; at--) {
    if (bytes[at] === bytes[part] && spanStartsWith(at, end, part, partEnd) && --left === 0) return at;
  }
  return -1;
}

/** Declines a search that goes backwards too. */
export function positionInSpan(
  start: number,
  end: number,
  part: number,
  partEnd: number,
  from: number,
  occurrence: number,
): number | undefined {
  if (from < 1 || occurrence < 1) return undefined;
  if (part === partEnd) return 1;
  const found = findForwards(advanceSpan(start, end, from - 1), end, part, partEnd, occurrence);
  return found < 0 ? 0 : spanLength(start, found) + 1;
}

export function locateInSpan(part: number, partEnd: number, start: number, end: number, from: number): number {
  return positionInSpan(start, end, part, partEnd, from, 1) ?? 0;
}

export function spanUpToDelimiter(start: number, end: number, delimiter: number, delimiterEnd: number, count: number): number {
  if (delimiter === delimiterEnd || count === 0) return spans.slice(start, start);
  const found =
    count > 0
      ? findForwards(start, end, delimiter, delimiterEnd, count)
      : findBackwards(start, end, delimiter, delimiterEnd, -count);
  if (found < 0) return spans.slice(start, end);
  return count > 0 ? spans.slice(start, found) : spans.slice(found + delimiterEnd - delimiter, end);
}

function countPieces(start: number, end: number, delimiter: number, delimiterEnd: number): number {
  let count = 1;
  for (let at = findSpan(start, end, delimiter, delimiterEnd); at >= 0; count++)
    at = findSpan(at + delimiterEnd - delimiter, end, delimiter, delimiterEnd);
  return count;
}

export function pieceOfSpan(
  start: number,
  end: number,
  delimiter: number,
  delimiterEnd: number,
  position: number,
): number | undefined {
  if (position === 0 || delimiter === delimiterEnd) return undefined;
  // Pieces are cut from the left even when they are counted from the right, which matters if delimiters can overlap.
  let skipped = position > 0 ? position - 1 : countPieces(start, end, delimiter, delimiterEnd) + position;
  for (let from = start; skipped >= 0; skipped--) {
    const found = findSpan(from, end, delimiter, delimiterEnd);
    if (skipped === 0) return spans.slice(from, found < 0 ? end : found);
    if (found < 0) break;
    from = found + delimiterEnd - delimiter;
  }
  return spans.slice(end, end);
}
