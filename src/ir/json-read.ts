import type { JsonTable } from "../runtime/json/json-table.js";
import type { DataType } from "../types/data-type.js";
import type { ColonStep, PathStep, ScalarConverter } from "../types/json.js";
import type { Instance } from "./instance.js";

/**
 * What a JSON function wants from its text, for the shared scan to serve. The scan takes only strict, ordinary JSON whose
 * values fit their types; on any other row the node's own exact evaluator runs.
 */
export type JsonRead = PathRead | VaryingRead | TupleRead | SchemaRead | RootRead | VariantRead | ColonRead | TableRead;

/** The root's keys, its number of elements, or the text itself if it is well formed. */
export interface RootRead {
  readonly kind: "keys" | "length" | "text";
}

/** Whether the exact evaluator can raise an error on a row that the scan gives up on. */
export function mayRaise(read: JsonRead): boolean {
  return read.kind === "colon" || ("failsOnError" in read && read.failsOnError);
}

/** `parse_json`. The paths come from the nodes that use it. */
export interface VariantRead {
  readonly kind: "variant";
  readonly failsOnError: boolean;
}

/** `:` on a string. */
export interface ColonRead {
  readonly kind: "colon";
  readonly path: readonly ColonStep[];
}

/** The rows of `JSON_TABLE`, before their casts. */
export interface TableRead {
  readonly kind: "table";
  readonly table: JsonTable;
  readonly failsOnError: boolean;
}

/** `get_json_object`. */
export interface PathRead {
  readonly kind: "path";
  readonly path: readonly PathStep[];
}

/** `get_json_object` with a path that varies by row, which is the node's second child. */
export interface VaryingRead {
  readonly kind: "varying";
  readonly evaluator: Instance<(text: string, path: string) => string | null>;
}

/** `json_tuple`, as a struct with one string for each name. */
export interface TupleRead {
  readonly kind: "tuple";
  readonly names: readonly (string | null)[];
  /** Whether a dotted name that is not a top-level key is a nested path. */
  readonly dotted: boolean;
}

/** `from_json`. The schema is the node's type. */
export interface SchemaRead {
  readonly kind: "schema";
  readonly failsOnError: boolean;
  /** The position of the root struct's corrupt-record field, which no key fills, or -1. */
  readonly corruptOrdinal: number;
  /** Whether a `STRING` takes any other value as it is written, rather than re-serialised. */
  readonly keepsSourceText: boolean;
  /** The converter for a `FLOAT`, `DECIMAL`, `BINARY`, date or timestamp. The scan decodes the other types itself. */
  converter(type: DataType): Instance<ScalarConverter>;
}
