import { QueryError, quoted } from "./query-error.js";

function described(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? Object.prototype.toString.call(value) : String(value);
}

export function notQuery(value: unknown): QueryError {
  return new QueryError(
    "NOT_COLUMN_OR_STR",
    `${described(value)} is not a query`,
    "pass SQL text, an array of columns, or select(…)",
  );
}

export function notColumn(value: unknown): QueryError {
  return new QueryError("NOT_COLUMN_OR_STR", `${described(value)} is neither a column nor a name`, "wrap a value in lit()");
}

export function notText(what: string, value: unknown): QueryError {
  return new QueryError("NOT_STR", `${what} must be a string, but is ${described(value)}`, "pass a string");
}

export function notDataType(value: unknown): QueryError {
  return new QueryError(
    "NOT_DATATYPE_OR_STR",
    `${described(value)} is not a type`,
    'pass DDL such as "int", or call a type, as in IntegerType()',
  );
}

export function notLiteral(value: unknown): QueryError {
  return new QueryError(
    "UNSUPPORTED_FEATURE.LITERAL_TYPE",
    `${described(value)} cannot be a literal`,
    "pass null, a boolean, a string, a number, a bigint, a valid Date, a Uint8Array or an array of these",
  );
}

export function notOptions(value: unknown): QueryError {
  return new QueryError(
    "INVALID_OPTIONS.NON_MAP_FUNCTION",
    `${described(value)} is not a set of options`,
    'pass an object, such as { mode: "FAILFAST" }',
  );
}

export function notLambda(value: unknown): QueryError {
  return new QueryError("NOT_CALLABLE", `${described(value)} is not a function`, "pass one such as (x) => x.plus(1)");
}

export function invalidColumnName(name: string): QueryError {
  return new QueryError(
    "INVALID_ATTRIBUTE_NAME_SYNTAX",
    `${quoted(name)} is not a column's name`,
    "put a name that holds a dot or a backtick in backticks, and double each backtick inside",
  );
}

export function notAfterWhen(method: string): QueryError {
  return new QueryError(
    "INVALID_CALL_ON_COLUMN",
    `${method}() must follow when(), before any otherwise()`,
    "begin with when(condition, value)",
  );
}
