import { catalogString, type DataType, MAX_DECIMAL_PRECISION } from "../types/data-type.js";
import { didYouMean } from "../types/spelling.js";
import { unsupportedFeature } from "./arguments.js";
import { QueryError, quoted } from "./query-error.js";

export function unknownType(name: string, known: Iterable<string>): QueryError {
  const hint = didYouMean(name, known) ?? "use one such as STRING, BIGINT, DOUBLE or ARRAY<STRING>";
  return new QueryError("UNSUPPORTED_DATATYPE", `there is no type ${quoted(name)}`, hint);
}

export function refusedType(name: string): QueryError {
  return unsupportedFeature(`the ${name} type`, "keep such values as STRING");
}

export function incompleteType(name: string, sample: string): QueryError {
  return new QueryError(`INCOMPLETE_TYPE_DEFINITION.${name}`, `${name} does not say what it holds`, `write it as ${sample}`);
}

export function missingTypeSize(name: string): QueryError {
  return new QueryError("DATATYPE_MISSING_SIZE", `${name} needs a length`, "use STRING");
}

export function charTypeInSchema(): QueryError {
  return new QueryError("UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING", "this schema cannot hold CHAR or VARCHAR", "use STRING");
}

export function precisionTooLarge(precision: number): QueryError {
  return new QueryError(
    "DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION",
    `a DECIMAL has at most ${MAX_DECIMAL_PRECISION} digits, but this has ${precision}`,
    "use fewer digits, or a DOUBLE",
  );
}

export function scaleTooLarge(precision: number, scale: number): QueryError {
  return new QueryError(
    "DECIMAL_SCALE_EXCEEDS_PRECISION",
    `the scale of DECIMAL(${precision},${scale}) is more than its precision`,
    "the precision counts the digits on both sides of the point",
  );
}

export function unknownCollation(name: string, common: readonly string[]): QueryError {
  const hint = didYouMean(name, common) ?? `use one such as ${common.join(", ")}`;
  return new QueryError("COLLATION_INVALID_NAME", `there is no collation ${quoted(name)}`, hint);
}

export function invalidJsonSchema(problem: string): QueryError {
  return new QueryError(
    "PARSE_SYNTAX_ERROR",
    `the schema is not in Spark's JSON form: ${problem}`,
    "pass what schema.json() gives in Spark, or DDL such as 'id INT, name STRING'",
  );
}

export function emptySchema(): QueryError {
  return new QueryError("PARSE_EMPTY_STATEMENT", "the schema is empty", "write it as 'id INT, name STRING'");
}

export function schemaNotStruct(type: DataType): QueryError {
  return new QueryError(
    "INVALID_SCHEMA.NON_STRUCT_TYPE",
    `a schema lists columns, but this is ${catalogString(type)}`,
    "write it as 'id INT, name STRING'",
  );
}

/** Restates an error from a schema's text, whose offsets would mean nothing in the query around it. */
export function inSchema(error: QueryError, text: string, code: string): QueryError {
  const place = error.span ? `at character ${error.span.start + 1} of` : "in";
  return new QueryError(code, `${error.reason} (${place} the schema ${quoted(text)})`, error.hint);
}
