/** JavaScript's arithmetic on both backends, and the step that fits its exact result into a type of Spark's. */

import { type Code, js } from "../../../codegen/index.js";
import type { ValueFunction } from "../../ir/apply.js";
import type { Emitter } from "../../ir/emitter.js";
import type { Settings } from "../../ir/function.js";
import type { Unboxed } from "../../ir/unboxed.js";
import { failDecimalRange, rescaleDecimal } from "../../runtime/casts/index.js";
import { positiveBigRemainder, positiveRemainder, positiveRemainderOfCompacts } from "../../runtime/math/index.js";
import {
  addCompacts,
  divideCompacts,
  divideCompactsHalfUp,
  multiplyCompacts,
  remainderOfCompacts,
  subtractCompacts,
} from "../../runtime/numbers/compact.js";
import { divideHalfUp, failArithmetic, fitInteger, fitLong, wrapInteger, wrapLong } from "../../runtime/numbers/index.js";
import { catalogString, type DataType, type DecimalType } from "../../types/data-type.js";
import { INTEGRAL_BITS, isHeldAsBigInt, isIntegral } from "../../types/kinds.js";
import type { Value } from "../../types/value.js";
import { type Conversion, calling, inline, orElse, toFloat, unchanged } from "../casts/conversion.js";

/** A function of two values that are not null, on both backends. */
export interface Binary {
  readonly run: (left: Value, right: Value) => Value;
  readonly emit: (left: Code, right: Code, code: Emitter) => Code;
  /** The same over `Compact`s, which declines a result that no number holds exactly. */
  readonly overCompacts?: Unboxed;
}

// Typed for numbers, though JavaScript's operators take two bigints as well.
function binary<Operand = number>(
  run: (left: Operand, right: Operand) => Value,
  emit: Binary["emit"],
  overCompacts?: Unboxed,
): Binary {
  return { run: run as Binary["run"], emit, overCompacts };
}

export const plus = binary(
  (a, b) => a + b,
  (a, b) => js`${a} + ${b}`,
  addCompacts,
);
export const minus = binary(
  (a, b) => a - b,
  (a, b) => js`${a} - ${b}`,
  subtractCompacts,
);
export const times = binary(
  (a, b) => a * b,
  (a, b) => js`${a} * ${b}`,
  multiplyCompacts,
);
export const over = binary(
  (a, b) => a / b,
  (a, b) => js`${a} / ${b}`,
  divideCompacts,
);
export const modulo = binary(
  (a, b) => a % b,
  (a, b) => js`${a} % ${b}`,
  remainderOfCompacts,
);
export const timesWrapping = binary(Math.imul, (a, b) => js`Math.imul(${a}, ${b})`);
export const overHalfUp = binary(divideHalfUp, (a, b, code) => js`${code.use(divideHalfUp)}(${a}, ${b})`, divideCompactsHalfUp);

export function positiveModulo(type: DataType): Binary {
  const run = isHeldAsBigInt(type) ? positiveBigRemainder : positiveRemainder;
  return binary<never>(
    (a, b) => run(a, b, type.kind),
    (a, b, code) => js`${code.use(run)}(${a}, ${b}, ${code.constant(type.kind)})`,
    positiveRemainderOfCompacts,
  );
}

/** Converts each operand first. */
export function prepared(operator: Binary, left: Conversion, right: Conversion): Binary {
  return {
    run: (a, b) => operator.run(left.run(a), right.run(b)),
    emit: (a, b, code) => operator.emit(left.emit(a, code), right.emit(b, code), code),
  };
}

/** Converts the result. */
export function finished(operator: Binary, finish: Conversion): Binary {
  return { run: (a, b) => finish.run(operator.run(a, b)), emit: (a, b, code) => finish.emit(operator.emit(a, b, code), code) };
}

/** Also turns -0 into 0. */
export const toInt = inline<number>(
  (value) => value | 0,
  (value) => js`${value} | 0`,
);

/** Gives null for an integer that does not fit. */
export function fitting(bits: number): Conversion {
  return bits === 64 ? calling(fitLong) : calling(fitInteger, bits);
}

/** Fits an exact result into a type other than DECIMAL. An integer that is too large fails in ANSI mode, and otherwise wraps. */
export function narrowing(type: DataType, { ansi }: Settings, fail: ValueFunction = failArithmetic): Conversion {
  if (!isIntegral(type)) return type.kind === "float" ? toFloat : unchanged;
  const bits = INTEGRAL_BITS[type.kind];
  if (ansi) return orElse(fitting(bits), calling(fail, type.kind));
  return bits === 64 ? calling(wrapLong) : bits === 32 ? toInt : calling(wrapInteger, bits);
}

/** Fits an exact result with `scale` digits after its point. One that is too large fails in ANSI mode, and is otherwise null. */
export function decimalNarrowing(scale: number, type: DecimalType, { ansi }: Settings): Conversion {
  const attempt = calling(rescaleDecimal, type.scale - scale, type.precision);
  return ansi ? orElse(attempt, calling(failDecimalRange, scale, catalogString(type))) : attempt;
}
