/** Spark's order of values. Each function returns a number below, at or above zero. */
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

/** Compares two values that are not null, of any type without a map in it. */
export function comparator(type: DataType): Comparator {
  switch (type.kind) {
    case "string":
      return compareStrings as Comparator;
    case "float":
    case "double":
      return compareDoubles as Comparator;
    case "binary":
      return sequenceComparator(() => comparePrimitives as Comparator) as Comparator;
    case "array": {
      const compareElements = comparator(type.elementType);
      return sequenceComparator(() => compareElements) as Comparator;
    }
    case "struct": {
      const compareFields = type.fields.map((field) => comparator(field.dataType));
      return sequenceComparator((index) => compareFields[index]) as Comparator;
    }
    default:
      return comparePrimitives as Comparator;
  }
}

export function valueSet(values: readonly Value[]): ReadonlySet<Value> {
  return new Set(values);
}
