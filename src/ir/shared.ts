import { type Expression, node, type Operator } from "./expression.js";

// Each backend does the remembering itself, when it meets this operator.
const sharing: Operator = {
  name: "shared",
  neverFails: true,
  interpret: ([child]) => child,
  emit: ([child], code) => code.operand(child),
};

/**
 * Marks an expression that several places use, such as a subquery's column. It is computed when first needed and at most
 * once a row, so a branch not taken never raises its error.
 */
export function shared(expression: Expression): Expression {
  const isFree = expression.children.length === 0 && !expression.operator.isVolatile;
  if (isFree || isShared(expression)) return expression;
  return node(expression.dataType, [expression], sharing, expression.nullable);
}

export function isShared(expression: Expression): boolean {
  return expression.operator === sharing;
}

export function unshared(expression: Expression): Expression {
  return isShared(expression) ? unshared(expression.children[0]) : expression;
}
