import type { Memory } from "./memory.js";
import { prefetch, scratchPlaces } from "./prefetch.js";
import { compareWords, Words } from "./words.js";

/** Keys in the order of their numbers. Each is followed by one word that is not part of it. */
export interface Keys {
  readonly words: Int32Array;
  /** Where each key starts, and then where another would. */
  readonly starts: Int32Array;
}

const FIRST_SLOTS = 8;
/** Up to this many keys, a table stays in the processor's cache. */
export const MOST_IN_CACHE = 8192;

/** Numbers keys from 0, in the order in which they are first seen. */
export class KeyTable {
  size = 0;
  /** Each key, and then its number. The key that is being looked for is written after them, and stays if it is new. */
  readonly words: Words;
  readonly #memory: Memory;
  /** Random, so that no input can be made to collide. The order of keys does not depend on it. */
  readonly #seed = (Math.random() * 2 ** 32) | 0;
  /** Pairs of a key's hash and its start plus one. */
  #slots = new Int32Array(2 * FIRST_SLOTS);
  #starts = new Int32Array(FIRST_SLOTS);
  #kept = 0;

  constructor(memory: Memory) {
    this.#memory = memory;
    this.words = new Words(memory);
  }

  /** Returns where to write a key. */
  begin(): Words {
    this.words.end = this.#kept;
    return this.words;
  }

  /** The number of the key just written. */
  find(): number {
    const { array, end } = this.words;
    return this.findHashed(this.hashOf(array, this.#kept, end), array, this.#kept, end);
  }

  hashOf(key: Int32Array, start: number, end: number): number {
    let hash = this.#seed;
    for (let at = start; at < end; at++) {
      hash = Math.imul(hash ^ key[at], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    hash = Math.imul(hash, 0x85ebca6b);
    return hash ^ (hash >>> 13);
  }

  /** The number of a key that may lie anywhere. */
  findHashed(hash: number, key: Int32Array, start: number, end: number): number {
    const { array } = this.words;
    const slots = this.#slots;
    const mask = slots.length - 2;
    for (let slot = hash & mask; ; slot = (slot + 2) & mask) {
      const other = slots[slot + 1] - 1;
      if (other < 0) return this.#insert(slot, hash, key, start, end);
      if (slots[slot] === hash && compareWords(key, start, array, other, end - start) === 0) return array[other + end - start];
    }
  }

  /** Fetches what it will take to find the keys of the first `count` hashes. */
  prefetch(hashes: Int32Array, count: number): void {
    if (this.size <= MOST_IN_CACHE) return;
    const slots = this.#slots;
    const mask = slots.length - 2;
    for (let index = 0; index < count; index++) scratchPlaces[index] = hashes[index] & mask;
    prefetch(slots, scratchPlaces, count);
    for (let index = 0; index < count; index++) {
      let slot = scratchPlaces[index];
      while (slots[slot] !== hashes[index] && slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      scratchPlaces[index] = slots[slot + 1];
    }
    prefetch(this.words.array, scratchPlaces, count);
  }

  startOf(key: number): number {
    return this.#starts[key];
  }

  endOf(key: number): number {
    return this.#starts[key + 1] - 1;
  }

  keys(): Keys {
    return { words: this.words.array.subarray(0, this.#kept), starts: this.#starts.subarray(0, this.size + 1) };
  }

  free(): void {
    for (const array of [this.words.array, this.#slots, this.#starts]) this.#memory.free(array);
  }

  #insert(slot: number, hash: number, key: Int32Array, start: number, end: number): number {
    if (key !== this.words.array) this.begin().copy(key, start, end);
    this.words.word(this.size);
    this.#slots[slot] = hash;
    this.#slots[slot + 1] = this.#kept + 1;
    this.#kept = this.words.end;
    this.#starts = this.#memory.grown(this.#starts, this.size + 2);
    this.#starts[++this.size] = this.#kept;
    if (this.size * 3 > this.#slots.length) this.#spread();
    return this.size - 1;
  }

  #spread(): void {
    const old = this.#slots;
    const slots = this.#memory.allocate(Int32Array, old.length * 2, old);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.#slots = slots;
  }
}
