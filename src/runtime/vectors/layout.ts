import { type ByKind, forKind } from "../../types/by-kind.js";
import type { DataType } from "../../types/data-type.js";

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
 * | `struct` | A child for each field |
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
