/** Functions that compare an array's elements. */
import { comparatorGaveNull } from "../../../errors/collections.js";
import type { Value } from "../../../types/value.js";
import type { Comparator } from "../../casts/compare.js";

/** The first of the greatest elements if `sign` is 1, and of the least if it is -1. */
export function extremeElement(array: readonly Value[], compare: Comparator, sign: number): Value {
  let best: Value = null;
  for (const element of array) {
    if (element !== null && (best === null || sign * compare(element, best) > 0)) best = element;
  }
  return best;
}

/** From 1, or 0 if it is not there. */
export function elementPosition(array: readonly Value[], sought: Value, compare: Comparator): bigint {
  return BigInt(array.findIndex((element) => element !== null && compare(element, sought) === 0) + 1);
}

/** `nullRank` is -1 if null counts as the least value, and 1 if as the greatest. */
export function sortElements(array: readonly Value[], isAscending: boolean, compare: Comparator, nullRank: number): Value[] {
  const sign = isAscending ? 1 : -1;
  return array.toSorted(
    (a, b) => sign * (a === null || b === null ? nullRank * (Number(a === null) - Number(b === null)) : compare(a, b)),
  );
}

export function sortElementsBy(array: readonly Value[], compare: (a: Value, b: Value) => Value): Value[] {
  return array.toSorted((a, b) => {
    const order = compare(a, b);
    if (order === null) throw comparatorGaveNull();
    return order as number;
  });
}
