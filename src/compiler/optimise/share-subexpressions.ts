import type { Expression } from "../../ir/expression.js";
import type { Pipeline } from "../../ir/plan.js";
import { isShared, shared } from "../../ir/shared.js";
import { StructuralKeys } from "../../ir/structure.js";
import { mapChildren, mapPipeline, rewriter, useCounts } from "../../ir/transform.js";
import type { Rule } from "./rule.js";

/** `f(a) + f(a)` computes `f(a)` once. A shared node is lazy, so this holds inside branches too. */
export const shareSubexpressions: Rule = {
  name: "EliminateCommonSubexpressions",
  apply(pipeline) {
    const { merged, wereShared, repeats } = mergeEqual(pipeline);
    if (repeats === 0) return pipeline;
    const uses = useCounts(merged);
    const share = rewriter((expression, again) => {
      const rewritten = mapChildren(expression, again);
      return (uses.get(expression) ?? 0) > 1 || wereShared.has(expression) ? shared(rewritten) : rewritten;
    });
    return mapPipeline(merged, share);
  },
};

/** Makes equal nodes one node, looking through the marks of those that are shared already. */
function mergeEqual(pipeline: Pipeline): { merged: Pipeline; wereShared: Set<Expression>; repeats: number } {
  const keys = new StructuralKeys();
  const ids = new Map<Expression, number>();
  const byKey = new Map<string, Expression>();
  const wereShared = new Set<Expression>();
  let repeats = 0;
  for (const [expression, count] of useCounts(pipeline)) {
    if (count > 1 && expression.children.length > 0 && !isShared(expression)) repeats++;
  }

  const merge = rewriter((original, again) => {
    const expression = mapChildren(original, again);
    const { operator, dataType, children } = expression;
    if (isShared(expression)) {
      wereShared.add(children[0]);
      return children[0];
    }
    const parts = [operator.identity, operator.binds, dataType].map((part) => keys.keyOf(part));
    const key = `${operator.name} ${parts} ${children.map((child) => ids.get(child))}`;
    const earlier = operator.isVolatile ? undefined : byKey.get(key);
    if (earlier) {
      if (children.length > 0) repeats++;
      return earlier;
    }
    byKey.set(key, expression);
    ids.set(expression, ids.size);
    return expression;
  });
  const merged = mapPipeline(pipeline, merge);
  return { merged, wereShared, repeats };
}
