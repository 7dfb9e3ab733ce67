import { type ByKind, forKind } from "../../types/by-kind.js";
import { BinaryType, type DataType, IntegerType, LongType } from "../../types/data-type.js";
import { innerTypes } from "../../types/kinds.js";

/**
 * How a vector holds a type's values, which are those of `types/value.ts`.
 *
 * | Layout | Parts |
 * | --- | --- |
 * | `none` | Only nulls |
 * | `flag` | A byte each, 0 or 1 |
 * | `int32`, `int64`, `float32`, `float64` | The typed array of that name |
 * | `int128` | Two words each in a `BigInt64Array`, the low one first |
 * | `text`, `bytes` | Offsets into bytes. Text is valid UTF-8 |
 * | `list`, `map` | Offsets into the elements, or into the keys and the values |
 * | `struct` | A child for each field, or for the months, days and microseconds of a calendar interval |
 * | `variant` | As the struct of `storedVariantType` |
 */
export type Layout = ScalarLayout | "list" | "map" | "struct" | "variant";
export type ScalarLayout = "none" | "flag" | "int32" | "int64" | "int128" | "float32" | "float64" | "text" | "bytes";

export const MAX_INT64_PRECISION = 18;

const LAYOUTS: ByKind<Layout> = {
  void: () => "none",
  boolean: () => "flag",
  tinyint: () => "int32",
  smallint: () => "int32",
  int: () => "int32",
  bigint: () => "int64",
  float: () => "float32",
  double: () => "float64",
  decimal: ({ precision }) => (precision > MAX_INT64_PRECISION ? "int128" : "int64"),
  string: () => "text",
  binary: () => "bytes",
  date: () => "int32",
  timestamp: () => "int64",
  timestamp_ntz: () => "int64",
  interval_day_time: () => "int64",
  interval_year_month: () => "int32",
  interval: () => "struct",
  array: () => "list",
  map: () => "map",
  struct: () => "struct",
  variant: () => "variant",
};

export function layoutOf(type: DataType): Layout {
  return forKind(LAYOUTS, type);
}

export function childTypes(type: DataType): DataType[] {
  if (type.kind === "interval") return [IntegerType(), IntegerType(), LongType()];
  return type.kind === "variant" ? [BinaryType(), BinaryType()] : innerTypes(type);
}

/** How a row loop reads and writes a vector. With `values`, for the types that are rare, it goes by way of JavaScript values. */
export type LoopLayout = Exclude<Layout, "none" | "int128" | "bytes" | "variant"> | "values";

export function loopLayoutOf(type: DataType): LoopLayout {
  const layout = layoutOf(type);
  const isRare = layout === "none" || layout === "int128" || layout === "bytes" || layout === "variant";
  return isRare || type.kind === "interval" ? "values" : layout;
}
