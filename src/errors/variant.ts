import { catalogString, type DataType } from "../types/data-type.js";
import { QueryError, quoted } from "./query-error.js";

const PATH_FORM = "write $ and then steps such as .name, ['a name'] and [0]";

export function malformedVariantJson(text: string, reason: string): QueryError {
  return new QueryError(
    "MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION",
    `parse_json cannot read ${quoted(text)}: ${reason}`,
    "use try_parse_json to get NULL instead",
  );
}

/** Spark has one class for the functions that read, and another for those that edit. */
export function invalidVariantPath(path: string, name: string): QueryError {
  return new QueryError(
    name.endsWith("variant_get") ? "INVALID_VARIANT_GET_PATH" : "INVALID_VARIANT_PATH",
    `${quoted(path)} is not a path that ${name} takes`,
    path.includes("*") ? "a VARIANT has no wildcards; use variant_explode, or cast to an ARRAY" : PATH_FORM,
  );
}

export function invalidVariantCast(json: string, to: DataType): QueryError {
  return new QueryError(
    "INVALID_VARIANT_CAST",
    `the variant ${quoted(json)} cannot be cast to ${catalogString(to)}`,
    "use try_variant_get or try_cast to get NULL instead",
  );
}

export function repeatedVariantKey(key: string): QueryError {
  return new QueryError("VARIANT_DUPLICATE_KEY", `an object in a VARIANT cannot hold the key ${quoted(key)} twice`);
}

export function variantPathMismatch(path: string, name: string, found: string, wanted: string): QueryError {
  return new QueryError(
    "VARIANT_PATH_TYPE_MISMATCH",
    `${name} cannot follow ${quoted(path)}: it needs ${wanted} where the variant has ${quoted(found)}`,
    `use try_${name} to get NULL instead`,
  );
}

export function variantTooLarge(name: string): QueryError {
  return new QueryError("VARIANT_SIZE_LIMIT", `${name} would make a VARIANT of over 128 MiB`, "use a smaller index");
}

export function malformedVariantBytes(reason: string): QueryError {
  return new QueryError("MALFORMED_VARIANT", `a stored VARIANT is damaged: ${reason}`);
}

export function notVariant(text: string, type: DataType): QueryError {
  const forText = 'write parse_json(column):path, or use the dialect "extended", where : reads a string too';
  return new QueryError(
    "COLUMN_IS_NOT_VARIANT_TYPE",
    `the : operator reads a VARIANT, but ${quoted(text)} is ${catalogString(type)}`,
    type.kind === "string" ? forText : "take a struct's field with a dot, and an element with brackets",
  );
}

export function wildcardInVariant(): QueryError {
  return new QueryError(
    "INVALID_USAGE_OF_STAR_OR_REGEX",
    "[*] cannot be used on a VARIANT",
    "use variant_explode, or cast to ARRAY<VARIANT>",
  );
}

export function ambiguousJsonField(key: string, other: string): QueryError {
  return new QueryError(
    "AMBIGUOUS_REFERENCE_TO_FIELDS",
    `the keys ${quoted(key)} and ${quoted(other)} both match, since a name after : ignores letter case`,
    "to match exactly, use brackets, as in column:['name']",
  );
}

export function onlyAsTable(name: string, isView: boolean): QueryError {
  return new QueryError(
    isView ? "ROUTINE_NOT_FOUND" : "NOT_A_SCALAR_FUNCTION",
    `Spark has ${name} only as a table`,
    `write FROM t, LATERAL ${name}(…)`,
  );
}

export function repeatedJsonTableColumn(name: string): QueryError {
  return new QueryError("INVALID_SQL_SYNTAX.DUPLICATE_JSON_TABLE_COLUMN", `JSON_TABLE has two columns named ${quoted(name)}`);
}

export function invalidJsonTablePath(path: string, place: string): QueryError {
  return new QueryError(
    "DATATYPE_MISMATCH.INVALID_JSON_TABLE_PATH",
    `JSON_TABLE cannot take ${quoted(path)} as the path of ${place}`,
    `${PATH_FORM}; [*] may only end the path of the rows`,
  );
}

export function malformedJsonTable(text: string | null, explodes: boolean): QueryError {
  const expected = `one JSON value${explodes ? " with an array at the path of the rows" : ""}`;
  return new QueryError(
    "MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION",
    `JSON_TABLE needs ${expected}, but got ${text === null ? "NULL" : quoted(text)}`,
    "leave out ERROR ON ERROR to get no rows instead",
  );
}
