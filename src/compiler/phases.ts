import type { Plan } from "../ir/plan.js";
import type { Loop } from "../runtime/driver/program.js";
import type { OutputShape, Shape } from "../runtime/values/shapes.js";
import type { Unit } from "./generate/index.js";
import type { Rewritten } from "./optimise/index.js";
import type { Backend } from "./options.js";
import type { Placed } from "./physical/over-lines.js";

/** A plan that is ready for a backend and a shape of input. */
export interface Prepared extends Placed {
  /** The plan after each rule that fired. */
  readonly history: readonly Rewritten[];
}

/** The phases that depend on the shapes of input and output. Most queries only ever run in one, so each runs when first asked. */
export interface Phases {
  readonly analysed: Plan;
  prepare(backend: Backend, from: Shape): Prepared;
  generate(from: Shape, to: OutputShape): Unit;
  /** Gives the maker of that loop. */
  load(from: Shape, to: OutputShape): () => Loop;
  interpret(from: Shape, to: OutputShape): Loop;
}

/** Runs a phase once for each list of arguments. */
export function once<Args extends readonly string[], Made>(phase: (...args: Args) => Made): (...args: Args) => Made {
  const made = new Map<string, Made>();
  return (...args) => {
    const key = args.join();
    if (!made.has(key)) made.set(key, phase(...args));
    return made.get(key) as Made;
  };
}
