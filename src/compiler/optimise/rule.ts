import type { Plan } from "../../ir/plan.js";

/** A rewrite that changes no answer and no error. It returns the plan that it was given if it finds nothing to do. */
export interface Rule {
  readonly name: string;
  apply(plan: Plan): Plan;
}
