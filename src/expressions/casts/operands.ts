/** The casts that Spark adds to the two sides of an operator. */

import { differentOperandTypes } from "../../errors/casts.js";
import type { Expression } from "../../ir/expression.js";
import type { Call } from "../../ir/function.js";
import { type DataType, DoubleType } from "../../types/data-type.js";
import { isInterval } from "../../types/intervals.js";
import { haveSameShape, isAtomic, isFloating } from "../../types/kinds.js";
import { convert } from "./cast.js";
import { operandAsDecimal } from "./decimal-types.js";
import { ansiTypeForString, tightestType } from "./wider-types.js";

export type Operands = readonly [left: Expression, right: Expression];

export function bothAs([left, right]: Operands, type: DataType, call: Call): Operands {
  return [convert(left, type, call), convert(right, type, call)];
}

/** The type of the other side, if just one side is a string and the other is atomic. */
export function typeBesideString([left, right]: Operands): DataType | undefined {
  const others = [left.dataType, right.dataType].filter(({ kind }) => kind !== "string");
  return others.length === 1 && isAtomic(others[0]) && !isInterval(others[0]) ? others[0] : undefined;
}

/** ANSI mode's rule for a string beside another type. */
export function promoteString(operands: Operands, call: Call): Operands {
  const other = typeBesideString(operands);
  return other ? bothAs(operands, ansiTypeForString(other), call) : operands;
}

/** Beside a decimal an integer becomes a decimal, and beside a FLOAT or DOUBLE a decimal becomes a DOUBLE. */
export function promoteDecimal(operands: Operands, call: Call): Operands {
  const [left, right] = operands;
  if (left.dataType.kind !== "decimal" && right.dataType.kind !== "decimal") return operands;
  if (isFloating(left.dataType) || isFloating(right.dataType)) return bothAs(operands, DoubleType(), call);
  const [leftType, rightType] = operands.map(operandAsDecimal);
  return leftType && rightType ? [convert(left, leftType, call), convert(right, rightType, call)] : operands;
}

/** Casts both sides to their tightest common type. Structs that differ only in their fields' names need no cast. */
export function unify(operands: Operands, call: Call): Operands {
  const [left, right] = operands;
  if (haveSameShape(left.dataType, right.dataType)) return operands;
  const common = tightestType(left.dataType, right.dataType, call);
  if (!common) throw differentOperandTypes(call.name, left.dataType, right.dataType);
  return bothAs(operands, common, call);
}
