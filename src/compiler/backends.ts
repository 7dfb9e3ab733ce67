import { EvalForbidden } from "../../codegen/index.js";
import { codegenUnavailable } from "../errors/options.js";
import type { Loop } from "../runtime/driver/program.js";
import type { OutputShape, Shape } from "../runtime/values/shapes.js";
import { TooLargeToGenerate } from "./generate/code-emitter.js";
import type { Unit } from "./generate/index.js";
import type { Backend, Options } from "./options.js";
import type { Phases } from "./phases.js";

/** The shapes of the public run methods, each from itself to itself. */
const PUBLIC_SHAPES: readonly Shape[] = ["rows", "columns", "ndjson"];

/** Chooses a backend for a query, and makes its loops. */
export class Backends {
  readonly chosen: Backend;
  readonly fallbackReason: string | undefined;
  readonly #phases: Phases;
  readonly #options: Options;

  constructor(phases: Phases, options: Options) {
    this.#phases = phases;
    this.#options = options;
    this.fallbackReason = options.backend === "interpreted" ? undefined : this.#tryCodegen();
    if (this.fallbackReason && options.backend === "codegen") throw codegenUnavailable(this.fallbackReason);
    this.chosen = options.backend === "interpreted" || this.fallbackReason ? "interpreted" : "codegen";
  }

  makeLoop(from: Shape, to: OutputShape): Loop {
    if (this.chosen === "codegen") {
      try {
        return this.#phases.load(from, to)();
      } catch (error) {
        // One shape's code is a little larger than another's, so a query at the very limit may pass it only here.
        const reason = obstacle(error);
        if (this.#options.backend === "codegen") throw codegenUnavailable(reason);
      }
    }
    return this.#phases.interpret(from, to);
  }

  /** The code for rows, columns and NDJSON. Printing it needs no `new Function`. */
  publicUnits(): Unit[] {
    try {
      return PUBLIC_SHAPES.map((shape) => this.#phases.generate(shape, shape));
    } catch (error) {
      throw codegenUnavailable(obstacle(error));
    }
  }

  #tryCodegen(): string | undefined {
    try {
      this.#phases.load("rows", "rows");
      return undefined;
    } catch (error) {
      return obstacle(error);
    }
  }
}

/** Why there can be no code. Any other error is a fault in an emitter, which falling back would only hide. */
function obstacle(error: unknown): string {
  if (error instanceof TooLargeToGenerate || error instanceof EvalForbidden) return error.message;
  if (error instanceof RangeError) return "its code would nest deeper than this JavaScript engine allows";
  throw error;
}
