/** Spark's order of values. Each function returns a number below, at or above zero. */
import { type ByKind, forKind } from "../../types/by-kind.js";
import type { DataType } from "../../types/data-type.js";
import type { Value } from "../../types/value.js";

export type Comparator = (a: Value, b: Value) => number;

/** By code point, as UTF-8 bytes sort. JavaScript's own order puts surrogates before U+E000 to U+FFFF. */
export function compareStrings(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  for (let index = 0; index < length; index++) {
    const left = a.charCodeAt(index);
    const right = b.charCodeAt(index);
    if (left !== right) return codePointRank(left) - codePointRank(right);
  }
  return a.length - b.length;
}

function codePointRank(unit: number): number {
  return unit >= 0xd800 && unit < 0xe000 ? unit + 0x10000 : unit;
}

/** NaN equals itself and is above all else; the two zeros are equal. */
export function compareDoubles(a: number, b: number): number {
  return a < b ? -1 : a > b ? 1 : a === b ? 0 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

function comparePrimitives(a: number | bigint | boolean, b: number | bigint | boolean): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Item by item, with null first, and a prefix before what it begins. */
function sequenceComparator(comparatorAt: (index: number) => Comparator): (a: Value[], b: Value[]) => number {
  return (a, b) => {
    const length = Math.min(a.length, b.length);
    for (let index = 0; index < length; index++) {
      const left = a[index];
      const right = b[index];
      const order =
        left === null || right === null ? Number(right === null) - Number(left === null) : comparatorAt(index)(left, right);
      if (order !== 0) return order;
    }
    return a.length - b.length;
  };
}

const byOperator = (): typeof comparePrimitives => comparePrimitives;

const COMPARATORS: ByKind<(a: never, b: never) => number> = {
  void: byOperator,
  boolean: byOperator,
  tinyint: byOperator,
  smallint: byOperator,
  int: byOperator,
  bigint: byOperator,
  decimal: byOperator,
  date: byOperator,
  timestamp: byOperator,
  timestamp_ntz: byOperator,
  interval_day_time: byOperator,
  interval_year_month: byOperator,
  // SQL gives these no order, but they can be equal, as keys.
  interval: () => sequenceComparator(() => comparePrimitives as Comparator),
  float: () => compareDoubles,
  double: () => compareDoubles,
  string: () => compareStrings,
  binary: () => sequenceComparator(() => comparePrimitives as Comparator),
  array({ elementType }) {
    const compareElements = comparator(elementType);
    return sequenceComparator(() => compareElements);
  },
  struct({ fields }) {
    const compareFields = fields.map((field) => comparator(field.dataType));
    return sequenceComparator((index) => compareFields[index]);
  },
  map: () => unordered,
  variant: () => unordered,
};

function unordered(): never {
  throw new Error("The analyser lets no query compare values of this type");
}

/** Compares two values that are not null. */
export function comparator(type: DataType): Comparator {
  return forKind(COMPARATORS, type) as Comparator;
}

export function valueSet(values: readonly Value[]): ReadonlySet<Value> {
  return new Set(values);
}
