import { ROW } from "./ambient.js";
import type { Expression, Variable } from "./expression.js";
import { variableOf } from "./leaves.js";

const known = new WeakMap<Expression, readonly Variable[]>();

/** The variables that an expression reads and does not itself bind. */
export function freeVariables(expression: Expression): readonly Variable[] {
  let free = known.get(expression);
  if (!free) {
    const own = variableOf(expression);
    const found = new Set(own ? [own] : expression.children.flatMap(freeVariables));
    if (expression.operator.isVolatile) found.add(ROW);
    for (const variable of expression.operator.binds ?? []) found.delete(variable);
    free = [...found];
    known.set(expression, free);
  }
  return free;
}

/** Whether the value is the same for every row. */
export function isFoldable(expression: Expression): boolean {
  return freeVariables(expression).length === 0;
}
