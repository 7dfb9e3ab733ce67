/** Rounding with halves away from zero, to `scale` digits after the point, or before it if negative. */
import { MAX_DECIMAL_PRECISION } from "../../types/data-type.js";
import { type DecimalParts, decimalParts, partsToDecimal, powerOfTen, shiftDecimal } from "./decimal.js";
import { textToFloat } from "./java-text.js";

/** More digits than any number has on either side of its point. */
const BEYOND_ALL_DIGITS = 400;

/** The powers of ten that a double holds exactly, as far as its 15 safe digits go. */
export const EXACT_POWERS = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/** Spark rounds the digits that a double prints as, so 1.005 goes up although its exact value lies below. */
export function roundDouble(value: number, scale: number): number {
  if (scale >= 0 && scale < EXACT_POWERS.length) {
    const scaled = Math.abs(value) * EXACT_POWERS[scale];
    const nearest = Math.round(scaled);
    // Away from a half, the multiplication's error cannot change the outcome.
    if (0.5 - Math.abs(scaled - nearest) > scaled * 1e-15) return (value < 0 ? 0 - nearest : nearest) / EXACT_POWERS[scale];
  }
  return Number.isFinite(value) ? Number(roundedLiteral(value, scale)) : value;
}

export function roundFloat(value: number, scale: number): number {
  return Number.isFinite(value) ? textToFloat(roundedLiteral(value, scale)) : value;
}

function roundedLiteral(value: number, scale: number): string {
  const parts = decimalParts(`${value}`) as DecimalParts;
  const kept = Math.min(scale, -parts.exponent);
  return `${partsToDecimal(parts, MAX_DECIMAL_PRECISION, kept)}e${-kept}`;
}

/** Rounds `digits` off the end, and puts `zeros` in their place. */
export function roundDigits(value: bigint, digits: number, zeros: number): bigint {
  return digits > BEYOND_ALL_DIGITS ? 0n : shiftDecimal(value, -digits) * powerOfTen(zeros);
}

/** Where Spark leaves a decimal to Scala's own operators, as in changing its sign, only this many digits survive. */
export const DECIMAL128_DIGITS = 34;

/** Rounds to `DECIMAL128_DIGITS` significant digits, a half to the even one. */
export function roundToDecimal128(value: bigint): bigint {
  const excess = `${value < 0n ? -value : value}`.length - DECIMAL128_DIGITS;
  if (excess <= 0) return value;
  const unit = powerOfTen(excess);
  const away = shiftDecimal(value, -excess);
  const isHalf = (value * 2n) % unit === 0n && value % unit !== 0n;
  return (isHalf && away % 2n !== 0n ? value / unit : away) * unit;
}
