import { catalogString, type DataType } from "../types/data-type.js";
import { QueryError } from "./query-error.js";

export function raisedByQuery(message: string | null): QueryError {
  return new QueryError("USER_RAISED_EXCEPTION", message ?? "null");
}

export function unhashableType(name: string, type: DataType): QueryError {
  return new QueryError(
    `DATATYPE_MISMATCH.HASH_${type.kind.toUpperCase()}_TYPE`,
    `${name} cannot take ${catalogString(type)}, since equal ones might differ in their hashes`,
    "hash its to_json, or a map's sorted map_entries",
  );
}

export function seedNotLiteral(name: string): QueryError {
  return new QueryError(
    "INVALID_PARAMETER_VALUE.LONG",
    `the seed of ${name} must be an INT or BIGINT literal`,
    "pass one such as 42",
  );
}

export function invalidStackHeight(rows: number | null): QueryError {
  return new QueryError("DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE", `stack is asked for ${rows ?? "NULL"} rows`, "pass 1 or more");
}

/** `column` starts at 0. */
export function stackTypesDiffer(column: number, first: DataType, other: DataType): QueryError {
  return new QueryError(
    "DATATYPE_MISMATCH.STACK_COLUMN_DIFF_TYPES",
    `col${column} of stack has both ${catalogString(first)} and ${catalogString(other)}`,
    "CAST its values to one type",
  );
}
