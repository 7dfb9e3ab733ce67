/** Exact arithmetic on two decimals, with Spark's result types. */

import { type Code, js, literal } from "../../../codegen/index.js";
import type { Settings } from "../../ir/function.js";
import type { UnboxedForm } from "../../ir/unboxed.js";
import { rescaleCompact } from "../../runtime/numbers/compact.js";
import { wrapLong } from "../../runtime/numbers/integers.js";
import { type DataType, DecimalType, LongType, MAX_DECIMAL_PRECISION } from "../../types/data-type.js";
import { calling, movePoint, unlessNull } from "../casts/conversion.js";
import { wholeDigits } from "../casts/decimal-types.js";
import {
  type Binary,
  decimalNarrowing,
  finished,
  modulo,
  over,
  overHalfUp,
  positiveModulo,
  prepared,
  times,
} from "./operators.js";

export interface Arithmetic {
  readonly type: DataType;
  readonly operator: Binary;
  readonly unboxed?: UnboxedForm;
}

export type DecimalRule = (left: DecimalType, right: DecimalType, settings: Settings) => Arithmetic;

/** Past 38 digits Spark gives up digits after the point, but keeps this many. */
const PROTECTED_SCALE = 6;

function resultType(whole: number, scale: number): DecimalType {
  if (whole + scale <= MAX_DECIMAL_PRECISION) return DecimalType(whole + scale, scale);
  return DecimalType(MAX_DECIMAL_PRECISION, Math.max(MAX_DECIMAL_PRECISION - whole, Math.min(scale, PROTECTED_SCALE)));
}

/** How many digits each operand's point moves to the right before the operator is applied. */
type Shifts = readonly [left: number, right: number];

/** The operator's own result has `scale` digits after its point. One with room for all its digits needs no rounding and no check. */
function scaled(plain: Binary, shifts: Shifts, scale: number, type: DecimalType, fits: boolean, settings: Settings): Arithmetic {
  const operator = prepared(plain, movePoint(shifts[0]), movePoint(shifts[1]));
  const emit: UnboxedForm["emit"] = (args, code) => {
    const rescale = (value: Code, shift: number, precision: number): Code =>
      js`${code.use(rescaleCompact)}(${value}, ${literal(shift)}, ${literal(precision)})`;
    const operands = args.map((arg, side) => (shifts[side] === 0 ? arg : rescale(arg, shifts[side], MAX_DECIMAL_PRECISION)));
    const result = js`${code.use(plain.overCompacts)}(${operands})`;
    return fits ? result : rescale(result, type.scale - scale, type.precision);
  };
  return {
    type,
    operator: fits ? operator : finished(operator, decimalNarrowing(scale, type, settings)),
    unboxed: { emit, isShortcut: true },
  };
}

function exact(operator: Binary, shifts: Shifts, whole: number, scale: number, settings: Settings): Arithmetic {
  return scaled(operator, shifts, scale, resultType(whole, scale), whole + scale <= MAX_DECIMAL_PRECISION, settings);
}

/** Brings both operands to the larger scale. */
function aligning(left: DecimalType, right: DecimalType): Shifts {
  const scale = Math.max(left.scale, right.scale);
  return [scale - left.scale, scale - right.scale];
}

export function decimalSum(operator: Binary): DecimalRule {
  return (left, right, settings) => {
    const whole = Math.max(wholeDigits(left), wholeDigits(right)) + 1;
    return exact(operator, aligning(left, right), whole, Math.max(left.scale, right.scale), settings);
  };
}

export const decimalProduct: DecimalRule = (left, right, settings) =>
  exact(times, [0, 0], wholeDigits(left) + wholeDigits(right) + 1, left.scale + right.scale, settings);

export const decimalRemainder: DecimalRule = (left, right, settings) => {
  const whole = Math.min(wholeDigits(left), wholeDigits(right));
  return exact(modulo, aligning(left, right), whole, Math.max(left.scale, right.scale), settings);
};

/** It has the type of `%`, which the divisor that it may add can overflow. */
export const decimalPositiveRemainder: DecimalRule = (left, right, settings) => {
  const { type } = decimalRemainder(left, right, settings);
  return scaled(
    positiveModulo(type),
    aligning(left, right),
    Math.max(left.scale, right.scale),
    type as DecimalType,
    false,
    settings,
  );
};

export const decimalQuotient: DecimalRule = (left, right, settings) => {
  const type = resultType(wholeDigits(left) + right.scale, Math.max(PROTECTED_SCALE, left.scale + right.precision + 1));
  const shift = type.scale - left.scale + right.scale;
  return scaled(overHalfUp, [Math.max(shift, 0), Math.max(-shift, 0)], type.scale, type, false, settings);
};

/** The quotient is checked as a decimal, and then wraps into a BIGINT even in ANSI mode. */
export const decimalWholeQuotient: DecimalRule = (left, right, settings) => {
  const { operator } = exact(over, aligning(left, right), wholeDigits(left) + right.scale, 0, settings);
  return { type: LongType(), operator: finished(operator, unlessNull(calling(wrapLong))) };
};
