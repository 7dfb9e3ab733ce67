import { catalogString, type DataType } from "../types/data-type.js";
import { QueryError, quoted } from "./query-error.js";

export function wrongArgumentCount(name: string, expected: string, actual: number, usage: string): QueryError {
  return new QueryError(
    "WRONG_NUM_ARGS.WITHOUT_SUGGESTION",
    `${name} takes ${expected}, but got ${actual}`,
    `call it as ${usage}`,
  );
}

/** `position` starts at 1; `expected` reads as "a STRING" or "an ARRAY or a MAP". */
export function unexpectedInputType(name: string, position: number, expected: string, actual: DataType): QueryError {
  return new QueryError(
    "DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE",
    `argument ${position} of ${name} must be ${expected}, but is ${catalogString(actual)}`,
    "convert it with CAST, or give the column's type in the schema",
  );
}

export function nonFoldableInput(name: string, argument: string): QueryError {
  return new QueryError(
    "DATATYPE_MISMATCH.NON_FOLDABLE_INPUT",
    `the ${argument} of ${name} must be the same for every row`,
    "pass a literal",
  );
}

/** Something that Spark has and we don't, refused by name. */
export function unsupportedFeature(feature: string, hint: string): QueryError {
  return new QueryError("UNSUPPORTED_FEATURE", `${feature} is not supported`, hint);
}

export function limitExceeded(what: string, limit: string, hint?: string): QueryError {
  return new QueryError("LIMIT_EXCEEDED", `${what} is over the limit of ${limit}`, hint);
}

export function noNamedArguments(name: string): QueryError {
  return new QueryError("NAMED_PARAMETERS_NOT_SUPPORTED", `${name} takes no named arguments`, "pass them by position");
}

export function positionalAfterNamed(name: string): QueryError {
  return new QueryError(
    "UNEXPECTED_POSITIONAL_ARGUMENT",
    `${name} has an argument without a name after one with a name`,
    "put the named arguments last",
  );
}

export function unknownParameter(name: string, given: string, known: readonly string[]): QueryError {
  return new QueryError("UNRECOGNIZED_PARAMETER_NAME", `${name} has no parameter ${quoted(given)}`, `it has ${known.join(", ")}`);
}

export function repeatedArgument(name: string, parameter: string, isAlsoPositional: boolean): QueryError {
  return new QueryError(
    `DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT.${isAlsoPositional ? "BOTH_POSITIONAL_AND_NAMED" : "DOUBLE_NAMED_ARGUMENT_REFERENCE"}`,
    `${name} is given its ${parameter} twice`,
    "remove one",
  );
}

export function missingArgument(name: string, parameter: string): QueryError {
  return new QueryError("REQUIRED_PARAMETER_NOT_FOUND", `${name} is not given its ${parameter}`, `add ${parameter} => value`);
}
