/** The twins of shaping.ts and characters.ts that work on UTF-8 where it lies. */
import { heap } from "../../memory/heap.js";
import { spans } from "../../memory/spans.js";
import { advanceSpan, copySpan, spanLength } from "../../spans/edit.js";

/** A longer result is left to the plain form, which knows the limit on its size. */
const MOST_GROWTH = 1 << 16;
const SPACE = 0x20;
const CASE_BIT = 0x20;

const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;

export function spanSize(start: number, end: number): number {
  return end - start;
}

/** Declines a first character past ASCII. */
export function firstOfSpan(start: number, end: number): number | undefined {
  const first = start < end ? heap.bytes[start] : 0;
  return first < 0x80 ? first : undefined;
}

export function lastOfSpan(start: number, end: number, count: number): number {
  const { bytes } = heap;
  let at = end;
  for (let left = count; left > 0 && at > start; ) if (!isContinuation(bytes[--at])) left--;
  return spans.slice(at, end);
}

/** Writes `count` characters of the pad, over and over, and returns the end. */
function writePadding(pad: number, padEnd: number, count: number, to: number): number {
  const { bytes } = heap;
  let at = to;
  for (let from = pad, left = count; ; from = from + 1 === padEnd ? pad : from + 1) {
    if (!isContinuation(bytes[from]) && left-- === 0) return at;
    bytes[at++] = bytes[from];
  }
}

export function padSpan(
  start: number,
  end: number,
  length: number,
  pad: number,
  padEnd: number,
  name: "lpad" | "rpad",
): number | undefined {
  const missing = length - spanLength(start, end);
  if (missing <= 0 || pad === padEnd) return spans.slice(start, advanceSpan(start, end, length));
  if (missing > MOST_GROWTH) return undefined;
  const result = spans.reserve(end - start + 4 * missing);
  if (name === "lpad") return spans.keep(result, copySpan(start, end, writePadding(pad, padEnd, missing, result)));
  return spans.keep(result, writePadding(pad, padEnd, missing, copySpan(start, end, result)));
}

export function repeatSpan(start: number, end: number, count: number): number | undefined {
  if (count <= 0 || start === end) return spans.slice(start, start);
  if ((end - start) * count > MOST_GROWTH) return undefined;
  const result = spans.reserve((end - start) * count);
  let to = result;
  for (let left = count; left > 0; left--) to = copySpan(start, end, to);
  return spans.keep(result, to);
}

export function reverseSpan(start: number, end: number): number {
  const result = spans.reserve(end - start);
  const { bytes } = heap;
  let to = result;
  for (let at = end - 1, characterEnd = end; at >= start; at--) {
    if (isContinuation(bytes[at])) continue;
    for (let from = at; from < characterEnd; from++) bytes[to++] = bytes[from];
    characterEnd = at;
  }
  return spans.keep(result, to);
}

/** Declines text past ASCII. */
export function capitaliseSpan(start: number, end: number): number | undefined {
  const result = spans.reserve(end - start);
  const { bytes } = heap;
  let to = result;
  for (let at = start, before = SPACE; at < end; before = bytes[at++]) {
    if (bytes[at] >= 0x80) return undefined;
    const small = bytes[at] | CASE_BIT;
    const isLetter = small >= 0x61 && small <= 0x7a;
    bytes[to++] = !isLetter ? bytes[at] : before === SPACE ? small ^ CASE_BIT : small;
  }
  return spans.keep(result, to);
}

const REMOVED = -1;

/** What each byte becomes, where `from` and `to` are both ASCII. */
export function byteTranslation(from: string, to: string): Int16Array {
  const table = new Int16Array(256).map((_, byte) => byte);
  // Backwards, so that a character's first place wins.
  for (let index = from.length - 1; index >= 0; index--)
    table[from.charCodeAt(index)] = index < to.length ? to.charCodeAt(index) : REMOVED;
  return table;
}

export function translateSpan(start: number, end: number, table: Int16Array): number {
  const result = spans.reserve(end - start);
  const { bytes } = heap;
  let to = result;
  for (let at = start; at < end; at++) if (table[bytes[at]] !== REMOVED) bytes[to++] = table[bytes[at]];
  return spans.keep(result, to);
}
