/** Casts between UTF-8 and numbers. Those from text take the plainest spelling, and decline any other. */

import { heap } from "../memory/heap.js";
import { loaded } from "../memory/kernel.js";
import { spans } from "../memory/spans.js";
import { type Compact, narrowCompact, rescaleCompact } from "../numbers/compact.js";
import { EXACT_POWERS } from "../numbers/round.js";
import { MOST_PLAIN_SCALE, writeScaled } from "../write/bytes.js";

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
/** A double holds any integer of this many digits. */
const SAFE_DIGITS = 15;
const LONG_DIGITS = 18;

export function spanToLong(start: number, end: number): Compact | undefined {
  const { bytes } = heap;
  const first = start + Number(bytes[start] === MINUS);
  if (first >= end || end - first > LONG_DIGITS) return undefined;
  let size = 0;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) return undefined;
    size = size * 10 + digit;
  }
  if (size > Number.MAX_SAFE_INTEGER) return loaded.kernel.readLong(start, end);
  return first === start ? size : 0 - size;
}

export function spanToInteger(start: number, end: number, bits: number): number | undefined {
  return narrowCompact(spanToLong(start, end), bits);
}

/** How many digits the last `unscaledDigits` found after the point. */
let digitsAfterPoint = 0;

/** The digits of a short decimal with no sign or exponent as one integer, or NaN. */
function unscaledDigits(first: number, end: number): number {
  const { bytes } = heap;
  if (end - first > SAFE_DIGITS) return Number.NaN;
  let size = 0;
  let point = -1;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 <= 9) size = size * 10 + digit;
    else if (bytes[at] === POINT && point < 0 && at > first && at < end - 1) point = at;
    else return Number.NaN;
  }
  digitsAfterPoint = point < 0 ? 0 : end - 1 - point;
  return first < end ? size : Number.NaN;
}

/** Both operands of the division are exact, so its one rounding is the right one. */
export function spanToDouble(start: number, end: number): number | undefined {
  const isNegative = heap.bytes[start] === MINUS;
  const size = unscaledDigits(start + Number(isNegative), end) / EXACT_POWERS[digitsAfterPoint];
  return Number.isNaN(size) ? undefined : isNegative ? -size : size;
}

export function spanToDecimal(start: number, end: number, precision: number, scale: number): Compact | undefined {
  const isNegative = heap.bytes[start] === MINUS;
  const size = unscaledDigits(start + Number(isNegative), end);
  return Number.isNaN(size) ? undefined : rescaleCompact(isNegative ? 0 - size : size, scale - digitsAfterPoint, precision);
}

const WORD_TRUE = 0x65757274;
const WORD_FALS = 0x736c6166;

export function spanToBoolean(start: number, end: number): boolean | undefined {
  const word = heap.view.getInt32(start, true);
  if (end - start === 4 && word === WORD_TRUE) return true;
  return end - start === 5 && word === WORD_FALS && heap.bytes[start + 4] === 0x65 ? false : undefined;
}

/** For an integer, or a decimal with this scale. */
export function compactToSpan(value: Compact, scale: number): number | undefined {
  if (typeof value !== "number" || scale > MOST_PLAIN_SCALE) return undefined;
  const start = spans.reserve(32);
  return spans.keep(start, writeScaled(start, value, scale));
}
