import { wrongInput } from "../../errors/rows.js";
import { heap } from "../memory/heap.js";
import type { OutputShape, Shape } from "../values/shapes.js";
import type { Loop, Program } from "./program.js";

const SHAPES: readonly string[] = ["rows", "columns", "ndjson", "vectors"];

/** Makes a query's loop for two shapes when first asked, and lends it out. */
export class LoopPool {
  readonly from: Shape;
  readonly to: OutputShape;
  readonly #program: Pick<Program, "makeLoop">;
  #idle: Loop | undefined;

  constructor(program: Pick<Program, "makeLoop">, from: Shape, to: OutputShape) {
    if (!SHAPES.includes(from)) throw wrongInput("the shape of the input", '"rows", "columns" or "ndjson"', from);
    if (!SHAPES.includes(to) && to !== "packed")
      throw wrongInput("the shape of the output", '"rows", "columns", "ndjson" or "packed"', to);
    this.from = from;
    this.to = to;
    this.#program = program;
  }

  /** A call from inside a call, by a row's getter say, gets a loop of its own. */
  borrow(): Loop {
    const loop = this.#idle ?? this.#program.makeLoop(this.from, this.to);
    this.#idle = undefined;
    heap.enter();
    return loop;
  }

  giveBack(loop: Loop): void {
    heap.leave();
    this.#idle = loop;
  }
}

export type LoopPools = (from: Shape, to: OutputShape) => LoopPool;

/** A program's pools, which all its bindings share. */
export function loopPools(program: Program): LoopPools {
  const pools: LoopPool[] = [];
  return (from, to) =>
    pools.find((pool) => pool.from === from && pool.to === to) ?? pools[pools.push(new LoopPool(program, from, to)) - 1];
}
