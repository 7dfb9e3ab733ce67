import type { TaggedVariant } from "./variant.js";

/**
 * A value as both backends hold it between input and output. Never `undefined`.
 *
 * | Type | Value |
 * | --- | --- |
 * | `STRING`, `BOOLEAN` | string, boolean |
 * | `TINYINT` to `INT`, `DOUBLE` | number; an integer is never `-0` |
 * | `FLOAT` | number, already through `Math.fround` |
 * | `BIGINT` | bigint |
 * | `DECIMAL` | bigint, unscaled: the type has the scale |
 * | `DATE` | number of days since 1970 |
 * | `TIMESTAMP`, `TIMESTAMP_NTZ` | bigint of microseconds since 1970 |
 * | Day-time, year-month `INTERVAL` | bigint of microseconds, number of months |
 * | Calendar `INTERVAL` | `CalendarInterval` |
 * | `BINARY` | `Uint8Array` |
 * | `ARRAY`, `STRUCT` | array; a struct's fields go by position, since names may repeat |
 * | `MAP` | `MapValue`, since `from_json` keeps repeated keys |
 * | `VARIANT` | `Variant` |
 *
 * Values are shared between expressions, so nothing changes one after making it.
 */
export type Value = null | string | boolean | number | bigint | Uint8Array | MapValue | TaggedVariant | Value[];

export interface MapValue {
  readonly keys: Value[];
  readonly values: Value[];
}
