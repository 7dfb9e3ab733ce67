import { engineLimitExceeded } from "../../errors/summary.js";
import type { Value } from "../../types/value.js";
import type { Codec } from "./codecs.js";
import { type Memory, MOST_ENTRIES } from "./memory.js";
import { MOST_PREFETCHED, prefetch } from "./prefetch.js";
import { readColumn } from "./read-column.js";
import { WordReader } from "./word-reader.js";
import { GROUP } from "./word-states.js";

/** An estimate of the size of some values once they are read, from their number and their words. */
export function bytesAsObjects({ form }: Codec, count: number, words: number): number {
  return 48 * count + (form ? 8 : 48) * words;
}

/** Sorts the values of all groups into a list for each, in which they keep their order. */
export class ByGroup {
  readonly #words: Int32Array;
  readonly #places: Int32Array;
  readonly #codec: Codec;
  /** The numbers of the values, group after group. */
  readonly #numbers: Int32Array;
  /** Where each group's numbers start, and then where another's would. */
  readonly #starts: Int32Array;
  /** Values are read ahead of the group in hand, since many are quicker to read together. */
  #ahead: Value[] = [];
  #aheadStart = 0;

  /** `places` says where each value starts in `words`, after its group. */
  constructor(words: Int32Array, places: Int32Array, codec: Codec, groups: number, memory: Memory) {
    this.#words = words;
    this.#places = places;
    this.#codec = codec;
    const [starts, numbers] = [memory.allocate(Int32Array, groups + 1), memory.allocate(Int32Array, places.length)];
    for (const place of places) if (++starts[words[place + GROUP]] > MOST_ENTRIES) throw engineLimitExceeded();
    for (let group = 1; group <= groups; group++) starts[group] += starts[group - 1];
    for (let number = places.length - 1; number >= 0; number--) numbers[--starts[words[places[number] + GROUP]]] = number;
    this.#starts = starts;
    this.#numbers = numbers;
  }

  list<Item>(group: number, itemOf: (value: Value, number: number) => Item): Item[] {
    const items: Item[] = new Array(this.#starts[group + 1] - this.#starts[group]);
    for (let index = 0, at = this.#starts[group]; index < items.length; index++, at++) {
      if (at < this.#aheadStart || at >= this.#aheadStart + this.#ahead.length) this.#readAhead(at);
      items[index] = itemOf(this.#ahead[at - this.#aheadStart], this.#numbers[at]);
    }
    return items;
  }

  #readAhead(start: number): void {
    const places = this.#numbers.slice(start, start + MOST_PREFETCHED);
    for (let index = 0; index < places.length; index++) places[index] = this.#places[places[index]];
    prefetch(this.#words, places, places.length);
    this.#ahead = readColumn(new WordReader(this.#words), this.#codec, places);
    this.#aheadStart = start;
  }
}
