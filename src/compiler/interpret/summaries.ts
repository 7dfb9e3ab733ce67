/** The interpreter's groups and sort: a `Map`, an array, and the aggregates' plain folds. */

import type { GroupSink, SortSink } from "../../ir/plan.js";
import { STATE_BYTES } from "../../runtime/summary/accumulators.js";
import { identityOf, rowComparator } from "../../runtime/summary/equality.js";
import type { Memory } from "../../runtime/summary/memory.js";
import type { BeginSummary, Part, Summary } from "../../runtime/summary/summary.js";
import type { Value } from "../../types/value.js";

const ENTRY_BYTES = 48;
const GROUP_BYTES = 200;

/** Takes each row as the values of all that its sink keeps. As a part, it only lists them. */
export abstract class PlainSummary implements Summary {
  readonly #listed: Value[][] | undefined;

  constructor(isPart: boolean) {
    this.#listed = isPart ? [] : undefined;
  }

  add(row: Value[]): void {
    if (this.#listed) this.#listed.push(row);
    else this.take(row);
  }

  part(): Part {
    return this.#listed as Value[][];
  }

  merge(part: Part): void {
    for (const row of part as Value[][]) this.add(row);
  }

  columns(start: number, end: number): Value[][] {
    const rows = Array.from({ length: end - start }, (_, offset) => this.result(start + offset));
    return rows[0].map((_, position) => rows.map((row) => row[position]));
  }

  abstract close(): number;
  protected abstract take(row: Value[]): void;
  protected abstract result(index: number): Value[];
}

export function plainSummary(sink: GroupSink | SortSink): BeginSummary {
  return (memory, isPart) =>
    sink.kind === "group" ? new PlainGroups(sink, memory, isPart) : new PlainSort(sink, memory, isPart);
}

interface Group {
  readonly keys: Value[];
  readonly states: unknown[];
  /** For each aggregate with `DISTINCT`, the values that it has had. */
  readonly seen: (Map<Value, Value> | undefined)[];
}

class PlainGroups extends PlainSummary {
  readonly #sink: GroupSink;
  readonly #memory: Memory;
  readonly #byKeys = new Map<Value, Group>();
  readonly #groups: Group[] = [];

  constructor(sink: GroupSink, memory: Memory, isPart: boolean) {
    super(isPart);
    this.#sink = sink;
    this.#memory = memory;
    if (sink.keys.length === 0) this.#groupOf([]);
  }

  close(): number {
    return this.#groups.length;
  }

  protected take(row: Value[]): void {
    const { keys, aggregates } = this.#sink;
    const { states, seen } = this.#groupOf(row.slice(0, keys.length));
    for (const [position, { fold }] of aggregates.entries()) {
      const value = row[keys.length + position];
      if (value === null || !this.#isNew(value, seen[position])) continue;
      states[position] = fold.value.add(states[position], value as never, this.#memory);
    }
  }

  protected result(index: number): Value[] {
    const { keys, states } = this.#groups[index];
    return [...keys, ...this.#sink.aggregates.map(({ fold }, position) => fold.value.result(states[position]))];
  }

  #groupOf(keys: Value[]): Group {
    const identity = identityOf(keys);
    let group = this.#byKeys.get(identity);
    if (!group) {
      const { aggregates } = this.#sink;
      const seen = aggregates.map(({ isDistinct }) => (isDistinct ? new Map() : undefined));
      const bytes = GROUP_BYTES * (1 + seen.filter(Boolean).length) + STATE_BYTES * aggregates.length;
      this.#memory.countEntry(this.#groups.length, bytes);
      group = { keys: this.#memory.keep(keys), states: aggregates.map(({ fold }) => fold.value.start()), seen };
      this.#byKeys.set(this.#memory.keep(identity), group);
      this.#groups.push(group);
    }
    return group;
  }

  #isNew(value: Value, seen: Map<Value, Value> | undefined): boolean {
    if (!seen) return true;
    if (seen.has(identityOf(value))) return false;
    this.#memory.countEntry(seen.size, ENTRY_BYTES);
    seen.set(this.#memory.keep(identityOf(value)), this.#memory.keep(value));
    return true;
  }
}

class PlainSort extends PlainSummary {
  readonly #compare: (a: Value[], b: Value[]) => number;
  readonly #limit: number;
  readonly #memory: Memory;
  readonly #rows: Value[][] = [];

  constructor({ keys, limit }: SortSink, memory: Memory, isPart: boolean) {
    super(isPart);
    this.#compare = rowComparator(keys.map((key) => ({ ...key, type: key.expression.dataType })));
    this.#limit = limit;
    this.#memory = memory;
  }

  close(): number {
    for (const dropped of this.#rows.sort(this.#compare).splice(this.#limit)) this.#memory.release(dropped);
    return this.#rows.length;
  }

  protected take(row: Value[]): void {
    this.#memory.countEntry(this.#rows.length, 0);
    if (this.#rows.push(this.#memory.keep(row)) > 2 * this.#limit) this.close();
  }

  protected result(index: number): Value[] {
    return this.#rows[index];
  }
}
