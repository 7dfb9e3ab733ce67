import { catalogString, type DataType } from "../types/data-type.js";
import { QueryError } from "./query-error.js";

export function notWritableAsJson(type: DataType): QueryError {
  return new QueryError(
    "DATATYPE_MISMATCH.INVALID_JSON_SCHEMA",
    `to_json takes a struct, an array or a map, but got ${catalogString(type)}`,
    "wrap the value in struct(…) or array(…)",
  );
}
