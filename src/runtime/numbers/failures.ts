/** What ANSI mode does where arithmetic has no result. */
import { arithmeticOverflow, divideByZero, remainderByZero, smallIntegerOverflow } from "../../errors/arithmetic.js";
import { QueryError } from "../../errors/query-error.js";

export function failArithmetic(result: number | bigint, type: string): never {
  throw arithmeticOverflow(`${result}`, type);
}

export function failSmallArithmetic(result: number, type: string): never {
  throw smallIntegerOverflow(`${result}`, type);
}

export function failDivision(): never {
  throw divideByZero();
}

export function failRemainder(): never {
  throw remainderByZero();
}

/** What `try_add` and its kin make of an error. A limit of ours is no fault of the row's, and is not hidden. */
export function nullIfRowFailed(error: unknown): null {
  if (error instanceof QueryError && error.code !== "LIMIT_EXCEEDED") return null;
  throw error;
}
