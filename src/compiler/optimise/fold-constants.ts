import { QueryError } from "../../errors/query-error.js";
import type { Expression } from "../../ir/expression.js";
import { constantValue } from "../../ir/interpret.js";
import { isLiteral, literal } from "../../ir/leaves.js";
import { mapChildren, mapPipeline, rewriter } from "../../ir/transform.js";
import { isFoldable } from "../../ir/variables.js";
import { asLimitExceeded, footprint } from "../../runtime/functions/limits.js";
import type { Value } from "../../types/value.js";
import type { Rule } from "./rule.js";

const MOST_GROWTH = 10_000;

/** `upper('a')` becomes `'A'`. What raises an error stays as it is, since no row may ever reach it. */
export const foldConstants: Rule = {
  name: "FoldConstants",
  apply: (pipeline) =>
    mapPipeline(
      pipeline,
      rewriter((expression, again) => fold(mapChildren(expression, again))),
    ),
};

/** `sequence(1, 1000000)` is better made as it is needed than written out in the code. */
function isMuchLarger(value: Value, { children }: Expression): boolean {
  const given = children.reduce((total, child) => total + footprint(child.operator.value ?? null), 0);
  return footprint(value) > MOST_GROWTH + 2 * given;
}

function fold(expression: Expression): Expression {
  if (isLiteral(expression) || !isFoldable(expression)) return expression;
  try {
    const value = constantValue(expression);
    return isMuchLarger(value, expression) ? expression : literal(value, expression.dataType);
  } catch (error) {
    if (asLimitExceeded(error) instanceof QueryError) return expression;
    throw error;
  }
}
