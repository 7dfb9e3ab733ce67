/** The bits of integers. A `BIGINT` that is a plain number is worked on as two words of 32. */
import { bitOutOfRange } from "../../errors/arithmetic.js";
import { type Compact, compact, multiplyCompacts } from "../numbers/compact.js";
import { wrapLong } from "../numbers/integers.js";

const WORD = 2 ** 32;

function highWord(value: Compact): number {
  return typeof value === "number" ? Math.floor(value / WORD) | 0 : Number(value >> 32n);
}

function lowWord(value: Compact): number {
  return typeof value === "number" ? value | 0 : Number(BigInt.asIntN(32, value));
}

function joinWords(high: number, low: number): Compact {
  const value = high * WORD + (low >>> 0);
  return Number.isSafeInteger(value) ? value : (BigInt(high) << 32n) | BigInt(low >>> 0);
}

export function andLongs(a: Compact, b: Compact): Compact {
  return joinWords(highWord(a) & highWord(b), lowWord(a) & lowWord(b));
}

export function orLongs(a: Compact, b: Compact): Compact {
  return joinWords(highWord(a) | highWord(b), lowWord(a) | lowWord(b));
}

export function xorLongs(a: Compact, b: Compact): Compact {
  return joinWords(highWord(a) ^ highWord(b), lowWord(a) ^ lowWord(b));
}

export function invertLong(value: Compact): Compact {
  return joinWords(~highWord(value), ~lowWord(value));
}

// As in Java, a shift takes only the low six bits of its count.

export function shiftLongLeft(value: Compact, count: number): Compact {
  return multiplyCompacts(value, 2 ** (count & 63)) ?? compact(wrapLong(BigInt(value) << BigInt(count & 63)));
}

export function shiftLongRight(value: Compact, count: number): Compact {
  return typeof value === "number" ? Math.floor(value / 2 ** (count & 63)) : compact(value >> BigInt(count & 63));
}

export function shiftLongUnsigned(value: Compact, count: number): Compact {
  if (value >= 0) return shiftLongRight(value, count);
  return compact(wrapLong(BigInt.asUintN(64, BigInt(value)) >> BigInt(count & 63)));
}

function onesInWord(word: number): number {
  let count = 0;
  for (let rest = word; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** Spark counts in 64 bits, whatever the type. */
export function countOnes(value: Compact | boolean): number {
  return typeof value === "boolean" ? Number(value) : onesInWord(highWord(value)) + onesInWord(lowWord(value));
}

export function bitAt(value: Compact, position: number, bits: number): number {
  if (position < 0 || position >= bits) throw bitOutOfRange(position, bits);
  return ((position < 32 ? lowWord(value) : highWord(value)) >> position) & 1;
}
