/** Rounding to `scale` digits after the point, or before it if negative. */
import { type DecimalParts, decimalParts, powerOfTen } from "./decimal.js";
import { textToFloat } from "./java-text.js";

/** More digits than any number has on either side of its point. */
const BEYOND_ALL_DIGITS = 400;

/** The powers of ten that a double holds exactly, as far as its 15 safe digits go. */
export const EXACT_POWERS = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/** `half up` goes away from zero. */
export type Rounding = "half up" | "half even" | "floor" | "ceiling";

/** Spark rounds the digits that a double prints as, so 1.005 goes up although its exact value lies below. */
export function roundDouble(value: number, scale: number, rounding: Rounding): number {
  const size = Math.abs(value);
  const power = scale >= 0 && scale < EXACT_POWERS.length ? EXACT_POWERS[scale] : Number.NaN;
  if (size * power < 1e14) {
    const below = Math.floor(size * power);
    // This half has at most 15 digits, so a double prints as it only by being the nearest to it.
    const half = (below + 0.5) / power;
    const nearest = size > half || (size === half && (rounding === "half up" || below % 2 === 1)) ? below + 1 : below;
    return (value < 0 ? 0 - nearest : nearest) / power;
  }
  return Number.isFinite(value) ? Number(roundedLiteral(value, scale, rounding)) : value;
}

export function roundFloat(value: number, scale: number, rounding: Rounding): number {
  return Number.isFinite(value) ? textToFloat(roundedLiteral(value, scale, rounding)) : value;
}

function roundedLiteral(value: number, scale: number, rounding: Rounding): string {
  const { negative, digits, exponent } = decimalParts(`${value}`) as DecimalParts;
  const dropped = Math.max(0, -exponent - scale);
  return `${roundDigits(negative ? -BigInt(digits) : BigInt(digits), dropped, 0, rounding)}e${exponent + dropped}`;
}

/** What to add to a quotient that was cut towards zero. `pastHalf` is how twice the remainder's size compares with the divisor. */
function roundingStep(remainderSign: number, pastHalf: number, isOdd: boolean, rounding: Rounding): number {
  if (rounding === "floor") return remainderSign < 0 ? -1 : 0;
  if (rounding === "ceiling") return remainderSign > 0 ? 1 : 0;
  return pastHalf > 0 || (pastHalf === 0 && (isOdd || rounding === "half up")) ? remainderSign : 0;
}

/** Rounds `digits` off the end, and puts `zeros` in their place. */
export function roundDigits(value: bigint, digits: number, zeros: number, rounding: Rounding): bigint {
  const unit = powerOfTen(Math.min(digits, BEYOND_ALL_DIGITS));
  const whole = value / unit;
  const rest = value - whole * unit;
  const pastHalf = Number(2n * (rest < 0n ? -rest : rest) - unit);
  const step = roundingStep(Math.sign(Number(rest)), pastHalf, whole % 2n !== 0n, rounding);
  return (whole + BigInt(step)) * powerOfTen(Math.min(zeros, BEYOND_ALL_DIGITS));
}

/** As `roundDigits`, for a plain number whose result is smaller in size than `bound`. It declines the rest. */
export function roundCompact(
  value: number | bigint,
  digits: number,
  zeros: number,
  rounding: Rounding,
  bound: number,
): number | undefined {
  if (typeof value !== "number" || digits >= EXACT_POWERS.length) return undefined;
  const unit = EXACT_POWERS[digits];
  const rest = value % unit;
  const whole = (value - rest) / unit;
  const step = roundingStep(Math.sign(rest), 2 * Math.abs(rest) - unit, whole % 2 !== 0, rounding);
  const rounded = (whole + step) * EXACT_POWERS[zeros] + 0;
  return Math.abs(rounded) < bound ? rounded : undefined;
}

/** Where Spark leaves a decimal to Scala's own operators, as in changing its sign, only this many digits survive. */
export const DECIMAL128_DIGITS = 34;

/** Rounds to `DECIMAL128_DIGITS` significant digits, a half to the even one. */
export function roundToDecimal128(value: bigint): bigint {
  const excess = `${value < 0n ? -value : value}`.length - DECIMAL128_DIGITS;
  return excess <= 0 ? value : roundDigits(value, excess, excess, "half even");
}
