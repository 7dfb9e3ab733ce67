/** The aggregates that keep all their values, or all the different ones. */
import { engineLimitExceeded } from "../../errors/summary.js";
import type { DataType } from "../../types/data-type.js";
import type { Value } from "../../types/value.js";
import { comparator } from "../casts/compare.js";
import { codecOf } from "../summary/codecs.js";
import { identityOf, rowComparator } from "../summary/equality.js";
import type { Fold, Ordering } from "../summary/summary.js";
import { ValueLists } from "../summary/value-lists.js";
import { PackedTallies, TALLY_BYTES, type Tally } from "./packed-tallies.js";

/** An array's slot, with the room that V8 keeps spare. */
const SLOT_BYTES = 16;
/** V8's longest string. */
const MOST_UNITS = 2 ** 29 - 24;

function gathering(type: DataType, result: (items: Value[]) => Value): Fold<Value[], Value> {
  const codec = codecOf(type);
  return {
    start: () => [],
    add(items, item, memory) {
      memory.countEntry(items.length, SLOT_BYTES);
      items.push(memory.keep(item));
      return items;
    },
    result,
    retained: (items) => items,
    overWords: (memory) => new ValueLists(codec, memory),
  };
}

export function collectedValues(type: DataType): Fold<Value[], Value> {
  return gathering(type, (items) => items);
}

/** With any `orderings` it takes rows of the keys and then the value, and otherwise the values themselves. */
export function joinedValues(
  type: DataType,
  delimiter: string | Uint8Array,
  orderings: readonly Ordering[],
): Fold<Value[], Value> {
  const compare = rowComparator(orderings);
  return gathering(type, (items) => {
    if (items.length === 0) return null;
    const parts = orderings.length === 0 ? items : (items as Value[][]).sort(compare).map((row) => row[orderings.length]);
    const length = (parts as string[]).reduce((sum, part) => sum + part.length + delimiter.length, -delimiter.length);
    if (length > MOST_UNITS) throw engineLimitExceeded();
    return typeof delimiter === "string" ? parts.join(delimiter) : joinBytes(parts as Uint8Array[], delimiter, length);
  });
}

function joinBytes(parts: readonly Uint8Array[], delimiter: Uint8Array, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  let at = 0;
  for (const [index, part] of parts.entries()) {
    if (index > 0) bytes.set(delimiter, at - delimiter.length);
    bytes.set(part, at);
    at += part.length + delimiter.length;
  }
  return bytes;
}

/** A `Map` by each value's identity, or an array where generated code has counted. */
export type Tallies = { values(): Iterable<Tally> } | null;

/** Counts each different value. If it `isWeighted`, it takes pairs of a value and how many times that counts. */
export function tallying(type: DataType, isWeighted: boolean, result: (tallies: Tally[]) => Value): Fold<Tallies, Value> {
  const codec = codecOf(type);
  return {
    start: () => null,
    add(state, input, memory) {
      const value = isWeighted ? (input as Value[])[0] : input;
      const count = isWeighted ? Number((input as Value[])[1]) : 1;
      if (count === 0) return state;
      if (!state) memory.countObjects(2 * TALLY_BYTES);
      const tallies = (state ?? new Map()) as Map<Value, Tally>;
      // A Map takes the two zeros for one key.
      const identity = Object.is(value, -0) ? "-0" : identityOf(value);
      const tally = tallies.get(identity);
      if (tally) tally.count += count;
      else {
        memory.countEntry(tallies.size, TALLY_BYTES);
        const kept = memory.keep(value);
        tallies.set(identity === value ? kept : memory.keep(identity), { value: kept, count });
      }
      return tallies;
    },
    result: (tallies) => tallies && result(Array.isArray(tallies) ? tallies : [...tallies.values()]),
    *retained(tallies) {
      for (const { value, count } of tallies?.values() ?? []) {
        if (isWeighted) yield [value, BigInt(count)];
        else for (let left = count; left > 0; left--) yield value;
      }
    },
    overWords: isWeighted ? undefined : (memory) => new PackedTallies(codec, memory),
  };
}

/** Of values that are as frequent, `sign` 1 takes the greatest, -1 the least, and 0 the first seen. */
export function commonestValue(type: DataType, sign: number): Fold<Tallies, Value> {
  const compare = comparator(type);
  const beats = (a: Tally, b: Tally): boolean =>
    a.count === b.count ? sign !== 0 && compare(a.value, b.value) * sign > 0 : a.count > b.count;
  return tallying(type, false, (tallies) => tallies.reduce((best, tally) => (beats(tally, best) ? tally : best)).value);
}
