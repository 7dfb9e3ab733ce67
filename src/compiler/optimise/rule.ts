import type { Pipeline } from "../../ir/plan.js";

/** A rewrite that changes no answer and no error. It returns the pipeline that it was given if it finds nothing to do. */
export interface Rule {
  readonly name: string;
  /** `position` is the pipeline's place in its plan. */
  apply(pipeline: Pipeline, position: number): Pipeline;
}
