/** The states of `min`, `first`, `max_by` and their kin in generated code. A value that does not win is never built. */
import type { Value } from "../../types/value.js";
import { compareDoubles } from "../casts/compare.js";
import { type Codec, readColumn } from "../summary/codecs.js";
import type { Memory } from "../summary/memory.js";
import type { Accumulator } from "../summary/summary.js";
import { WordReader } from "../summary/word-reader.js";
import { WordStates, type WordVisitor } from "../summary/word-states.js";
import { compareWords, type Form, NULL_WORD, Words } from "../summary/words.js";

/** `sign` is 1 for the greatest, and -1 for the least. */
export class ExtremeNumbers implements Accumulator<Value> {
  readonly #sign: number;
  readonly #memory: Memory;
  /** Each group's number, and then 1 if it has one. */
  #numbers = new Float64Array(0);

  constructor(sign: number, memory: Memory) {
    this.#sign = sign;
    this.#memory = memory;
  }

  grow(groups: number): void {
    this.#numbers = this.#memory.grown(this.#numbers, 2 * groups);
  }

  add(group: number, value: number): void {
    const numbers = this.#numbers;
    if (numbers[2 * group + 1] !== 0 && compareDoubles(value, numbers[2 * group]) * this.#sign <= 0) return;
    numbers[2 * group] = value;
    numbers[2 * group + 1] = 1;
  }

  state(group: number): Value {
    return this.#numbers[2 * group + 1] === 0 ? null : this.#numbers[2 * group];
  }
}

/** Before each value lie the number of words that there is room for, and the number that it has. */
const [ROOM, LENGTH, HEADER] = [-2, -1, 2];
/** The place of a null with no room, which is every group's value at first. */
const NONE = 0;

/** Keeps one value for each group. */
abstract class ChosenValues extends WordStates<Value> {
  readonly #memory: Memory;
  /** The values, and after them the one in hand. */
  readonly #words: Words;
  #kept = 1;
  #places = new Int32Array(0);

  constructor(codec: Codec, memory: Memory) {
    super(codec);
    this.#memory = memory;
    this.#words = new Words(memory);
    this.#words.word(NULL_WORD);
  }

  /** Whether the `length` words at `start` take the place of the value at `place`. */
  protected abstract wins(words: Int32Array, start: number, place: number, length: number): boolean;

  protected has(group: number): boolean {
    return this.#places[group] !== NONE;
  }

  grow(groups: number): void {
    this.#places = this.#memory.grown(this.#places, groups);
  }

  offer(_: number): Words | undefined {
    this.#words.end = this.#kept + HEADER;
    return this.#words;
  }

  take(group: number): void {
    const { array, end } = this.#words;
    const start = this.#kept + HEADER;
    const length = end - start;
    const place = this.#places[group];
    if (place !== NONE && !this.wins(array, start, place, length)) return;
    const room = place === NONE ? 0 : array[place + ROOM];
    if (length <= room) {
      for (let index = 0; index < length; index++) array[place + index] = array[start + index];
      array[place + LENGTH] = length;
      return;
    }
    // The old room is lost, so doubling it bounds the waste.
    array[start + ROOM] = Math.max(length, 2 * room);
    array[start + LENGTH] = length;
    this.#places[group] = start;
    this.#kept = start + array[start + ROOM];
  }

  state(group: number): Value {
    return this.codec.read(new WordReader(this.#words.array, this.#places[group]));
  }

  results(start: number, end: number): Value[] {
    return readColumn(new WordReader(this.#words.array), this.codec, this.#places.slice(start, end));
  }

  eachRetained(groups: number, visit: WordVisitor): void {
    const { array } = this.#words;
    for (let group = 0; group < groups; group++) {
      const place = this.#places[group];
      if (place !== NONE) visit(group, array, place, place + array[place + LENGTH]);
    }
  }
}

export class FirstValues extends ChosenValues {
  override offer(group: number): Words | undefined {
    return this.has(group) ? undefined : super.offer(group);
  }

  protected wins(): boolean {
    return false;
  }
}

export class LastValues extends ChosenValues {
  protected wins(): boolean {
    return true;
  }
}

export class ExtremeValues extends ChosenValues {
  readonly #sign: number;

  constructor(codec: Codec, sign: number, memory: Memory) {
    super(codec, memory);
    this.#sign = sign;
  }

  protected wins(words: Int32Array, start: number, place: number, length: number): boolean {
    return compareWords(words, start, words, place, length) === this.#sign;
  }
}

/** Of pairs of a key and a value, keeps the last with the best key. */
export class BestPairs extends ChosenValues {
  readonly #keyForm: Form;
  readonly #sign: number;

  constructor(codec: Codec, keyForm: Form, sign: number, memory: Memory) {
    super(codec, memory);
    this.#keyForm = keyForm;
    this.#sign = sign;
  }

  protected wins(words: Int32Array, start: number, place: number): boolean {
    // One word comes before each field of a struct.
    const key = new WordReader(words, start + 1);
    key.skip(this.#keyForm);
    return compareWords(words, start, words, place, key.at - start) !== -this.#sign;
  }
}
