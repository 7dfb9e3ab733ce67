import { heap } from "../memory/heap.js";
import type { OutputShape, Shape } from "../values/shapes.js";
import type { Loop, Program } from "./program.js";

/** Makes a query's loop for two shapes when first asked, and lends it out. */
export class LoopPool {
  readonly #make: () => Loop;
  #idle: Loop | undefined;

  constructor(program: Program, from: Shape, to: OutputShape) {
    this.#make = () => program.makeLoop(from, to);
  }

  /** A call from inside a call, by a row's getter say, gets a loop of its own. */
  borrow(): Loop {
    const loop = this.#idle ?? this.#make();
    this.#idle = undefined;
    heap.enter();
    return loop;
  }

  giveBack(loop: Loop): void {
    heap.leave();
    this.#idle = loop;
  }
}
