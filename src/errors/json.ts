import { catalogString, type DataType } from "../types/data-type.js";
import { QueryError, quoted } from "./query-error.js";

const PERMISSIVE_HINT = "to get nulls for such rows, set the option mode to PERMISSIVE";

/** FAILFAST's error. `misfit` is the first value that did not fit, if the fault was not one of syntax. */
export function malformedRecord(
  text: string,
  schema: DataType,
  field: string | undefined,
  misfit: { readonly type: DataType; readonly token: string } | undefined,
): QueryError {
  const fail = (subclass: string, cause: string, hint = PERMISSIVE_HINT): QueryError =>
    new QueryError(`MALFORMED_RECORD_IN_PARSING.${subclass}`, `from_json cannot read ${quoted(text)}: ${cause}`, hint);
  if (!misfit) return fail("WITHOUT_SUGGESTION", "it is malformed JSON, or null");
  const { type, token } = misfit;
  if (type === schema && type.kind === "struct" && token === "[") {
    return fail("CANNOT_PARSE_JSON_ARRAYS_AS_STRUCTS", "it is an array, and the schema is a struct", "use ARRAY<STRUCT<…>>");
  }
  const isFloatingString = token === "string" && (type.kind === "float" || type.kind === "double");
  const cause = `a value${field === undefined ? "" : ` in the field ${quoted(field)}`} does not fit ${catalogString(type)}`;
  return fail(isFloatingString ? "CANNOT_PARSE_STRING_AS_DATATYPE" : "WITHOUT_SUGGESTION", cause);
}

export function malformedSample(text: string, position: number): QueryError {
  return new QueryError(
    "MALFORMED_JSON",
    `schema_of_json cannot read ${quoted(text)}: it is malformed near character ${position}`,
    "mend the JSON, or set an option such as allowComments or allowUnquotedFieldNames",
  );
}

export function nullSample(): QueryError {
  return new QueryError("DATATYPE_MISMATCH.UNEXPECTED_NULL", "the JSON of schema_of_json is NULL", "pass a sample document");
}

export function negativeScale(number: string): QueryError {
  return new QueryError(
    "NEGATIVE_SCALE_DISALLOWED",
    `no DECIMAL type has the scale of ${quoted(number)}`,
    "write the number without an exponent, or leave out the option prefersDecimal",
  );
}

/** `position` starts at 1. */
export function nonStringTupleArgument(position: number, actual: DataType): QueryError {
  return new QueryError(
    "DATATYPE_MISMATCH.NON_STRING_TYPE",
    `all arguments of json_tuple must be strings, but argument ${position} is ${catalogString(actual)}`,
    "convert it with CAST(… AS STRING)",
  );
}

export function schemaNotLiteral(): QueryError {
  return new QueryError(
    "INVALID_SCHEMA.NON_STRING_LITERAL",
    "the schema of from_json must be a string that is the same for every row",
    "pass DDL such as 'id INT, name STRING', or schema_of_json of a literal",
  );
}

export function invalidJsonSchema(schema: DataType): QueryError {
  return new QueryError(
    "DATATYPE_MISMATCH.INVALID_JSON_SCHEMA",
    `the schema of from_json must be a struct, an array or a map, but is ${catalogString(schema)}`,
    "to read one scalar, cast the result of get_json_object",
  );
}

export function invalidJsonMapKey(keyType: DataType): QueryError {
  return new QueryError(
    "DATATYPE_MISMATCH.INVALID_JSON_MAP_KEY_TYPE",
    `from_json cannot read a map with keys of ${catalogString(keyType)}`,
    "read the keys as STRING, and cast the map afterwards",
  );
}

export function invalidCorruptRecordType(name: string, actual: DataType): QueryError {
  return new QueryError(
    "INVALID_CORRUPT_RECORD_TYPE",
    `the field ${quoted(name)} takes the text of malformed records, but is ${catalogString(actual)}`,
    "make it a STRING, or name another field in the option columnNameOfCorruptRecord",
  );
}

export function parseModeUnsupported(mode: string): QueryError {
  return new QueryError(
    "PARSE_MODE_UNSUPPORTED",
    `from_json has no mode ${mode}`,
    "use PERMISSIVE or FAILFAST; to drop malformed rows, filter on a _corrupt_record field",
  );
}

export function embeddedArrayUnsupported(): QueryError {
  return new QueryError(
    "EXPLODE_EMBEDDED_ARRAY_UNSUPPORTED_USAGE",
    "the option explodeEmbeddedArray is for files, not for from_json",
    "read the field as an ARRAY, and call explode on it",
  );
}

export function optionsNotMapCall(name: string): QueryError {
  return new QueryError(
    "INVALID_OPTIONS.NON_MAP_FUNCTION",
    `the options of ${name} must be a call of map with constant arguments`,
    "write them as map('key', 'value', …)",
  );
}

export function optionsNotStrings(name: string, actual: DataType): QueryError {
  return new QueryError(
    "INVALID_OPTIONS.NON_STRING_TYPE",
    `the options of ${name} must be strings, but are ${catalogString(actual)}`,
    "put each key and value in quotes, as in map('pretty', 'true')",
  );
}

export function invalidOptionValue(option: string, value: string, expected: string, code = "INVALID_OPTIONS.VALUE"): QueryError {
  return new QueryError(code, `the option ${option} cannot be ${quoted(value)}`, `use ${expected}`);
}
