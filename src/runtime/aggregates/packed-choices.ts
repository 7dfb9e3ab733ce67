/** The states of `min`, `first`, `max_by` and their kin in generated code. A value that does not win is never built. */
import type { Value } from "../../types/value.js";
import { compareDoubles } from "../casts/compare.js";
import { type Codec, readColumn } from "../summary/codecs.js";
import type { Memory } from "../summary/memory.js";
import { prefetch, scratchPlaces } from "../summary/prefetch.js";
import type { Accumulator } from "../summary/summary.js";
import { WordReader } from "../summary/word-reader.js";
import { appendToLog, GROUP, LENGTH, LOG_HEADER, nextInLog, WordStates } from "../summary/word-states.js";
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

/** Before each value that is kept lie the number of words that there is room for, and the number that it has. */
const [ROOM, USED] = [-2, -1];
/** The place of a null, which is every group's value at first. */
const NONE = 0;

/** Keeps one value for each group. */
abstract class ChosenValues extends WordStates<Value> {
  readonly #words: Words = new Words(this.memory);
  #places = new Int32Array(0);

  constructor(codec: Codec, memory: Memory) {
    super(codec, memory);
    this.#words.word(NULL_WORD);
  }

  /** Whether the value at `start` in a log takes the place of the one that is kept. */
  protected abstract wins(log: Int32Array, start: number, kept: Int32Array, place: number): boolean;

  grow(groups: number): void {
    this.#places = this.memory.grown(this.#places, groups);
  }

  state(group: number): Value {
    return this.codec.read(new WordReader(this.#words.array, this.#places[group]));
  }

  results(start: number, end: number): Value[] {
    return readColumn(new WordReader(this.#words.array), this.codec, this.#places.slice(start, end));
  }

  override retained(): Int32Array {
    const { array } = this.#words;
    const log = new Words(this.memory);
    for (const [group, place] of this.#places.entries())
      if (place !== NONE) appendToLog(log, group, array, place, place + array[place + USED]);
    return log.array.slice(0, log.end);
  }

  protected has(group: number): boolean {
    return this.#places[group] !== NONE;
  }

  fold(log: Int32Array, end: number): void {
    const places = this.#places;
    let count = 0;
    for (let at = LOG_HEADER; at < end; at = nextInLog(log, at)) scratchPlaces[count++] = places[log[at + GROUP]];
    prefetch(this.#words.array, scratchPlaces, count);
    for (let at = LOG_HEADER; at < end; at = nextInLog(log, at)) {
      const place = places[log[at + GROUP]];
      if (place === NONE || this.wins(log, at, this.#words.array, place)) places[log[at + GROUP]] = this.#keep(log, at, place);
    }
  }

  /** Returns where the value now lies, which is `old` if it fits there. */
  #keep(log: Int32Array, start: number, old: number): number {
    const words = this.#words;
    const length = log[start + LENGTH];
    const oldRoom = old === NONE ? 0 : words.array[old + ROOM];
    let place = old;
    if (length > oldRoom) {
      // The old room is lost, so doubling it bounds the waste.
      const room = Math.max(length, 2 * oldRoom);
      place = words.end - ROOM;
      words.room(room - ROOM)[place + ROOM] = room;
      words.end = place + room;
    }
    const { array } = words;
    array[place + USED] = length;
    for (let index = 0; index < length; index++) array[place + index] = log[start + index];
    return place;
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

  protected wins(log: Int32Array, start: number, kept: Int32Array, place: number): boolean {
    return compareWords(log, start, kept, place, log[start + LENGTH]) === this.#sign;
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

  protected wins(log: Int32Array, start: number, kept: Int32Array, place: number): boolean {
    // One word comes before each field of a struct.
    const key = new WordReader(log, start + 1);
    key.skip(this.#keyForm);
    return compareWords(log, start, kept, place, key.at - start) !== -this.#sign;
  }
}
