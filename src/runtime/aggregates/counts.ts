import type { Value } from "../../types/value.js";
import type { Memory } from "../summary/memory.js";
import type { Accumulator, Fold } from "../summary/summary.js";

/** Adds up numbers of rows: 1 for a row, or the count of another thread. */
export function rowCount(): Fold<number, number> {
  return {
    start: () => 0,
    add: (count, rows) => count + rows,
    result: BigInt,
    retained: (count) => [count],
    condenses: true,
    packed: (memory) => new Counts(memory),
  };
}

/** Counts values of any type. */
export function valueCount(): Fold<number, Value> {
  return {
    start: () => 0,
    add: (count) => count + 1,
    result: BigInt,
    ignoresValues: true,
    packed: (memory) => new ValueCounts(memory),
  };
}

class Counts implements Accumulator<number> {
  readonly #memory: Memory;
  #counts = new Float64Array(0);

  constructor(memory: Memory) {
    this.#memory = memory;
  }

  grow(groups: number): void {
    this.#counts = this.#memory.grown(this.#counts, groups);
  }

  add(group: number, rows: number): void {
    this.#counts[group] += rows;
  }

  state(group: number): number {
    return this.#counts[group];
  }

  results(start: number, end: number): number[] {
    const counts: number[] = [];
    for (let group = start; group < end; group++) counts.push(this.#counts[group]);
    return counts;
  }
}

class ValueCounts extends Counts {
  override add(group: number): void {
    super.add(group, 1);
  }
}
