/** Functions that take maps apart and put them together. */
import type { MapValue, Value } from "../../../types/value.js";
import type { KeyCheck } from "../../constructors/map.js";
import { setKey } from "./sets.js";

export function mapEntries({ keys, values }: MapValue): Value[][] {
  return keys.map((key, index) => [key, values[index]]);
}

export function mapOfEntries(entries: readonly (Value[] | null)[], check: KeyCheck): MapValue | null {
  if (entries.includes(null)) return null;
  const pairs = entries as Value[][];
  return { keys: check(pairs.map((pair) => pair[0])), values: pairs.map((pair) => pair[1]) };
}

export function concatMaps(given: readonly (MapValue | null)[], check: KeyCheck): MapValue | null {
  if (given.includes(null)) return null;
  const maps = given as MapValue[];
  return { keys: check(maps.flatMap(({ keys }) => keys)), values: maps.flatMap(({ values }) => values) };
}

// A lambda over maps, or over two arrays, runs down columns that lie side by side. These make the columns.

export function mapColumns({ keys, values }: MapValue): Value[][] {
  return [keys, values];
}

export function paddedColumns(first: Value[], second: Value[]): Value[][] {
  const length = Math.max(first.length, second.length);
  return [first, second].map((column) =>
    column.length === length ? column : Array.from({ length }, (_, index) => column[index] ?? null),
  );
}

/** The keys of either map, and each map's first value for them. */
export function joinedColumns(...maps: MapValue[]): Value[][] {
  const rows = new Map<Value, number>();
  const keys: Value[] = [];
  const sides = maps.map((map) => {
    const side: Value[] = [];
    for (const [index, key] of map.keys.entries()) {
      const identity = setKey(key);
      const row = rows.get(identity) ?? keys.push(key) - 1;
      rows.set(identity, row);
      if (side[row] === undefined) side[row] = map.values[index];
    }
    return side;
  });
  return [keys, ...sides.map((side) => keys.map((_, row) => side[row] ?? null))];
}

// And these make a map of the columns and the lambda's results.

export function withResultsAsKeys(results: Value[], [, values]: Value[][], check: KeyCheck): MapValue {
  return { keys: check(results), values };
}

export function withResultsAsValues(results: Value[], [keys]: Value[][]): MapValue {
  return { keys, values: results };
}
