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

const ZEROS = 0x30303030;
const POWERS = /* @__PURE__ */ Int32Array.from(EXACT_POWERS.slice(0, 10));

/** A number under 10,000 as one digit a byte, with the first in the lowest. Both halves are divided by ten at once. */
function fourDigits(value: number): number {
  const hundreds = Math.imul(value, 5243) >> 19;
  const pairs = hundreds | ((value - Math.imul(hundreds, 100)) << 16);
  const tens = (Math.imul(pairs, 103) >> 10) & 0x000f000f;
  return tens | ((pairs - Math.imul(tens, 10)) << 8);
}

/** Writes a number under 10 ** 8 as eight digits, and returns how many come before the zeros at its end. */
function writeEightDigits(at: number, value: number): number {
  const upper = (value / 10_000) | 0;
  const first = fourDigits(upper);
  const last = fourDigits((value - Math.imul(upper, 10_000)) | 0);
  const { view } = heap;
  view.setInt32(at, first | ZEROS, true);
  view.setInt32(at + 4, last | ZEROS, true);
  return 8 - (Math.clz32(last) >> 3) - ((Math.clz32(first) >> 3) & -Number(last === 0));
}

/** Exactly `count` digits, up to eight, with zeros in front. There is no loop, since nothing predicts a number's length. */
function writePadded(at: number, value: number, count: number): number {
  writeEightDigits(at, Math.imul(value, POWERS[8 - count]));
  return at + count;
}

/** `size` is a safe integer, and not negative. */
export function writeDigits(at: number, size: number): number {
  if (size >= 1e8) return writeManyDigits(at, size);
  // 1233 / 4096 is the logarithm of 2, so this is the count of digits or one less.
  const least = Math.imul(32 - Math.clz32(size | 1), 1233) >> 12;
  return writePadded(at, size | 0, least + Number((size | 1) >= POWERS[least]));
}

function writeManyDigits(at: number, size: number): number {
  const upper = Math.floor(size / 1e8);
  // The quotient may have been rounded up to the next integer.
  const over = Number(upper * 1e8 > size);
  return writePadded(writeDigits(at, upper - over), (size - (upper - over) * 1e8) | 0, 8);
}

/** A point and the digits of so many hundred-millionths, of which there is at least one. */
export function writeFraction(at: number, fraction: number): number {
  heap.bytes[at] = 46;
  return at + 1 + Math.max(writeEightDigits(at + 1, fraction), 1);
}

/** Java writes a decimal with an exponent only if its scale is over this. */
export const MOST_PLAIN_SCALE = 6;

/** A safe integer, with a point before its last `scale` digits, which is at most `MOST_PLAIN_SCALE`. */
export function writeScaled(to: number, value: number, scale: number): number {
  const at = writeSign(to, value);
  const size = Math.abs(value);
  if (scale === 0) return writeDigits(at, size);
  const fraction = size < 2 ** 31 ? (size | 0) % POWERS[scale] : size % EXACT_POWERS[scale];
  const point = writeDigits(at, (size - fraction) / EXACT_POWERS[scale]);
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
