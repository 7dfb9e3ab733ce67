/** Exact arithmetic on two decimals, with Spark's result types. */

import type { Settings } from "../../ir/function.js";
import { wrapLong } from "../../runtime/numbers/integers.js";
import { type DataType, DecimalType, LongType, MAX_DECIMAL_PRECISION } from "../../types/data-type.js";
import { calling, movePoint, unchanged, unlessNull } from "../casts/conversion.js";
import { wholeDigits } from "../casts/decimal-types.js";
import { type Binary, decimalNarrowing, finished, modulo, over, overHalfUp, prepared, times } from "./operators.js";

export interface Arithmetic {
  readonly type: DataType;
  readonly operator: Binary;
}

export type DecimalRule = (left: DecimalType, right: DecimalType, settings: Settings) => Arithmetic;

/** Past 38 digits Spark gives up digits after the point, but keeps this many. */
const PROTECTED_SCALE = 6;

function resultType(whole: number, scale: number): DecimalType {
  if (whole + scale <= MAX_DECIMAL_PRECISION) return DecimalType(whole + scale, scale);
  return DecimalType(MAX_DECIMAL_PRECISION, Math.max(MAX_DECIMAL_PRECISION - whole, Math.min(scale, PROTECTED_SCALE)));
}

/** A result with room for all its digits needs neither rounding nor a check. */
function exact(operator: Binary, whole: number, scale: number, settings: Settings): Arithmetic {
  const type = resultType(whole, scale);
  const fits = whole + scale <= MAX_DECIMAL_PRECISION;
  return { type, operator: fits ? operator : finished(operator, decimalNarrowing(scale, type, settings)) };
}

/** Brings both operands to the larger scale. */
function aligned(operator: Binary, left: DecimalType, right: DecimalType): Binary {
  const scale = Math.max(left.scale, right.scale);
  return prepared(operator, movePoint(scale - left.scale), movePoint(scale - right.scale));
}

export function decimalSum(operator: Binary): DecimalRule {
  return (left, right, settings) => {
    const whole = Math.max(wholeDigits(left), wholeDigits(right)) + 1;
    return exact(aligned(operator, left, right), whole, Math.max(left.scale, right.scale), settings);
  };
}

export const decimalProduct: DecimalRule = (left, right, settings) =>
  exact(times, wholeDigits(left) + wholeDigits(right) + 1, left.scale + right.scale, settings);

export const decimalRemainder: DecimalRule = (left, right, settings) => {
  const whole = Math.min(wholeDigits(left), wholeDigits(right));
  return exact(aligned(modulo, left, right), whole, Math.max(left.scale, right.scale), settings);
};

export const decimalQuotient: DecimalRule = (left, right, settings) => {
  const type = resultType(wholeDigits(left) + right.scale, Math.max(PROTECTED_SCALE, left.scale + right.precision + 1));
  const shift = type.scale - left.scale + right.scale;
  const quotient = prepared(overHalfUp, shift > 0 ? movePoint(shift) : unchanged, shift < 0 ? movePoint(-shift) : unchanged);
  return { type, operator: finished(quotient, decimalNarrowing(type.scale, type, settings)) };
};

/** The quotient is checked as a decimal, and then wraps into a BIGINT even in ANSI mode. */
export const decimalWholeQuotient: DecimalRule = (left, right, settings) => {
  const { operator } = exact(aligned(over, left, right), wholeDigits(left) + right.scale, 0, settings);
  return { type: LongType(), operator: finished(operator, unlessNull(calling(wrapLong))) };
};
