import type { Expression } from "./expression.js";
import { mayRaise } from "./json-read.js";

const known = new WeakMap<Expression, boolean>();

/** Whether evaluating it could raise an error or be noticed in any other way. If not, it may run early, late, twice or never. */
export function canFail(expression: Expression): boolean {
  let result = known.get(expression);
  if (result === undefined) {
    const { operator, children } = expression;
    result =
      operator.scanRead && isSlotRead(expression)
        ? mayRaise(operator.scanRead.read)
        : !operator.neverFails || children.some(canFail);
    known.set(expression, result);
  }
  return result;
}

/** Whether it only looks at what a scan found before the row began. */
export function isSlotRead({ operator: { scanRead } }: Expression): boolean {
  return scanRead?.isAhead === true && scanRead.read.kind !== "varying";
}
