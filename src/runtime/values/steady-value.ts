import type { Value } from "../../types/value.js";
import { heap, Region } from "../memory/heap.js";
import { encodeAt, SLACK } from "../memory/spans.js";
import { type Compact, compact } from "../numbers/compact.js";

const NOT_PLACED = -1;

/** A value that holds for a whole batch, such as a parameter, kept in the forms that the fast loop computes on. */
export class SteadyValue {
  /** Cleared at the start of each batch. */
  isKnown = false;
  value: Value = null;
  compact: Compact | null = null;
  /** False for a string with half a surrogate pair, which no span can hold. */
  fitsSpan = true;
  /** Of a string's span, once `start` has been read. */
  end = 0;
  #start: number | null = null;
  #epoch = -1;
  readonly #region = new Region();

  set(value: Value): void {
    this.isKnown = true;
    if (value === this.value && typeof value !== "number" && this.#epoch === heap.epoch) return;
    this.value = value;
    this.compact = typeof value === "bigint" ? compact(value) : null;
    this.fitsSpan = typeof value !== "string" || !/\p{Surrogate}/u.test(value);
    this.#start = value === null ? null : NOT_PLACED;
    this.#epoch = heap.epoch;
  }

  get start(): number | null {
    return this.#start === NOT_PLACED ? this.#place(this.value as string) : this.#start;
  }

  #place(text: string): number {
    this.#region.reserve(text.length * 3 + SLACK);
    this.#start = this.#region.at;
    this.end = encodeAt(this.#start, text);
    return this.#start;
  }
}

export function steadyValue(): SteadyValue {
  return new SteadyValue();
}
