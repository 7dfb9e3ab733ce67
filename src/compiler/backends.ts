import { EvalForbidden, load } from "../../codegen/index.js";
import { codegenUnavailable } from "../errors/options.js";
import type { Loop } from "../runtime/driver/program.js";
import type { OutputShape, Shape } from "../runtime/values/shapes.js";
import { TooLargeToGenerate } from "./generate/code-emitter.js";
import { lower, type Unit } from "./generate/index.js";
import { interpretLoop } from "./interpret/loop.js";
import type { Backend, Options } from "./options.js";
import type { Planner } from "./physical/planner.js";

/** The shapes of the public run methods, each from itself to itself. */
const PUBLIC_SHAPES: readonly Shape[] = ["rows", "columns", "ndjson"];

/** Chooses a backend for a query, and makes its loops. Most queries only ever run in one shape, so each is made on demand. */
export class Backends {
  readonly chosen: Backend;
  readonly fallbackReason: string | undefined;
  readonly #planner: Planner;
  readonly #options: Options;
  readonly #units = new Map<string, Unit>();
  #rowLoopMaker: (() => Loop) | undefined;

  constructor(planner: Planner, options: Options) {
    this.#planner = planner;
    this.#options = options;
    this.fallbackReason = options.backend === "interpreted" ? undefined : this.#tryCodegen();
    if (this.fallbackReason && options.backend === "codegen") throw codegenUnavailable(this.fallbackReason);
    this.chosen = this.#rowLoopMaker ? "codegen" : "interpreted";
  }

  makeLoop(from: Shape, to: OutputShape): Loop {
    if (this.#rowLoopMaker) {
      try {
        return (from === "rows" && to === "rows" ? this.#rowLoopMaker : this.#load(from, to))();
      } catch (error) {
        // One shape's code is a little larger than another's, so a query at the very limit may pass it only here.
        const reason = obstacle(error);
        if (this.#options.backend === "codegen") throw codegenUnavailable(reason);
      }
    }
    return interpretLoop(this.#planner.planFor("interpreted", from).plan, from, to, this.#options);
  }

  /** The code for rows, columns and NDJSON. Printing it needs no `new Function`. */
  publicUnits(): Unit[] {
    try {
      return PUBLIC_SHAPES.map((shape) => this.#unit(shape, shape));
    } catch (error) {
      throw codegenUnavailable(obstacle(error));
    }
  }

  #tryCodegen(): string | undefined {
    try {
      this.#rowLoopMaker = this.#load("rows", "rows");
      return undefined;
    } catch (error) {
      return obstacle(error);
    }
  }

  #load(from: Shape, to: OutputShape): () => Loop {
    const { source, references } = this.#unit(from, to);
    return load(source, references);
  }

  #unit(from: Shape, to: OutputShape): Unit {
    const unit = this.#units.get(`${from} ${to}`) ?? lower(this.#planner.planFor("codegen", from), from, to, this.#options);
    this.#units.set(`${from} ${to}`, unit);
    return unit;
  }
}

/** Why there can be no code. Any other error is a fault in an emitter, which falling back would only hide. */
function obstacle(error: unknown): string {
  if (error instanceof TooLargeToGenerate || error instanceof EvalForbidden) return error.message;
  if (error instanceof RangeError) return "its code would nest deeper than this JavaScript engine allows";
  throw error;
}
