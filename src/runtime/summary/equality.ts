/** When two values are the same key, and how rows compare. */
import type { DataType } from "../../types/data-type.js";
import type { MapValue, Value } from "../../types/value.js";
import { comparator } from "../casts/compare.js";
import type { Ordering } from "./summary.js";

/** Gives keys that Spark takes for equal one form: a zero loses its sign, and a map's entries are sorted. */
export function keyNormaliser(type: DataType): (value: Value) => Value {
  const present = presentNormaliser(type) as (value: Value) => Value;
  return (value) => (value === null ? null : present(value));
}

function presentNormaliser(type: DataType): (value: never) => Value {
  if (type.kind === "array") {
    const element = keyNormaliser(type.elementType);
    return (array: Value[]) => array.map(element);
  }
  if (type.kind === "struct") {
    const fields = type.fields.map((field) => keyNormaliser(field.dataType));
    return (struct: Value[]) => struct.map((value, ordinal) => fields[ordinal](value));
  }
  if (type.kind !== "map") return (value: Value) => (value === 0 ? 0 : value);
  const [key, item, compare] = [keyNormaliser(type.keyType), keyNormaliser(type.valueType), comparator(type.keyType)];
  return ({ keys, values }: MapValue) => {
    const order = keys.map((_, index) => index).sort((a, b) => compare(keys[a], keys[b]));
    return { keys: order.map((index) => key(keys[index])), values: order.map((index) => item(values[index])) };
  };
}

/** A primitive that two normalised values of one type share only if they are equal, to serve as the key of a `Map`. */
export function identityOf(value: Value): Value {
  return typeof value === "object" && value !== null ? textOf(value) : value;
}

function textOf(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (Array.isArray(value)) return `[${value.map(textOf)}]`;
  return typeof value === "object" && value !== null ? `{${Object.values(value).map(textOf)}}` : String(value);
}

/** Compares rows that begin with these keys. */
export function rowComparator(keys: readonly Ordering[]): (a: readonly Value[], b: readonly Value[]) => number {
  const comparators = keys.map(({ type }) => comparator(type));
  return (a, b) => {
    for (let index = 0; index < keys.length; index++) {
      const { isDescending, nullsFirst } = keys[index];
      const order =
        a[index] === null || b[index] === null
          ? (Number(b[index] === null) - Number(a[index] === null)) * (nullsFirst ? 1 : -1)
          : comparators[index](a[index], b[index]) * (isDescending ? -1 : 1);
      if (order !== 0) return order;
    }
    return 0;
  };
}
