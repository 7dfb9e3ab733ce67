/** Measuring, cutting and joining UTF-8 where it lies. A result is returned as `Unboxed` describes. */

import { heap } from "../memory/heap.js";
import { loaded } from "../memory/kernel.js";
import { type HeapConstant, spans } from "../memory/spans.js";
import { findSpan } from "./compare.js";

export function spanLength(start: number, end: number): number {
  return loaded.kernel.countCodePoints(start, end);
}

/** The address `count` code points on, or the end. */
export function advanceSpan(start: number, end: number, count: number): number {
  if (count >= end - start) return end;
  const { bytes } = heap;
  let at = start;
  for (let left = count; left > 0 && at < end; left--) {
    const lead = bytes[at];
    at += lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  }
  return at;
}

/** `position` counts from 1, or back from the end if negative. */
export function substringOfSpan(start: number, end: number, position: number, length: number): number {
  const skipped = position < 0 ? spanLength(start, end) + position : Math.max(position - 1, 0);
  const from = advanceSpan(start, end, skipped);
  return spans.slice(from, advanceSpan(from, end, length + Math.min(skipped, 0)));
}

/** Declines unless the characters to remove are all ASCII. */
function trimSpan(
  start: number,
  end: number,
  set: number,
  setEnd: number,
  leading: boolean,
  trailing: boolean,
): number | undefined {
  const { bytes } = heap;
  for (let at = set; at < setEnd; at++) if (bytes[at] >= 0x80) return undefined;
  let from = start;
  let to = end;
  while (leading && from < to && isByteAmong(bytes[from], set, setEnd)) from++;
  while (trailing && from < to && isByteAmong(bytes[to - 1], set, setEnd)) to--;
  return spans.slice(from, to);
}

function isByteAmong(byte: number, set: number, setEnd: number): boolean {
  for (let at = set; at < setEnd; at++) if (heap.bytes[at] === byte) return true;
  return false;
}

export function trimSpanStart(start: number, end: number, set: number, setEnd: number): number | undefined {
  return trimSpan(start, end, set, setEnd, true, false);
}

export function trimSpanEnd(start: number, end: number, set: number, setEnd: number): number | undefined {
  return trimSpan(start, end, set, setEnd, false, true);
}

export function trimSpanEnds(start: number, end: number, set: number, setEnd: number): number | undefined {
  return trimSpan(start, end, set, setEnd, true, true);
}

/** Copies a span to `to`, where its caller has made room, and returns the end. */
export function copySpan(start: number, end: number, to: number): number {
  return loaded.kernel.copyBytes(start, end, to);
}

export function replaceInSpan(
  start: number,
  end: number,
  sought: number,
  soughtEnd: number,
  other: number,
  otherEnd: number,
): number {
  const length = soughtEnd - sought;
  let count = 0;
  for (
    let at = length === 0 ? -1 : findSpan(start, end, sought, soughtEnd);
    at >= 0;
    at = findSpan(at + length, end, sought, soughtEnd)
  )
    count++;
  if (count === 0) return spans.slice(start, end);
  const result = spans.reserve(end - start + count * (otherEnd - other - length));
  let to = result;
  let copied = start;
  for (; count > 0; count--) {
    const found = findSpan(copied, end, sought, soughtEnd);
    to = copySpan(other, otherEnd, copySpan(copied, found, to));
    copied = found + length;
  }
  return spans.keep(result, copySpan(copied, end, to));
}

/** Declines text with a letter past ASCII that has a case, since some change their length or depend on their neighbours. */
export function spanInCase(start: number, end: number, isUpper: boolean): number | undefined {
  const result = spans.reserve(end - start);
  const hasOthers = loaded.kernel.swapAsciiCase(start, end, result, isUpper ? 0x61 : 0x41);
  return hasOthers && hasCasedLetter(start, end) ? undefined : spans.keep(result, result + end - start);
}

const UNKNOWN = 0;
const CASELESS = 1;
const CASED = 2;
/** The last letters with a case are in the second plane. */
const CASED_PLANES_END = 0x20000;
let casings: Uint8Array | undefined;

function hasCasedLetter(start: number, end: number): boolean {
  const { bytes } = heap;
  casings ??= new Uint8Array(CASED_PLANES_END);
  for (let at = start; at < end; at++) {
    const lead = bytes[at];
    if (lead < 0xc0) continue;
    let point = lead & (lead < 0xe0 ? 31 : lead < 0xf0 ? 15 : 7);
    for (let more = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3; more > 0; more--) point = (point << 6) | (bytes[++at] & 63);
    if (casings[point] === UNKNOWN) {
      const character = String.fromCodePoint(point);
      casings[point] = character.toUpperCase() === character && character.toLowerCase() === character ? CASELESS : CASED;
    }
    if (casings[point] === CASED) return true;
  }
  return false;
}

/** Where the next separator stands, or else the end. */
export function endOfPiece(start: number, end: number, separator: HeapConstant): number {
  const found = findSpan(start, end, separator.start, separator.end);
  return found < 0 ? end : found;
}
