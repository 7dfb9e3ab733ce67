import { indexOfZero, invalidArrayIndex, invalidElementIndex } from "../../errors/collections.js";
import type { MapValue, Value } from "../../types/value.js";
import { checkCount } from "./limits.js";

/** Only for a type whose values `===` cannot compare. */
type Comparator = (a: Value, b: Value) => number;

/** `array[index]`, from 0. */
export function arrayItem(array: readonly Value[], index: number, failsOutside: boolean): Value {
  if (index >= 0 && index < array.length) return array[index];
  if (failsOutside) throw invalidArrayIndex(index, array.length);
  return null;
}

/** `element_at`, from 1, or back from the end if negative. */
export function arrayElementAt(array: readonly Value[], index: number, failsOutside: boolean): Value {
  if (index === 0) throw indexOfZero();
  if (Math.abs(index) <= array.length) return array[index > 0 ? index - 1 : array.length + index];
  if (failsOutside) throw invalidElementIndex(index, array.length);
  return null;
}

/** The value of the first such key. */
export function mapItem(map: MapValue, key: Value, compare?: Comparator): Value {
  const position = positionAmong(map.keys, key, compare);
  return position < 0 ? null : map.values[position];
}

/** Null if it is not found but a null element might be it. */
export function arrayContains(array: readonly Value[], sought: Value, compare?: Comparator): boolean | null {
  return positionAmong(array, sought, compare) >= 0 || (array.includes(null) ? null : false);
}

function positionAmong(values: readonly Value[], sought: Value, compare: Comparator | undefined): number {
  if (compare === undefined) return values.indexOf(sought);
  return values.findIndex((value) => value !== null && compare(value, sought) === 0);
}

export function concatArrays(first: readonly Value[], ...rest: Value[][]): Value[] {
  checkCount(
    "concat",
    rest.reduce((count, array) => count + array.length, first.length),
  );
  return first.concat(...rest);
}

/** For an index, counted from `base`, that lies past the end. */
export function failOutside(index: number, size: number, base: 0 | 1): never {
  throw (base === 0 ? invalidArrayIndex : invalidElementIndex)(index, size);
}
