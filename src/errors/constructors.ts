import { catalogString, type DataType } from "../types/data-type.js";
import { QueryError } from "./query-error.js";

export function nullMapKey(): QueryError {
  return new QueryError("NULL_MAP_KEY", "a map's key cannot be NULL", "replace it with coalesce, or filter the row out");
}

/** Positions start at 1. */
export function duplicateMapKey(first: number, second: number): QueryError {
  return new QueryError("DUPLICATED_MAP_KEY", `keys ${first} and ${second} of a map are equal`, "make the keys distinct");
}

export function mapLengthMismatch(keys: number, values: number): QueryError {
  return new QueryError(
    "MAP_KEY_VALUE_DIFF_SIZES",
    `a map has ${keys} keys but ${values} values`,
    "pass arrays of the same length",
  );
}

export function invalidMapKeyType(type: DataType): QueryError {
  return new QueryError(
    "DATATYPE_MISMATCH.INVALID_MAP_KEY_TYPE",
    `a map's key cannot hold a map, but is ${catalogString(type)}`,
    "turn the key into text with to_json",
  );
}

export function mapPartsDiffer(part: "key" | "value"): QueryError {
  return new QueryError(
    `DATATYPE_MISMATCH.CREATE_MAP_${part.toUpperCase()}_DIFF_TYPES`,
    `the ${part}s of a map have no common type`,
    "CAST them to one type, or use named_struct",
  );
}

/** The position starts at 1. */
export function fieldNameNotConstant(position: number): QueryError {
  return new QueryError(
    "DATATYPE_MISMATCH.CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING",
    `argument ${position} of named_struct names a field, so it must be a constant string`,
    "call it as named_struct('a', 1, 'b', 2)",
  );
}

export function collationNotConstant(): QueryError {
  return new QueryError("NON_FOLDABLE_ARGUMENT", "a collation must be the same for every row", "pass a literal");
}

export function collationNotString(): QueryError {
  return new QueryError("UNEXPECTED_INPUT_TYPE", "a collation's name must be a string", "pass one such as 'UTF8_LCASE'");
}
