import type { Value } from "../../types/value.js";
import { ByGroup, bytesAsObjects } from "../summary/by-group.js";
import { SeenValues } from "../summary/seen-values.js";

export interface Tally {
  readonly value: Value;
  count: number;
}

export const TALLY_BYTES = 96;

/** Counts each different value of each group. A state lists them in the order first seen. */
export class PackedTallies extends SeenValues<Tally[] | null> {
  #counts = new Float64Array(0);
  #groups = 0;
  #lists: ByGroup | undefined;

  grow(groups: number): void {
    this.#groups = groups;
  }

  state(group: number): Tally[] | null {
    this.#lists ??= new ByGroup(this.seen.words.array, this.#places(), this.codec, this.#groups, this.memory);
    const tallies = this.#lists.list(group, (value, number) => ({ value, count: this.#counts[number] }));
    return tallies.length === 0 ? null : tallies;
  }

  protected meet(number: number): void {
    this.#counts = this.memory.grown(this.#counts, number + 1);
    if (this.#counts[number]++ > 0) return;
    this.memory.expectObjects(TALLY_BYTES + bytesAsObjects(this.codec, 1, this.seen.endOf(number) - this.placeOf(number)));
  }

  #places(): Int32Array {
    const places = this.memory.allocate(Int32Array, this.seen.size);
    for (let number = 0; number < places.length; number++) places[number] = this.placeOf(number);
    return places;
  }
}
