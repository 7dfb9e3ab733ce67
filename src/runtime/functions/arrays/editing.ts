/** Functions that make an array from the elements of others. */
import { indexOfZero, invalidSlice } from "../../../errors/collections.js";
import type { Value } from "../../../types/value.js";
import type { Comparator } from "../../casts/compare.js";
import { checkCount, checkLength, footprint } from "../limits.js";

/** `position` counts from 1, or back from -1, which appends. A gap is filled with nulls. */
export function insertElement(array: readonly Value[] | null, position: number | null, element: Value): Value[] | null {
  if (array === null || position === null) return null;
  if (position === 0) throw indexOfZero("array_insert");
  const gap = Math.abs(position) - 1 - array.length;
  if (gap <= 0) return array.toSpliced(position > 0 ? position - 1 : array.length + 1 + position, 0, element);
  checkCount("array_insert", Math.abs(position));
  const nulls = new Array<Value>(gap).fill(null);
  return position > 0 ? array.concat(nulls, [element]) : [element].concat(nulls, array);
}

export function withoutNulls(array: readonly Value[]): Value[] {
  return array.filter((element) => element !== null);
}

export function withoutElement(array: readonly Value[], unwanted: Value, compare: Comparator): Value[] {
  return array.filter((element) => element === null || compare(element, unwanted) !== 0);
}

export function repeatElement(element: Value, count: number | null): Value[] | null {
  if (count === null) return null;
  checkCount("array_repeat", count);
  checkLength("array_repeat", count * footprint(element));
  return new Array<Value>(Math.max(count, 0)).fill(element);
}

/** `start` counts from 1, or back from the end if negative. */
export function sliceArray(array: readonly Value[], start: number, length: number): Value[] {
  if (start === 0) throw invalidSlice("START", start);
  if (length < 0) throw invalidSlice("LENGTH", length);
  const from = start > 0 ? start - 1 : array.length + start;
  return from < 0 ? [] : array.slice(from, from + length);
}

export function flattenArrays(arrays: readonly (Value[] | null)[]): Value[] | null {
  const elements: Value[] = [];
  for (const array of arrays) {
    if (array === null) return null;
    for (const element of array) elements.push(element);
  }
  return elements;
}

export function reverseItems(items: Value[] | Uint8Array): Value[] | Uint8Array {
  return items.toReversed();
}

/** A struct for each position, as far as the longest array goes. */
export function zipArrays(arrays: readonly (Value[] | null)[]): Value[][] | null {
  if (arrays.includes(null)) return null;
  const columns = arrays as Value[][];
  const length = columns.reduce((longest, column) => Math.max(longest, column.length), 0);
  return Array.from({ length }, (_, index) => columns.map((column) => column[index] ?? null));
}
