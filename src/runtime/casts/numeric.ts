/** Spark's casts among numbers. Those that can overflow give null when they do, unless their name says otherwise. */
import { powerOfTen, shiftDecimal, textToDecimal, withinPrecision } from "../numbers/decimal.js";
import { clampLong, wrapInteger } from "../numbers/integers.js";
import { textToFloat } from "../numbers/java-text.js";

/** Java's narrowing, which stops at the ends of an int and only then drops bits. */
export function clampDoubleToInteger(value: number, bits: number): number {
  return wrapInteger(Math.max(-(2 ** 31), Math.min(value, 2 ** 31 - 1)), bits);
}

export function clampDoubleToLong(value: number): bigint {
  return Number.isNaN(value) ? 0n : clampLong(BigInt(Math.trunc(Math.max(-(2 ** 63), Math.min(value, 2 ** 63)))));
}

/** Spark compares with the largest long as a double, so 2⁶³ passes for it. */
export function doubleToLong(value: number): bigint | null {
  return Math.abs(value) <= 2 ** 63 ? clampDoubleToLong(value) : null;
}

export function wrapLongToInteger(value: bigint, bits: number): number {
  return Number(BigInt.asIntN(bits, value));
}

/** Spark goes by the shortest digits that spell the double, not by its exact value. */
export function doubleToDecimal(value: number, precision: number, scale: number): bigint | null {
  return textToDecimal(`${value}`, precision, scale);
}

/** Adds `digits` after the point, or rounds them away if negative. */
export function rescaleDecimal(unscaled: bigint, digits: number, precision: number): bigint | null {
  return withinPrecision(shiftDecimal(unscaled, digits), precision);
}

export function decimalToDouble(unscaled: bigint, scale: number): number {
  const digits = Number(unscaled);
  // Where both are exact, the division is the only rounding.
  return scale <= 22 && Number.isSafeInteger(digits) ? digits / Number(powerOfTen(scale)) : Number(`${unscaled}e-${scale}`);
}

export function decimalToFloat(unscaled: bigint, scale: number): number {
  return textToFloat(`${unscaled}e-${scale}`);
}

/** Big-endian, in as many bytes as the type has. */
export function integerToBinary(value: number | bigint, bits: number): Uint8Array {
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setBigInt64(0, BigInt(value));
  return bytes.slice(8 - bits / 8);
}
