/** The interpreter's groups and sort: a `Map`, an array, and the aggregates' plain folds. */

import { cannotCarryOver } from "../../errors/summary.js";
import type { GroupSink, SortSink } from "../../ir/plan.js";
import { STATE_BYTES } from "../../runtime/summary/accumulators.js";
import { identityOf, rowComparator } from "../../runtime/summary/equality.js";
import type { Memory } from "../../runtime/summary/memory.js";
import { retainedBy, valueFrom } from "../../runtime/summary/origins.js";
import type { BeginSummary, ColumnOrigin, Part, Summary } from "../../runtime/summary/summary.js";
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

  abstract takeOver(earlier: this, origins: readonly ColumnOrigin[]): void;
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
  readonly #groupBytes: number;
  readonly #byKeys = new Map<Value, Group>();
  readonly #groups: Group[] = [];

  constructor(sink: GroupSink, memory: Memory, isPart: boolean) {
    super(isPart);
    this.#sink = sink;
    this.#memory = memory;
    this.#groupBytes = sink.aggregates.reduce(
      (bytes, { isDistinct }) => bytes + STATE_BYTES + (isDistinct ? GROUP_BYTES : 0),
      GROUP_BYTES,
    );
    if (sink.keys.length === 0) this.#groupOf([]);
  }

  takeOver(earlier: this, origins: readonly ColumnOrigin[]): void {
    const keyCount = this.#sink.keys.length;
    for (const [number, old] of earlier.#groups.entries()) {
      const group = this.#groupOf(origins.slice(0, keyCount).map((origin) => valueFrom(origin, (at) => old.keys[at])));
      if (group !== this.#groups[number]) throw cannotCarryOver(origins.find(({ convert }) => convert)?.name ?? "");
      for (const [index, origin] of origins.slice(keyCount).entries()) {
        const at = origin.position - old.keys.length;
        if (at < 0) throw cannotCarryOver(origin.name);
        if (origin.convert) {
          const values = old.seen[at]?.values() ?? retainedBy(earlier.#sink.aggregates[at].fold.value, old.states[at], origin);
          for (const value of values) this.#addTo(group, index, origin.convert(value));
        } else [group.states[index], group.seen[index]] = [old.states[at], old.seen[at]];
      }
      this.#memory.countObjects(-earlier.#groupBytes);
      for (const value of [old.keys, identityOf(old.keys)]) this.#memory.release(value);
    }
  }

  close(): number {
    return this.#groups.length;
  }

  protected take(row: Value[]): void {
    const keyCount = this.#sink.keys.length;
    const group = this.#groupOf(row.slice(0, keyCount));
    for (const [position, value] of row.slice(keyCount).entries()) this.#addTo(group, position, value);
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
      this.#memory.countEntry(this.#groups.length, this.#groupBytes);
      group = { keys: this.#memory.keep(keys), states: aggregates.map(({ fold }) => fold.value.start()), seen };
      this.#byKeys.set(this.#memory.keep(identity), group);
      this.#groups.push(group);
    }
    return group;
  }

  #addTo({ states, seen }: Group, position: number, value: Value): void {
    if (value === null || !this.#isNew(value, seen[position])) return;
    states[position] = this.#sink.aggregates[position].fold.value.add(states[position], value as never, this.#memory);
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

  takeOver(earlier: this, origins: readonly ColumnOrigin[]): void {
    for (const row of earlier.#rows) {
      this.#memory.release(row);
      this.take(origins.map((origin) => valueFrom(origin, (position) => row[position])));
    }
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
