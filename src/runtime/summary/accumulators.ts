/** The accumulators that serve any fold. */
import type { Value } from "../../types/value.js";
import type { Memory } from "./memory.js";
import type { Accumulator, Fold } from "./summary.js";

/** An estimate of a new state, with its place in an array. */
export const STATE_BYTES = 64;
/** The states lie in arrays of this many, since V8 ends the process when one array grows too long. */
const PAGE_BITS = 12;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

/** Values in the order in which they came, each with its group. */
export interface GroupedValues {
  readonly groups: number[];
  readonly values: Value[];
}

export function accumulatorOf(fold: Fold, memory: Memory): Accumulator {
  return fold.packed?.(memory) ?? fold.overWords?.(memory) ?? new PlainStates(fold, memory);
}

class PlainStates implements Accumulator {
  readonly #fold: Fold;
  readonly #memory: Memory;
  readonly #pages: unknown[][] = [];
  #size = 0;

  constructor(fold: Fold, memory: Memory) {
    this.#fold = fold;
    this.#memory = memory;
  }

  grow(groups: number): void {
    this.#memory.countObjects((groups - this.#size) * STATE_BYTES);
    for (; this.#size < groups; this.#size++) {
      if ((this.#size & PAGE_MASK) === 0) this.#pages.push([]);
      this.#pages[this.#size >> PAGE_BITS].push(this.#fold.start());
    }
  }

  add(group: number, value: Value): void {
    const page = this.#pages[group >> PAGE_BITS];
    page[group & PAGE_MASK] = this.#fold.add(page[group & PAGE_MASK], value as never, this.#memory);
  }

  state(group: number): unknown {
    return this.#pages[group >> PAGE_BITS][group & PAGE_MASK];
  }
}

/** Stands in a part for a fold that must see every value in order, as a sum of doubles must to round the same way. */
export class InputLog implements Accumulator<GroupedValues> {
  readonly #inputs: GroupedValues = { groups: [], values: [] };

  grow(): void {}

  add(group: number, value: Value): void {
    this.#inputs.groups.push(group);
    this.#inputs.values.push(value);
  }

  /** It has one for all groups. */
  state(): GroupedValues {
    return this.#inputs;
  }
}
