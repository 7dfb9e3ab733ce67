import { catalogString, type DataType } from "../types/data-type.js";
import { QueryError } from "./query-error.js";

export function invalidArrayIndex(
  index: number,
  length: number,
  hint = "count from 0, or use get(array, index) for NULL instead",
): QueryError {
  return new QueryError("INVALID_ARRAY_INDEX", `the index ${index} is outside an array of length ${length}`, hint);
}

export function invalidElementIndex(index: number, length: number): QueryError {
  return new QueryError(
    "INVALID_ARRAY_INDEX_IN_ELEMENT_AT",
    `the index ${index} is outside an array of length ${length}`,
    "use try_element_at for NULL instead",
  );
}

export function indexOfZero(name = "element_at"): QueryError {
  return new QueryError("INVALID_INDEX_OF_ZERO", `${name} has no index 0`, "the first element is 1, and the last is -1");
}

export function notExtractable(type: DataType): QueryError {
  return new QueryError(
    "INVALID_EXTRACT_BASE_FIELD_TYPE",
    `[…] needs an ARRAY, a MAP or a STRUCT, but got ${catalogString(type)}`,
    "parse JSON text with from_json first",
  );
}

export function untypedNullArgument(name: string): QueryError {
  return new QueryError("DATATYPE_MISMATCH.NULL_TYPE", `${name} cannot take an untyped NULL`, "give it a type with CAST");
}

/** `held` is the type of an array's elements, or of a map's keys. */
export function soughtTypeMismatch(name: string, collection: "ARRAY" | "MAP", held: DataType, sought: DataType): QueryError {
  return new QueryError(
    `DATATYPE_MISMATCH.${collection}_FUNCTION_DIFF_TYPES`,
    `${name} cannot look for ${catalogString(sought)} among ${catalogString(held)}`,
    "convert one of them with CAST",
  );
}

export function elementTypeMismatch(name: string, first: DataType, second: DataType): QueryError {
  return new QueryError(
    "DATATYPE_MISMATCH.ARRAY_FUNCTION_DIFF_TYPES",
    `${name} cannot put ${catalogString(first)} and ${catalogString(second)} together`,
    "convert one of them with CAST",
  );
}

export function invalidSlice(parameter: "START" | "LENGTH", value: number): QueryError {
  return new QueryError(
    `INVALID_PARAMETER_VALUE.${parameter}`,
    `the ${parameter.toLowerCase()} of slice is ${value}`,
    parameter === "START" ? "the first element is 1, and the last is -1" : "pass 0 or more",
  );
}

export function comparatorNotInteger(type: DataType): QueryError {
  return new QueryError(
    "DATATYPE_MISMATCH.UNEXPECTED_RETURN_TYPE",
    `the lambda of array_sort must give an INT, but gives ${catalogString(type)}`,
    "write it as CASE WHEN a < b THEN -1 WHEN a > b THEN 1 ELSE 0 END",
  );
}

export function comparatorGaveNull(): QueryError {
  return new QueryError(
    "COMPARATOR_RETURNS_NULL",
    "the lambda of array_sort gave NULL",
    "remove NULL elements with array_compact",
  );
}

export function sequenceTypeMismatch(): QueryError {
  return new QueryError(
    "DATATYPE_MISMATCH.SEQUENCE_WRONG_INPUT_TYPES",
    "sequence takes integers, or two dates or timestamps and an interval",
    "convert its arguments with CAST",
  );
}

export function sequenceNeverEnds(): QueryError {
  return new QueryError(
    "INVALID_PARAMETER_VALUE.STEP",
    "the step of sequence does not lead from its start to its stop",
    "give the step the sign of stop - start",
  );
}
