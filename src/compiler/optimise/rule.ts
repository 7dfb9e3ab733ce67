import type { Pipeline } from "../../ir/plan.js";

/** A rewrite that changes no answer and no error. It returns the pipeline that it was given if it finds nothing to do. */
export interface Rule {
  readonly name: string;
  apply(pipeline: Pipeline): Pipeline;
}
