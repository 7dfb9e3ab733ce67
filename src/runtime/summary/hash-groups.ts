import { cannotCarryOver } from "../../errors/summary.js";
import type { DataType } from "../../types/data-type.js";
import type { Value } from "../../types/value.js";
import { compact } from "../numbers/compact.js";
import { accumulatorOf, type GroupedValues, InputLog } from "./accumulators.js";
import { type Codec, codecOf } from "./codecs.js";
import { DistinctValues } from "./distinct-values.js";
import { type Keys, KeyTable, MOST_IN_CACHE } from "./key-table.js";
import type { Memory } from "./memory.js";
import { convertedRows, retainedBy } from "./origins.js";
import { MOST_PREFETCHED } from "./prefetch.js";
import { readColumn, readCompacts } from "./read-column.js";
import type { Accumulator, AggregateSpec, BeginSummary, ColumnOrigin, Intake, Part, Summary } from "./summary.js";
import { ValueLists } from "./value-lists.js";
import { WaitingRows } from "./waiting-rows.js";
import { WordReader } from "./word-reader.js";
import { GROUP, LENGTH, LOG_HEADER, nextInLog, WordStates } from "./word-states.js";
import type { Words } from "./words.js";

interface GroupsPart {
  readonly keys: Keys;
  /** For each aggregate, its values or a log of their words. */
  readonly inputs: readonly (GroupedValues | Int32Array)[];
}

export function hashGroups(keyTypes: readonly DataType[], aggregates: readonly AggregateSpec[]): BeginSummary {
  const codecs = keyTypes.map(codecOf);
  return (memory, isPart) => new HashGroups(codecs, aggregates, memory, isPart);
}

/** The groups of generated code, which writes a row's key, finds its group, and gives each aggregate's value to its intake. */
export class HashGroups implements Summary {
  intakes: readonly Intake[];
  readonly #states: Accumulator[];
  readonly #memory: Memory;
  readonly #codecs: readonly Codec[];
  readonly #aggregates: readonly AggregateSpec[];
  #table: KeyTable;
  #capacity = 0;
  #waiting: WaitingRows | undefined;

  constructor(codecs: readonly Codec[], aggregates: readonly AggregateSpec[], memory: Memory, isPart: boolean) {
    this.#codecs = codecs;
    this.#aggregates = aggregates;
    this.#memory = memory;
    this.#table = new KeyTable(memory);
    this.#states = aggregates.map((aggregate) => {
      const { fold, type, isDistinct } = aggregate;
      if (isDistinct) return new DistinctValues(aggregate, memory, isPart);
      if (!isPart || fold.condenses) return accumulatorOf(fold, memory);
      return fold.overWords ? new ValueLists(codecOf(type), memory) : new InputLog();
    });
    this.intakes = this.#states;
    // With no keys there is one group, even of no rows.
    if (codecs.length === 0) this.find();
  }

  beginKey(): Words {
    if (!this.#waiting && this.#table.size > MOST_IN_CACHE) this.#beginWaiting();
    return this.#waiting ? this.#waiting.beginKey() : this.#table.begin();
  }

  /** Ends the key, and gives the number to hand to the intakes. */
  find(): number {
    if (this.#waiting) return this.#waiting.endKey();
    const group = this.#table.find();
    if (group === this.#capacity) this.#grow();
    return group;
  }

  part(): GroupsPart {
    this.#settle();
    const { words, starts } = this.#table.keys();
    return {
      keys: { words: words.slice(), starts: starts.slice() },
      inputs: this.#states.map((_, index) => this.#inputs(index)),
    };
  }

  merge(part: Part): void {
    const { keys, inputs } = part as GroupsPart;
    const ours = new Int32Array(keys.starts.length - 1);
    this.#settle();
    for (let start = 0; start < ours.length; start += MOST_PREFETCHED)
      this.#findGroups(keys, start, Math.min(start + MOST_PREFETCHED, ours.length), ours);
    for (const [position, input] of inputs.entries()) {
      if (input instanceof Int32Array) mergeWords(this.#states[position] as WordStates, input, ours);
      else mergeValues(this.#states[position], input, ours);
    }
    // Rows that wait are folded past the states' own queues, so those must be empty.
    if (this.#waiting) this.#settle();
  }

  takeOver(earlier: this, origins: readonly ColumnOrigin[]): void {
    earlier.#settle();
    const keyCount = this.#codecs.length;
    this.#takeKeys(earlier, origins.slice(0, keyCount));
    for (const [index, origin] of origins.slice(keyCount).entries()) {
      const position = origin.position - earlier.#codecs.length;
      if (position < 0) throw cannotCarryOver(origin.name);
      const states = earlier.#states[position];
      const { convert } = origin;
      if (!convert) {
        this.#states[index] = states;
        continue;
      }
      const ours = this.#states[index];
      ours.grow(this.#capacity);
      if (states instanceof DistinctValues) {
        states.eachValue((group, value) => ours.add(group, convert(value)));
        continue;
      }
      for (let group = 0; group < this.#table.size; group++) {
        for (const value of retainedBy(earlier.#aggregates[position].fold, states.state(group), origin))
          ours.add(group, convert(value));
      }
    }
  }

  close(): number {
    this.#settle();
    return this.#table.size;
  }

  columns(start: number, end: number): Value[][] {
    const results = this.#aggregates.map(({ fold }, position) => {
      const states = this.#states[position];
      const values = states.results?.(start, end) ?? [];
      for (let group = start + values.length; group < end; group++) {
        const result = fold.result(states.state(group));
        values.push(typeof result === "bigint" ? compact(result) : result);
      }
      return values;
    });
    return [...this.#keyColumns(start, end, readCompacts), ...results];
  }

  #keyColumns(start: number, end: number, read: typeof readColumn): Value[][] {
    const { words, starts } = this.#table.keys();
    const places = starts.slice(start, end);
    const reader = new WordReader(words);
    return this.#codecs.map((codec) => read(reader, codec, places));
  }

  /** Each group keeps its number, so that states whose type has not changed serve as they are. */
  #takeKeys(earlier: this, origins: readonly ColumnOrigin[]): void {
    this.#capacity = earlier.#capacity;
    if (origins.every(({ position, convert }, index) => position === index && !convert)) {
      this.#table = earlier.#table;
      return;
    }
    for (const row of convertedRows(earlier.#table.size, (start, end) => earlier.#keyColumns(start, end, readColumn), origins)) {
      const { size } = this.#table;
      const key = this.#table.begin();
      for (const [index, codec] of this.#codecs.entries()) codec.write(key, row[index]);
      if (this.#table.find() !== size) throw cannotCarryOver(origins.find(({ convert }) => convert)?.name ?? "");
    }
    earlier.#table.free();
  }

  #beginWaiting(): void {
    this.#settle();
    this.#waiting = new WaitingRows(this.#states, (...found) => this.#findGroups(...found), this.#memory);
    this.intakes = this.#waiting.intakes;
  }

  #findGroups({ words, starts }: Keys, start: number, end: number, groups: Int32Array): void {
    const table = this.#table;
    const hashes = groups.subarray(start, end);
    for (let key = start; key < end; key++) groups[key] = table.hashOf(words, starts[key], starts[key + 1] - 1);
    table.prefetch(hashes, hashes.length);
    for (let key = start; key < end; key++) groups[key] = table.findHashed(groups[key], words, starts[key], starts[key + 1] - 1);
    while (table.size > this.#capacity) this.#grow();
  }

  #settle(): void {
    this.#waiting?.settle();
    for (const states of this.#states) states.settle?.();
  }

  #grow(): void {
    this.#capacity += 1 + (this.#capacity >> 3);
    for (const states of this.#states) states.grow(this.#capacity);
  }

  #inputs(position: number): GroupedValues | Int32Array {
    const states = this.#states[position];
    if (states instanceof WordStates && states.retained) return states.retained();
    if (states instanceof InputLog) return states.state();
    const log = new InputLog();
    for (let group = 0; group < this.#table.size; group++) {
      for (const value of this.#aggregates[position].fold.retained?.(states.state(group)) ?? []) log.add(group, value);
    }
    return log.state();
  }
}

/** `ours` has our number for each of the part's groups. */
function mergeValues(states: Accumulator, { groups, values }: GroupedValues, ours: Int32Array): void {
  for (let index = 0; index < groups.length; index++) states.add(ours[groups[index]], values[index]);
}

function mergeWords(states: WordStates, log: Int32Array, ours: Int32Array): void {
  for (let at = LOG_HEADER; at < log.length; at = nextInLog(log, at))
    states.addWords(ours[log[at + GROUP]], log, at, at + log[at + LENGTH]);
}
