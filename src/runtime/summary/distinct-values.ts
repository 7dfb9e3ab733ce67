import type { Value } from "../../types/value.js";
import { accumulatorOf } from "./accumulators.js";
import { codecOf } from "./codecs.js";
import { KeyTable } from "./key-table.js";
import type { Memory } from "./memory.js";
import type { Accumulator, AggregateSpec } from "./summary.js";
import { WordReader } from "./word-reader.js";
import { WordStates, type WordVisitor } from "./word-states.js";
import type { Words } from "./words.js";

/** Passes on each value the first time that a group has it. */
export class DistinctValues extends WordStates {
  /** Each key is a group's number and then a value. */
  readonly #seen: KeyTable;
  readonly #inner: Accumulator | undefined;
  readonly #ignoresValues: boolean;

  /** In a part, it only remembers the values. */
  constructor({ fold, type }: AggregateSpec, memory: Memory, isPart: boolean) {
    super(codecOf(type));
    this.#seen = new KeyTable(memory);
    this.#inner = isPart ? undefined : accumulatorOf(fold, memory);
    this.#ignoresValues = fold.ignoresValues === true;
  }

  grow(groups: number): void {
    this.#inner?.grow(groups);
  }

  offer(group: number): Words {
    const key = this.#seen.begin();
    key.word(group);
    return key;
  }

  take(group: number): void {
    const [seen, inner] = [this.#seen, this.#inner];
    const { size } = seen;
    if (seen.find() < size || !inner) return;
    const { array } = seen.words;
    if (this.#ignoresValues) inner.add(group, true);
    else if (inner instanceof WordStates) inner.addWords(group, array, seen.startOf(size) + 1, seen.endOf(size));
    else inner.add(group, this.#valueAt(array, seen.startOf(size) + 1));
  }

  state(group: number): unknown {
    return this.#inner?.state(group);
  }

  results(start: number, end: number): Value[] | undefined {
    return this.#inner?.results?.(start, end);
  }

  eachRetained(_: number, visit: WordVisitor): void {
    const seen = this.#seen;
    const { array } = seen.words;
    for (let key = 0; key < seen.size; key++) visit(array[seen.startOf(key)], array, seen.startOf(key) + 1, seen.endOf(key));
  }

  eachValue(visit: (group: number, value: Value) => void): void {
    this.eachRetained(0, (group, words, start) => visit(group, this.#valueAt(words, start)));
  }

  #valueAt(words: Int32Array, start: number): Value {
    return this.codec.read(new WordReader(words, start));
  }
}
