/** The states of `min`, `first`, `max_by` and their kin in generated code. A value that does not win is never built. */
import type { Value } from "../../types/value.js";
import { compareDoubles } from "../casts/compare.js";
import type { Codec } from "../summary/codecs.js";
import type { Memory } from "../summary/memory.js";
import { readCompacts } from "../summary/read-column.js";
import type { Accumulator } from "../summary/summary.js";
import { ValueSlots } from "../summary/value-slots.js";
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

/** Keeps one value for each group. */
abstract class ChosenValues extends WordStates<Value> {
  protected readonly values: ValueSlots = new ValueSlots(this.memory);
  #groups = 0;

  /** Whether the value at `start` in a log takes the place of the one that is kept. */
  protected abstract wins(log: Int32Array, start: number, kept: Int32Array, place: number): boolean;

  grow(groups: number): void {
    this.#groups = groups;
    this.values.grow(groups);
  }

  fold(log: Int32Array, end: number): void {
    const { values } = this;
    values.prefetch(log, end);
    for (let at = LOG_HEADER; at < end; at = nextInLog(log, at)) {
      const group = log[at + GROUP];
      if (!values.has(group) || this.wins(log, at, values.wordsOf(group), values.startOf(group)))
        values.set(group, log, at, log[at + LENGTH]);
    }
  }

  state(group: number): Value {
    const { values } = this;
    return values.has(group) ? this.codec.read(new WordReader(values.wordsOf(group), values.startOf(group))) : null;
  }

  results(start: number, end: number): Value[] {
    const { values } = this;
    const [words, places] = [new Words(this.memory), new Int32Array(end - start)];
    for (let group = start; group < end; group++) {
      places[group - start] = words.end;
      if (values.has(group)) words.copy(values.wordsOf(group), values.startOf(group), values.endOf(group));
      else words.word(NULL_WORD);
    }
    this.memory.free(words.array);
    return readCompacts(new WordReader(words.array), this.codec, places);
  }

  override retained(): Int32Array {
    const { values } = this;
    const log = new Words(this.memory);
    for (let group = 0; group < this.#groups; group++)
      if (values.has(group)) appendToLog(log, group, values.wordsOf(group), values.startOf(group), values.endOf(group));
    return log.array.slice(0, log.end);
  }
}

export class FirstValues extends ChosenValues {
  override offer(group: number): Words | undefined {
    return this.values.has(group) ? undefined : super.offer(group);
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
