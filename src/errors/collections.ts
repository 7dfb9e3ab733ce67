import { catalogString, type DataType } from "../types/data-type.js";
import { QueryError } from "./query-error.js";

export function invalidArrayIndex(index: number, length: number): QueryError {
  return new QueryError(
    "INVALID_ARRAY_INDEX",
    `the index ${index} is outside an array of length ${length}`,
    "count from 0, or use get(array, index) for NULL instead",
  );
}

export function invalidElementIndex(index: number, length: number): QueryError {
  return new QueryError(
    "INVALID_ARRAY_INDEX_IN_ELEMENT_AT",
    `the index ${index} is outside an array of length ${length}`,
    "use try_element_at for NULL instead",
  );
}

export function indexOfZero(): QueryError {
  return new QueryError("INVALID_INDEX_OF_ZERO", "element_at has no index 0", "the first element is 1, and the last is -1");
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
