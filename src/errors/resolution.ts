import { catalogString, type DataType } from "../types/data-type.js";
import { didYouMean, quoteName, suggest } from "../types/spelling.js";
import { QueryError, quoted } from "./query-error.js";

const dotted = (parts: readonly string[]): string => quoted(parts.map(quoteName).join("."));
const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;

/** `likely` is the part that would be the column's own name. */
export function unresolvedColumn(parts: readonly string[], likely: string, known: readonly string[]): QueryError {
  return new QueryError(
    `UNRESOLVED_COLUMN.${known.length > 0 ? "WITH" : "WITHOUT"}_SUGGESTION`,
    `no column ${dotted(parts)}`,
    suggest(likely, known) ?? "no columns are in reach here",
  );
}

export function unresolvedQualifier(parts: readonly string[]): QueryError {
  return new QueryError(
    "UNRESOLVED_COLUMN.WITH_SUGGESTION",
    `no table or struct ${dotted(parts.slice(0, -1))}`,
    `write ${quoteName(parts[parts.length - 1])} alone, or use the alias that FROM gives`,
  );
}

export function ambiguousColumn(parts: readonly string[]): QueryError {
  return new QueryError(
    "AMBIGUOUS_REFERENCE",
    `several columns are called ${dotted(parts)}`,
    "rename one, or add its table's name",
  );
}

export function ambiguousLateralAlias(name: string): QueryError {
  return new QueryError("AMBIGUOUS_LATERAL_COLUMN_ALIAS", `several earlier items are called ${quoted(name)}`, "rename one");
}

export function fieldNotFound(name: string, known: readonly string[]): QueryError {
  return new QueryError("FIELD_NOT_FOUND", `no field ${quoted(name)}`, suggest(name, known) ?? "the struct has no fields");
}

export function ambiguousField(name: string): QueryError {
  return new QueryError(
    "AMBIGUOUS_REFERENCE_TO_FIELDS",
    `several fields are called ${quoted(name)}`,
    "letter case does not tell them apart; cast the struct to rename one",
  );
}

function howToOpen(type: DataType): string {
  return type.kind === "string"
    ? "read JSON text with get_json_object or from_json, or give the column's type in the schema"
    : "check the name before it";
}

export function nothingToExtract(base: string, type: DataType): QueryError {
  return new QueryError(
    "INVALID_EXTRACT_BASE_FIELD_TYPE",
    `${quoted(base)} is ${catalogString(type)}, which has no fields or elements`,
    howToOpen(type),
  );
}

export function fieldNameNotLiteral(): QueryError {
  return new QueryError(
    "INVALID_EXTRACT_FIELD_TYPE",
    "a struct's field is chosen by a string literal",
    "write s.name or s['name']",
  );
}

export function unresolvedFunction(name: string, known: readonly string[]): QueryError {
  const hint = didYouMean(name, known) ?? "docs/functions.md lists those there are";
  return new QueryError("UNRESOLVED_ROUTINE", `no function ${quoted(name)}`, hint);
}

export function extendedFunction(name: string): QueryError {
  return new QueryError("UNRESOLVED_ROUTINE", `Spark has no function ${quoted(name)}`, 'use the "extended" dialect');
}

export function unresolvedStar(target: readonly string[], known: readonly string[]): QueryError {
  return new QueryError("CANNOT_RESOLVE_STAR_EXPAND", `no table or struct ${dotted(target)}`, suggest(target[0], known));
}

export function starOfNonStruct(target: readonly string[], type: DataType): QueryError {
  return new QueryError(
    "CANNOT_RESOLVE_STAR_EXPAND",
    `${dotted(target)} is ${catalogString(type)}, not a struct`,
    howToOpen(type),
  );
}

export function misplacedStar(): QueryError {
  return new QueryError(
    "INVALID_USAGE_OF_STAR_OR_REGEX",
    "* cannot stand here",
    "use it alone in a select list, or as in struct(*)",
  );
}

export function overlappingExcept(name: string): QueryError {
  return new QueryError("EXCEPT_OVERLAPPING_COLUMNS", `EXCEPT removes ${quoted(name)} more than once`, "list it once");
}

export function exceptInNonStruct(name: string, type: DataType): QueryError {
  return new QueryError(
    "EXCEPT_NESTED_COLUMN_INVALID_TYPE",
    `EXCEPT cannot reach inside ${quoted(name)}, which is ${catalogString(type)}`,
    "remove the whole column",
  );
}

export function tableAliasMismatch(names: number, columns: number): QueryError {
  return new QueryError(
    "ASSIGNMENT_ARITY_MISMATCH",
    `${count(names, "name")} for ${count(columns, "column")}`,
    "give one name for each",
  );
}

export function generatorAliasMismatch(generator: string, names: number, columns: readonly string[]): QueryError {
  return new QueryError(
    "UDTF_ALIAS_NUMBER_MISMATCH",
    `${generator} gives ${count(columns.length, "column")} here, but has ${count(names, "name")}`,
    `name each, as in AS (${columns.slice(0, 8).map(quoteName).join(", ")}${columns.length > 8 ? ", …" : ""})`,
  );
}

export function aliasListWithoutGenerator(): QueryError {
  return new QueryError(
    "MULTI_ALIAS_WITHOUT_GENERATOR",
    "only a generator takes a list of names",
    "write AS name, without brackets",
  );
}

export function misplacedGenerator(name: string, inSelectList: boolean): QueryError {
  return new QueryError(
    `UNSUPPORTED_GENERATOR.${inSelectList ? "NESTED_IN_EXPRESSIONS" : "OUTSIDE_SELECT"}`,
    `${name} is a generator, and cannot be ${inSelectList ? "part of another expression" : "used in this clause"}`,
    "name its columns in a LATERAL VIEW or a subquery, and use those",
  );
}

export function notGenerator(name: string): QueryError {
  return new QueryError(
    "UNSUPPORTED_GENERATOR.NOT_GENERATOR",
    `${name} is not a generator`,
    "use explode, posexplode, inline or json_tuple",
  );
}

/** Spark has other classes for the same faults of a generator, according to how FROM uses it. */
const CLASSES_IN_FROM: Readonly<Record<"view" | "table" | "values", Readonly<Record<string, string>>>> = {
  view: { UNRESOLVED_ROUTINE: "ROUTINE_NOT_FOUND" },
  table: {
    UNRESOLVED_ROUTINE: "UNRESOLVABLE_TABLE_VALUED_FUNCTION",
    "UNSUPPORTED_GENERATOR.NOT_GENERATOR": "NOT_A_TABLE_FUNCTION",
    UDTF_ALIAS_NUMBER_MISMATCH: "NUM_TABLE_VALUE_ALIASES_MISMATCH",
  },
  values: {
    UDTF_ALIAS_NUMBER_MISMATCH: "INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH",
    "DATATYPE_MISMATCH.DATA_DIFF_TYPES": "INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE",
  },
};

export function inFromClause(error: QueryError, form: keyof typeof CLASSES_IN_FROM): QueryError {
  return new QueryError(CLASSES_IN_FROM[form][error.code] ?? error.code, error.reason, error.hint).at({ span: error.span });
}

export function misplacedLambda(): QueryError {
  return new QueryError(
    "INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION",
    "a lambda cannot stand here",
    "pass it to a function such as transform or filter; to read JSON, use get_json_object",
  );
}

export function lambdaParameterCount(name: string, fewest: number, most: number, actual: number): QueryError {
  return new QueryError(
    "INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH",
    `the lambda of ${name} has ${count(actual, "parameter")}`,
    `give it ${fewest === most ? most : `${fewest} to ${most}`}`,
  );
}

export function duplicateLambdaParameter(): QueryError {
  return new QueryError("INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES", "two parameters have the same name", "rename one");
}

export function filterNotBoolean(type: DataType): QueryError {
  return new QueryError(
    "DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN",
    `WHERE needs a BOOLEAN, but got ${catalogString(type)}`,
    "compare the value with something, or CAST it",
  );
}

const LIMIT_FAULTS = { DATA_TYPE: "not an INT", IS_NULL: "NULL", IS_NEGATIVE: "negative" };

export function invalidLimit(fault: keyof typeof LIMIT_FAULTS): QueryError {
  return new QueryError(
    `INVALID_LIMIT_LIKE_EXPRESSION.${fault}`,
    `the LIMIT or OFFSET is ${LIMIT_FAULTS[fault]}`,
    "give a count from 0 to 2147483647",
  );
}
