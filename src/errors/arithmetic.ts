import { QueryError, quoted } from "./query-error.js";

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

export function conversionOverflow(text: string): QueryError {
  return new QueryError("ARITHMETIC_OVERFLOW", `conv cannot hold ${quoted(text)} in 64 bits`, "convert a shorter part of it");
}

export function bitOutOfRange(position: number, bits: number): QueryError {
  return new QueryError(
    "INVALID_PARAMETER_VALUE.BIT_POSITION_RANGE",
    `a value of ${bits} bits has no bit ${position}`,
    `the positions go from 0 to ${bits - 1}`,
  );
}

export function seedNotConstant(name: string): QueryError {
  return new QueryError("SEED_EXPRESSION_IS_UNFOLDABLE", `the seed of ${name} must be the same for every row`, "pass a literal");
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
