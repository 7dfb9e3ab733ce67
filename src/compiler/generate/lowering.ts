import type { Code } from "../../../codegen/index.js";
import type { Pipeline } from "../../ir/plan.js";
import type { Options } from "../options.js";
import type { CodeEmitter } from "./code-emitter.js";

/** What the parts of one loop are generated from and into. */
export interface Lowering {
  readonly code: CodeEmitter;
  readonly pipeline: Pipeline;
  readonly options: Options;
  /** The columns that are packed, by position. */
  readonly packers: Map<string, Code>;
}
