import { engineLimitExceeded, memoryLimitExceeded } from "../../errors/summary.js";
import type { Value } from "../../types/value.js";
import { detached, SHORTEST_SLICE } from "../values/output.js";

export const DEFAULT_MEMORY_LIMIT = 2 ** 30;
/** V8 refuses a larger Map, and ends the process for an array not many times as long. */
export const MOST_ENTRIES = 2 ** 24 - 1;
const MOST_ELEMENTS = 2 ** 31 - 1;
/** The rest of V8's heap is for garbage, and for making the results. */
const SHARE_OF_ENGINE = 0.4;
/** The size that V8 gives for its heap includes this much that only new objects can use. */
const YOUNG_BYTES = 48 << 20;
/** Below this much, objects are not worth asking the engine about. */
const SURELY_FITS = 2 ** 23;

type Numbers = Int32Array<ArrayBuffer> | Float64Array<ArrayBuffer>;

/** Counts the bytes of one run's groups and sorted rows, and refuses them before the engine would crash. */
export class Memory {
  readonly #limit: number;
  #used = 0;
  #inObjects = 0;
  #engineLimit: number | undefined;

  constructor(limit: number) {
    this.#limit = limit;
  }

  get used(): number {
    return this.#used;
  }

  /** A longer copy of an array, with room for at least `length` elements. */
  grown<Kind extends Numbers>(array: Kind, length: number): Kind {
    if (length <= array.length) return array;
    // Near the limit it takes only half of what is left, since other arrays grow too.
    const affordable = array.length + Math.floor((this.#limit - this.#used) / array.BYTES_PER_ELEMENT / 2);
    const wanted = Math.max(length, Math.min(array.length * 2, affordable, MOST_ELEMENTS));
    const larger = this.allocate(array.constructor as new (length: number) => Kind, wanted, array);
    larger.set(array);
    return larger;
  }

  allocate<Kind extends Numbers>(Maker: new (length: number) => Kind, length: number, replaced?: Kind): Kind {
    this.#count(length * Maker.prototype.BYTES_PER_ELEMENT - (replaced?.byteLength ?? 0));
    try {
      if (length <= MOST_ELEMENTS) return new Maker(length);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
    throw engineLimitExceeded();
  }

  free(array: Numbers): void {
    this.#used -= array.byteLength;
  }

  /** Counts JavaScript objects, by an estimate of their size. A negative number gives bytes back. */
  countObjects(bytes: number): void {
    this.#count(bytes);
    this.expectObjects(bytes);
  }

  /** Counts objects that will be made only for the result. They must fit the engine, but the limit is for what is kept. */
  expectObjects(bytes: number): void {
    this.#inObjects += bytes;
    if (this.#inObjects <= SURELY_FITS) return;
    this.#engineLimit ??= (engineHeapBytes() - YOUNG_BYTES) * SHARE_OF_ENGINE;
    if (this.#inObjects > this.#engineLimit) throw engineLimitExceeded();
  }

  /** Counts one more entry of a Map, a Set or an array that has `entries` already. */
  countEntry(entries: number, bytes: number): void {
    if (entries >= MOST_ENTRIES) throw engineLimitExceeded();
    this.countObjects(bytes);
  }

  /** Counts a value, and returns a copy that keeps none of the text around it alive. */
  keep<Kept extends Value>(value: Kept, replaced: Value = null): Kept {
    this.countObjects(sizeOf(value) - sizeOf(replaced));
    return detachedValue(value) as Kept;
  }

  release(value: Value): void {
    this.countObjects(-sizeOf(value));
  }

  #count(bytes: number): void {
    this.#used += bytes;
    if (this.#used > this.#limit) throw memoryLimitExceeded(this.#limit);
  }
}

/** Where the engine does not say, this is what a browser gives a page. */
function engineHeapBytes(): number {
  return globalThis.process?.getBuiltinModule?.("node:v8").getHeapStatistics().heap_size_limit ?? 2 ** 31;
}

function sizeOf(value: unknown): number {
  if (typeof value === "string") return (value.length < SHORTEST_SLICE ? 24 : 56) + 2 * value.length;
  if (value === null || typeof value === "boolean") return 0;
  if (typeof value !== "object") return 24;
  if (value instanceof Uint8Array) return 200 + value.length;
  let size = 48;
  for (const part of Array.isArray(value) ? value : Object.values(value)) size += 8 + sizeOf(part);
  return size;
}

function detachedValue(value: unknown): unknown {
  if (typeof value === "string") return detached(value);
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(detachedValue);
  if (value instanceof Uint8Array) return new Uint8Array(value);
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, detachedValue(part)]));
}
