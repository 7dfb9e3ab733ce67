import { EvalForbidden } from "../../codegen/index.js";
import { codegenUnavailable } from "../errors/options.js";
import type { Loop } from "../runtime/driver/program.js";
import { startKernel } from "../runtime/memory/kernel.js";
import type { OutputShape, Shape } from "../runtime/values/shapes.js";
import { TooLargeToGenerate } from "./generate/code-emitter.js";
import type { Unit } from "./generate/index.js";
import type { Backend, Options } from "./options.js";
import type { Phases } from "./phases.js";

/** The shapes of the public run methods, each from itself to itself. */
const PUBLIC_SHAPES: readonly Shape[] = ["rows", "columns", "ndjson"];

/** Chooses a backend for a query, and makes its loops. */
export class Backends {
  /** Why the interpreter runs, in some shapes or in all, though it was not asked for. */
  fallbackReason: string | undefined;
  /** Why generated code runs without the scanner. */
  readonly noScannerReason: string | undefined;
  readonly #phases: Phases;
  readonly #options: Options;
  readonly #generates: boolean;

  constructor(phases: Phases, options: Options) {
    this.#phases = phases;
    this.#options = options;
    this.#generates = options.backend !== "interpreted" && this.#load("rows", "rows") !== undefined;
    this.noScannerReason = this.#generates && options.optimize ? startKernel() : undefined;
    // workerd allows new Function only while it starts, so no shape can wait until it is first used.
    if (this.#generates && globalThis.navigator?.userAgent === "Cloudflare-Workers")
      for (const from of PUBLIC_SHAPES) for (const to of [...PUBLIC_SHAPES, "packed" as const]) this.#load(from, to);
  }

  get chosen(): Backend {
    return this.#generates && !this.fallbackReason ? "codegen" : "interpreted";
  }

  /** One shape may fall back alone: its code is a little larger than another's, or is asked for once none may be made. */
  makeLoop(from: Shape, to: OutputShape): Loop {
    return (this.#generates ? this.#load(from, to)?.() : undefined) ?? this.#phases.interpret(from, to);
  }

  /** The code for rows, columns and NDJSON. Printing it needs no `new Function`. */
  publicUnits(): Unit[] {
    try {
      return PUBLIC_SHAPES.map((shape) => this.#phases.generate(shape, shape));
    } catch (error) {
      throw codegenUnavailable(obstacle(error));
    }
  }

  #load(from: Shape, to: OutputShape): (() => Loop) | undefined {
    try {
      return this.#phases.load(from, to);
    } catch (error) {
      const reason = obstacle(error);
      if (this.#options.backend === "codegen") throw codegenUnavailable(reason);
      this.fallbackReason ??= reason;
      return undefined;
    }
  }
}

/** Why there can be no code. Any other error is a fault in an emitter, which falling back would only hide. */
function obstacle(error: unknown): string {
  if (error instanceof TooLargeToGenerate || error instanceof EvalForbidden) return error.message;
  if (error instanceof RangeError) return "its code would nest deeper than this JavaScript engine allows";
  throw error;
}
