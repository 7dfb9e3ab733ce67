import { QueryError } from "./query-error.js";

/** `subject` is the exact result that does not fit. */
export function arithmeticOverflow(subject: string, type: string): QueryError {
  return overflow("ARITHMETIC_OVERFLOW", subject, type);
}

/** Spark has a class of its own for `+`, `-` and `*` on TINYINT and SMALLINT. */
export function smallIntegerOverflow(subject: string, type: string): QueryError {
  return overflow("BINARY_ARITHMETIC_OVERFLOW", subject, type);
}

function overflow(code: string, subject: string, type: string): QueryError {
  return new QueryError(code, `the result ${subject} does not fit in ${type}`, "cast an operand to a wider type first");
}

export function divideByZero(): QueryError {
  return new QueryError("DIVIDE_BY_ZERO", "division by zero", "divide by nullif(divisor, 0) to get NULL instead");
}

export function remainderByZero(): QueryError {
  return new QueryError(
    "REMAINDER_BY_ZERO",
    "remainder of a division by zero",
    "divide by nullif(divisor, 0) to get NULL instead",
  );
}
