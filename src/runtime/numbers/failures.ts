/** What ANSI mode does where arithmetic has no result. */
import { arithmeticOverflow, divideByZero, remainderByZero, smallIntegerOverflow } from "../../errors/arithmetic.js";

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
