/** Spark's rules for the precision and scale of decimals. */

import type { Expression } from "../../ir/expression.js";
import { isLiteral } from "../../ir/leaves.js";
import { type DataType, DecimalType, MAX_DECIMAL_PRECISION } from "../../types/data-type.js";
import { INTEGRAL_DIGITS, isIntegral } from "../../types/kinds.js";

/** The decimal that holds every value of an integral or decimal type. */
export function asDecimal(type: DataType): DecimalType | undefined {
  if (type.kind === "decimal") return type;
  return isIntegral(type) ? DecimalType(INTEGRAL_DIGITS[type.kind], 0) : undefined;
}

/** As `asDecimal`, but a literal integer beside a decimal takes only the digits that it has. A TINYINT always takes three. */
export function operandAsDecimal(operand: Expression): DecimalType | undefined {
  const { dataType, operator } = operand;
  if (!isLiteral(operand) || !isIntegral(dataType) || dataType.kind === "tinyint" || operator.value === null) {
    return asDecimal(dataType);
  }
  return DecimalType(`${operator.value}`.replace("-", "").length, 0);
}

export function wholeDigits({ precision, scale }: DecimalType): number {
  return precision - scale;
}

/** Holds both types if `maxPrecision` digits can, and otherwise gives up digits after the point. */
export function widerDecimal(a: DecimalType, b: DecimalType, maxPrecision = MAX_DECIMAL_PRECISION): DecimalType {
  const whole = Math.max(wholeDigits(a), wholeDigits(b));
  const scale = Math.min(Math.max(a.scale, b.scale), maxPrecision - whole);
  return DecimalType(whole + scale, scale);
}

export function alwaysFits(from: DataType, to: DecimalType): boolean {
  const source = from.kind === "boolean" ? DecimalType(1, 0) : asDecimal(from);
  // Rounding may carry into one more digit.
  return source !== undefined && wholeDigits(source) + (source.scale > to.scale ? 1 : 0) <= wholeDigits(to);
}
