import { duplicateMapKey, mapLengthMismatch, nullMapKey } from "../../errors/constructors.js";
import type { DataType } from "../../types/data-type.js";
import type { MapValue, Value } from "../../types/value.js";
import { comparator } from "../casts/compare.js";

/** Throws at the first key that is null or a repeat, and otherwise returns the keys as a map holds them. */
export type KeyCheck = (keys: Value[]) => Value[];

export function makeMap(keys: Value[], values: Value[], check: KeyCheck): MapValue {
  if (keys.length !== values.length) throw mapLengthMismatch(keys.length, values.length);
  return { keys: check(keys), values };
}

export function mapKeyCheck(type: DataType): KeyCheck {
  if (type.kind === "float" || type.kind === "double") return (keys) => checkByIdentity(keys.map((key) => (key === 0 ? 0 : key)));
  if (type.kind !== "binary" && type.kind !== "array" && type.kind !== "struct") return checkByIdentity;
  const compare = comparator(type);
  return (keys) => checkByOrder(keys, compare);
}

function checkByIdentity(keys: Value[]): Value[] {
  const seen = new Set<Value>();
  for (const key of keys) {
    if (key === null) throw nullMapKey();
    if (seen.has(key)) throw duplicateMapKey(keys.findIndex((other) => Object.is(other, key)) + 1, seen.size + 1);
    seen.add(key);
  }
  return keys;
}

function checkByOrder(keys: Value[], compare: (a: Value, b: Value) => number): Value[] {
  const firstNull = keys.indexOf(null);
  const order = Array.from({ length: firstNull < 0 ? keys.length : firstNull }, (_, index) => index);
  order.sort((a, b) => compare(keys[a], keys[b]));
  for (let i = 1; i < order.length; i++) {
    if (compare(keys[order[i - 1]], keys[order[i]]) === 0) throw duplicateMapKey(order[i - 1] + 1, order[i] + 1);
  }
  if (firstNull >= 0) throw nullMapKey();
  return keys;
}
