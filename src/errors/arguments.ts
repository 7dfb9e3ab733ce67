import { catalogString, type DataType } from "../types/data-type.js";
import { QueryError } from "./query-error.js";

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
