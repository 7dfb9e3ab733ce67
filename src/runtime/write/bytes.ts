/** The smallest writes into the heap. Each returns the address after it, and its caller has made room. */

import { heap } from "../memory/heap.js";
import { EXACT_POWERS } from "../numbers/round.js";

/** The minus is stored either way, since nothing predicts a sign. */
export function writeSign(at: number, value: number): number {
  heap.bytes[at] = 45;
  return at + Number(value < 0);
}

/** Four units as four bytes, or 0 unless all are ASCII that needs no escape. */
export function plainWord(first: number, second: number, third: number, fourth: number): number {
  const word = first | (second << 8) | (third << 16) | (fourth << 24);
  // A byte's top bit is set by the first sum unless it is a control or a quote, and by the second unless it is a backslash.
  const plain = ((word ^ 0x02020202) + 0x5f5f5f5f) & ((word ^ 0x5c5c5c5c) + 0x7f7f7f7f);
  return (((first | second | third | fourth) & 0xff80) | (~plain & 0x80808080)) === 0 ? word : 0;
}

/** `value` is from 0 to 2 ** 31. */
export function writeDigits(at: number, value: number): number {
  const { bytes } = heap;
  let end = at + 1;
  for (let bound = 10; bound <= value; bound *= 10) end++;
  let rest = value >>> 0;
  for (let position = end - 1; position >= at; position--) {
    const higher = (rest / 10) >>> 0;
    bytes[position] = 48 + rest - higher * 10;
    rest = higher;
  }
  return end;
}

/** Java writes a decimal with an exponent only if its scale is over this. */
export const MOST_PLAIN_SCALE = 6;

/** Exactly `count` digits, with zeros in front. `value` is under 2 ** 31. */
function writePadded(at: number, value: number, count: number): number {
  const { bytes } = heap;
  for (let position = at + count - 1, rest = value | 0; position >= at; position--, rest = (rest / 10) | 0)
    bytes[position] = 48 + (rest % 10);
  return at + count;
}

/** `size` is a safe integer, and not negative. */
function writeWhole(at: number, size: number): number {
  if (size < 2 ** 31) return writeDigits(at, size);
  const low = size % 1e9;
  return writePadded(writeDigits(at, (size - low) / 1e9), low, 9);
}

/** A safe integer, with a point before its last `scale` digits, which is at most `MOST_PLAIN_SCALE`. */
export function writeScaled(to: number, value: number, scale: number): number {
  const at = writeSign(to, value);
  const size = Math.abs(value);
  if (scale === 0) return writeWhole(at, size);
  const fraction = size % EXACT_POWERS[scale];
  const point = writeWhole(at, (size - fraction) / EXACT_POWERS[scale]);
  heap.bytes[point] = 46;
  return writePadded(point + 1, fraction, scale);
}

/** For a code point past ASCII. A lone surrogate becomes a question mark, as in Spark. */
export function writeCodePoint(start: number, point: number): number {
  const { bytes } = heap;
  let at = start;
  if (point >= 0xd800 && point <= 0xdfff) {
    bytes[at] = 63;
    return at + 1;
  }
  if (point < 0x800) bytes[at++] = 0xc0 | (point >> 6);
  else {
    if (point < 0x10000) bytes[at++] = 0xe0 | (point >> 12);
    else {
      bytes[at++] = 0xf0 | (point >> 18);
      bytes[at++] = 0x80 | ((point >> 12) & 63);
    }
    bytes[at++] = 0x80 | ((point >> 6) & 63);
  }
  bytes[at] = 0x80 | (point & 63);
  return at + 1;
}
