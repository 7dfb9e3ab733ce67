import type { Value } from "../../types/value.js";
import { accumulatorOf } from "./accumulators.js";
import { codecOf } from "./codecs.js";
import type { Memory } from "./memory.js";
import { SeenValues } from "./seen-values.js";
import type { Accumulator, AggregateSpec } from "./summary.js";
import { WordReader } from "./word-reader.js";
import { appendToLog, WordStates } from "./word-states.js";
import { Words } from "./words.js";

/** Passes on each value the first time that a group has it. */
export class DistinctValues extends SeenValues {
  readonly #inner: Accumulator | undefined;
  readonly #ignoresValues: boolean;
  #passedOn = 0;

  /** In a part, it only remembers the values. */
  constructor({ fold, type }: AggregateSpec, memory: Memory, isPart: boolean) {
    super(codecOf(type), memory);
    this.#inner = isPart ? undefined : accumulatorOf(fold, memory);
    this.#ignoresValues = fold.ignoresValues === true;
  }

  grow(groups: number): void {
    this.#inner?.grow(groups);
  }

  override settle(): void {
    super.settle();
    this.#inner?.settle?.();
  }

  state(group: number): unknown {
    return this.#inner?.state(group);
  }

  results(start: number, end: number): Value[] | undefined {
    return this.#inner?.results?.(start, end);
  }

  override retained(): Int32Array {
    const { seen } = this;
    const log = new Words(this.memory);
    for (let number = 0; number < seen.size; number++)
      appendToLog(log, this.groupOf(number), seen.words.array, this.placeOf(number), seen.endOf(number));
    return log.array.slice(0, log.end);
  }

  eachValue(visit: (group: number, value: Value) => void): void {
    for (let number = 0; number < this.seen.size; number++) visit(this.groupOf(number), this.#valueOf(number));
  }

  protected meet(number: number): void {
    const inner = this.#inner;
    if (number < this.#passedOn || !inner) return;
    this.#passedOn++;
    const group = this.groupOf(number);
    if (inner instanceof WordStates) inner.addWords(group, this.seen.words.array, this.placeOf(number), this.seen.endOf(number));
    else inner.add(group, this.#ignoresValues || this.#valueOf(number));
  }

  #valueOf(number: number): Value {
    return this.codec.read(new WordReader(this.seen.words.array, this.placeOf(number)));
  }
}
