/** Arrays as sets. Null is an element like any other, NaN equals itself, and the two zeros are one. */
import type { Value } from "../../../types/value.js";

/** What stands for a value in a `Set` or a `Map`, among values of its own type. */
export function setKey(value: Value): Value {
  return value !== null && typeof value === "object" ? spelling(value) : value;
}

function spelling(value: Value): string {
  if (Array.isArray(value)) return `[${value.map(spelling)}]`;
  return typeof value === "string" ? `${value.length}:${value}` : `(${value})`;
}

function withPlainZeros(value: Value): Value {
  return Array.isArray(value) ? value.map(withPlainZeros) : value === 0 ? 0 : value;
}

function keysOf(array: readonly Value[]): Set<Value> {
  return new Set(array.map(setKey));
}

/** The first of each element that is not among `seen`, which it adds to. */
function unseen(array: readonly Value[], seen: Set<Value>): Value[] {
  const kept: Value[] = [];
  for (const element of array) {
    const before = seen.size;
    if (seen.add(setKey(element)).size > before) kept.push(withPlainZeros(element));
  }
  return kept;
}

export function distinctElements(array: readonly Value[]): Value[] {
  return unseen(array, new Set());
}

export function elementsOfEither(first: readonly Value[], second: readonly Value[]): Value[] {
  return unseen(first.concat(second), new Set());
}

export function elementsOfFirstOnly(first: readonly Value[], second: readonly Value[]): Value[] {
  return unseen(first, keysOf(second));
}

export function elementsOfBoth(first: readonly Value[], second: readonly Value[]): Value[] {
  const wanted = keysOf(second);
  return first.filter((element) => wanted.delete(setKey(element))).map(withPlainZeros);
}

/** Null if they share nothing but a null element might be shared. */
export function arraysOverlap(first: readonly Value[], second: readonly Value[]): boolean | null {
  if (first.length === 0 || second.length === 0) return false;
  const keys = keysOf(second);
  if (first.some((element) => element !== null && keys.has(setKey(element)))) return true;
  return keys.has(null) || first.includes(null) ? null : false;
}
