import { QueryError } from "../../errors/query-error.js";
import type { Expression } from "../../ir/expression.js";
import { constantValue } from "../../ir/interpret.js";
import { isLiteral, literal } from "../../ir/leaves.js";
import { mapChildren, mapPipeline, rewriter } from "../../ir/transform.js";
import { isFoldable } from "../../ir/variables.js";
import type { Rule } from "./rule.js";

/** `upper('a')` becomes `'A'`. What raises an error stays as it is, since no row may ever reach it. */
export const foldConstants: Rule = {
  name: "FoldConstants",
  apply: (pipeline) =>
    mapPipeline(
      pipeline,
      rewriter((expression, again) => fold(mapChildren(expression, again))),
    ),
};

function fold(expression: Expression): Expression {
  if (isLiteral(expression) || !isFoldable(expression)) return expression;
  try {
    return literal(constantValue(expression), expression.dataType);
  } catch (error) {
    if (error instanceof QueryError) return expression;
    throw error;
  }
}
