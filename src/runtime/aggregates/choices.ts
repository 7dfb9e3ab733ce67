/** The aggregates whose state is one of their values, or a value of the same type. */
import type { DataType } from "../../types/data-type.js";
import type { Value } from "../../types/value.js";
import { comparator } from "../casts/compare.js";
import { type Codec, codecOf } from "../summary/codecs.js";
import type { Memory } from "../summary/memory.js";
import type { Accumulator, Fold } from "../summary/summary.js";
import { WordReader } from "../summary/word-reader.js";
import { compareWords, Words } from "../summary/words.js";

/** `combine` must be associative. */
export function reduction<Held extends Value>(combine: (state: Held, value: Held) => Held): Fold<Held | null, Held> {
  return {
    start: () => null,
    add(state, value, memory) {
      const next = state === null ? value : combine(state, value);
      return Object.is(next, state) ? state : memory.keep(next, state);
    },
    result: (state) => state,
    retained: (state) => (state === null ? [] : [state]),
    condenses: true,
  };
}

/** `sign` is 1 for the greatest, and -1 for the least. Of equal values, such as the two zeros, it keeps the first. */
export function extremeValue(type: DataType, sign: number): Fold<Value, Value> {
  const compare = comparator(type);
  const codec = codecOf(type);
  const fold = reduction<Value>((state, value) => (compare(value, state) * sign > 0 ? value : state));
  const isPacked = codec.form === "text" || codec.form === "whole";
  return isPacked ? { ...fold, packed: (memory) => new Extremes(codec, sign, memory) } : fold;
}

export function firstOrLast(isLast: boolean): Fold<Value, Value> {
  return reduction<Value>((state, value) => (isLast ? value : state));
}

/** Takes pairs of a key and a value. Of equal keys, Spark keeps the last. */
export function extremePair(keyType: DataType, sign: number): Fold<Value[] | null, Value[]> {
  const compare = comparator(keyType);
  return reduction<Value[]>((state, pair) => (compare(pair[0], state[0]) * sign >= 0 ? pair : state));
}

/** Takes pairs of a key and a value, and gives the values of the best `count`, best first. */
export function extremePairs(keyType: DataType, sign: number, count: number): Fold<Value[][], Value[]> {
  const compare = comparator(keyType);
  const best = (pairs: Value[][]): Value[][] => pairs.sort((a, b) => compare(b[0], a[0]) * sign).slice(0, count);
  return {
    start: () => [],
    add(pairs, pair, memory) {
      if (pairs.push(memory.keep(pair)) < 2 * count) return pairs;
      const kept = best(pairs);
      for (const dropped of pairs.slice(count)) memory.release(dropped);
      return kept;
    },
    result: (pairs) => (pairs.length === 0 ? null : best(pairs).map((pair) => pair[1])),
    retained: best,
    condenses: true,
  };
}

export function combinedBits(operator: "and" | "or" | "xor"): Fold<number | null, number> {
  // The operators take two bigints as they take two numbers.
  return reduction<number>((a, b) => (operator === "and" ? a & b : operator === "or" ? a | b : a ^ b));
}

/** Keeps each group's least or greatest value as words, so that a text which does not win never becomes a string. */
class Extremes implements Accumulator<Value> {
  readonly #codec: Codec;
  readonly #sign: number;
  readonly #memory: Memory;
  /** The values, and after them the one in hand. */
  readonly #words: Words;
  #kept = 0;
  /** Where each group's value starts, and then how many words it has room for. */
  #places = new Int32Array(0);

  constructor(codec: Codec, sign: number, memory: Memory) {
    this.#codec = codec;
    this.#sign = sign;
    this.#memory = memory;
    this.#words = new Words(memory);
  }

  grow(groups: number): void {
    this.#places = this.#memory.grown(this.#places, 2 * groups);
  }

  add(group: number, value: Value): void {
    this.#codec.write(this.#words, value);
    this.#offer(group);
  }

  addSpan(group: number, start: number, end: number): void {
    this.#words.span(start, end);
    this.#offer(group);
  }

  state(group: number): Value {
    if (this.#places[2 * group + 1] === 0) return null;
    const reader = new WordReader(this.#words.array);
    reader.at = this.#places[2 * group];
    return this.#codec.read(reader);
  }

  #offer(group: number): void {
    const words = this.#words;
    const { array } = words;
    const start = this.#kept;
    const length = words.end - start;
    const place = this.#places[2 * group];
    const room = this.#places[2 * group + 1];
    if (room === 0 || compareWords(array, start, array, place, length) === this.#sign) {
      if (length <= room) for (let index = 0; index < length; index++) array[place + index] = array[start + index];
      else {
        // The old room is lost, so doubling it bounds the waste.
        this.#places[2 * group] = start;
        this.#places[2 * group + 1] = Math.max(length, 2 * room);
        this.#kept += Math.max(length, 2 * room);
      }
    }
    words.end = this.#kept;
  }
}
