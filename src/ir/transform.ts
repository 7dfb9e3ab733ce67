import type { Expression } from "./expression.js";
import type { Plan } from "./plan.js";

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

/** The plan with each of its expressions rewritten, or the same plan if none changed. */
export function mapPlan(plan: Plan, rewrite: Rewrite): Plan {
  const steps = plan.steps.map((step) => (step.kind === "limit" ? step : { ...step, expression: rewrite(step.expression) }));
  const output = plan.output.map(({ name, expression }) => ({ name, expression: rewrite(expression) }));
  const result = { ...plan, steps, output };
  const before = rootsOf(plan);
  return rootsOf(result).every((root, index) => root === before[index]) ? plan : result;
}

function rootsOf(plan: Plan): Expression[] {
  return [
    ...plan.steps.flatMap((step) => (step.kind === "limit" ? [] : step.expression)),
    ...plan.output.map((column) => column.expression),
  ];
}

/** How many places use each node of a plan. */
export function useCounts(plan: Plan): Map<Expression, number> {
  const counts = new Map<Expression, number>();
  for (const pending = rootsOf(plan); pending.length > 0; ) {
    const expression = pending.pop() as Expression;
    const count = counts.get(expression) ?? 0;
    counts.set(expression, count + 1);
    if (count === 0) for (const child of expression.children) pending.push(child);
  }
  return counts;
}
