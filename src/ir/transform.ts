import type { Expression, Variable } from "./expression.js";
import { mapSink, type Pipeline } from "./plan.js";
import { freeVariables } from "./variables.js";

export type Rewrite = (expression: Expression) => Expression;

/** The node with each child rewritten, or the same node if none changed. */
export function mapChildren(expression: Expression, rewrite: Rewrite): Expression {
  const children = expression.children.map((child) => rewrite(child));
  return children.every((child, index) => child === expression.children[index]) ? expression : { ...expression, children };
}

/** A rewrite that meets each node once, however many places share it. `rule` calls `again` for the nodes below. */
export function rewriter(rule: (expression: Expression, again: Rewrite) => Expression): Rewrite {
  const done = new Map<Expression, Expression>();
  return function again(expression) {
    let result = done.get(expression);
    if (!result) {
      result = rule(expression, again);
      done.set(expression, result);
    }
    return result;
  };
}

/** The pipeline with each of its expressions rewritten, or the same pipeline if none changed. */
export function mapPipeline(pipeline: Pipeline, rewrite: Rewrite): Pipeline {
  let hasChanged = false;
  const noting: Rewrite = (expression) => {
    const rewritten = rewrite(expression);
    hasChanged ||= rewritten !== expression;
    return rewritten;
  };
  const steps = pipeline.steps.map((step) => ("expression" in step ? { ...step, expression: noting(step.expression) } : step));
  const sink = mapSink(pipeline.sink, noting);
  return hasChanged ? { ...pipeline, steps, sink } : pipeline;
}

/** The expressions of a pipeline's steps and sink. */
export function rootsOf(pipeline: Pipeline): Expression[] {
  const roots: Expression[] = [];
  mapPipeline(pipeline, (expression) => {
    roots.push(expression);
    return expression;
  });
  return roots;
}

/** The values of the run that a pipeline reads. */
export function ambientVariables(pipeline: Pipeline): Variable[] {
  return [...new Set(rootsOf(pipeline).flatMap(freeVariables))].filter(({ ambient }) => ambient !== undefined);
}

/** How many places use each node of a pipeline. */
export function useCounts(pipeline: Pipeline): Map<Expression, number> {
  const counts = new Map<Expression, number>();
  for (const pending = rootsOf(pipeline); pending.length > 0; ) {
    const expression = pending.pop() as Expression;
    const count = counts.get(expression) ?? 0;
    counts.set(expression, count + 1);
    if (count === 0) for (const child of expression.children) pending.push(child);
  }
  return counts;
}
