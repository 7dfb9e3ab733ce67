import { catalogString, type DataType } from "../types/data-type.js";
import { QueryError, quoted } from "./query-error.js";

const USE_TRY_CAST = "use try_cast to get NULL instead";

const listOf = (types: readonly DataType[]): string => [...new Set(types.map(catalogString))].join(", ");

function cannotCast(subclass: string, from: DataType, to: DataType, hint: string): QueryError {
  return new QueryError(`DATATYPE_MISMATCH.${subclass}`, `cannot cast ${catalogString(from)} to ${catalogString(to)}`, hint);
}

export function castNotAllowed(from: DataType, to: DataType): QueryError {
  return cannotCast("CAST_WITHOUT_SUGGESTION", from, to, "choose another type, or build the value from its parts");
}

export function castNotAllowedInAnsi(from: DataType, to: DataType): QueryError {
  return cannotCast("CAST_WITH_CONF_SUGGESTION", from, to, "turn ANSI mode off to allow it");
}

export function castBetweenDateAndNumber(from: DataType, to: DataType): QueryError {
  return cannotCast("CAST_WITH_FUNC_SUGGESTION", from, to, "go by way of TIMESTAMP, which casts to and from seconds since 1970");
}

export function castInvalidInput(text: string, to: string): QueryError {
  return new QueryError("CAST_INVALID_INPUT", `${quoted(text)} is not a valid ${to}`, `correct the value, or ${USE_TRY_CAST}`);
}

export function castOverflow(value: string, to: string): QueryError {
  return new QueryError("CAST_OVERFLOW", `${value} does not fit in ${to}`, `cast to a wider type, or ${USE_TRY_CAST}`);
}

export function decimalOutOfRange(value: string, to: string): QueryError {
  return new QueryError(
    "NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION",
    `${value} does not fit in ${to}`,
    "use a type with more digits before the point, or turn ANSI mode off to get NULL instead",
  );
}

export function tooManyDigits(text: string): QueryError {
  return new QueryError(
    "NUMERIC_OUT_OF_SUPPORTED_RANGE",
    `${quoted(text)} has more than the 38 digits that a decimal holds`,
    `cast to DOUBLE, or ${USE_TRY_CAST}`,
  );
}

export function noCommonType(name: string, types: readonly DataType[]): QueryError {
  return new QueryError(
    "DATATYPE_MISMATCH.DATA_DIFF_TYPES",
    `the values of ${name} must share a type, but are ${listOf(types)}`,
    "cast them to one type",
  );
}

export function differentOperandTypes(operator: string, left: DataType, right: DataType): QueryError {
  return new QueryError(
    "DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES",
    `the two sides of ${operator} have types that don't go together, ${catalogString(left)} and ${catalogString(right)}`,
    "cast one side to the other's type",
  );
}

export function wrongOperandType(operator: string, expected: string, actual: DataType): QueryError {
  return new QueryError(
    "DATATYPE_MISMATCH.BINARY_OP_WRONG_TYPE",
    `${operator} takes ${expected}, but got ${catalogString(actual)}`,
    "convert its operands with CAST, or give the columns' types in the schema",
  );
}

export function notOrderable(name: string, type: DataType): QueryError {
  return new QueryError(
    "DATATYPE_MISMATCH.INVALID_ORDERING_TYPE",
    `${name} cannot compare ${catalogString(type)}, since maps, variants and calendar intervals have no order`,
    "compare their parts, such as map_keys(m) or v:id::BIGINT",
  );
}

export function collationMismatch(collations: readonly string[]): QueryError {
  return new QueryError(
    "COLLATION_MISMATCH.EXPLICIT",
    `the collations ${collations.join(" and ")} conflict`,
    "keep just one COLLATE",
  );
}

export function indeterminateCollation(name: string): QueryError {
  return new QueryError(
    "INDETERMINATE_COLLATION_IN_EXPRESSION",
    `${name} has strings of different collations, and none takes precedence`,
    "choose one with COLLATE",
  );
}
