/** Integers as text in other bases. Each is taken as 64 bits with no sign. */
import { conversionOverflow } from "../../errors/arithmetic.js";

const ALL_ONES = 2n ** 64n - 1n;
const SIGN_BIT = 2n ** 63n;

export function unsignedDigits(value: bigint, base: number): string {
  return BigInt.asUintN(64, value).toString(base).toUpperCase();
}

/** Stops at the first character that is no digit. Null if the number is too large. */
function leadingNumber(text: string, start: number, base: number): bigint | null {
  let value = 0n;
  for (let at = start; at < text.length; at++) {
    const digit = Number.parseInt(text[at], base);
    if (Number.isNaN(digit)) break;
    value = value * BigInt(base) + BigInt(digit);
    if (value > ALL_ONES) return null;
  }
  return value;
}

/** `conv`. A negative `toBase` asks for a sign. */
export function convertBase(text: string, fromBase: number, toBase: number, failsOnError: boolean): string | null {
  const start = text.search(/[^ ]/);
  const base = Math.abs(toBase);
  if (start < 0 || fromBase < 2 || fromBase > 36 || base < 2 || base > 36) return null;
  const isNegative = text[start] === "-";
  const read = leadingNumber(text, isNegative ? start + 1 : start, fromBase);
  if (read === null && failsOnError) throw conversionOverflow(text);
  const value = read ?? ALL_ONES;
  const hasSignBit = value >= SIGN_BIT;
  if (toBase > 0) return unsignedDigits(!isNegative ? value : hasSignBit ? ALL_ONES : -value, base);
  return (isNegative || hasSignBit ? "-" : "") + unsignedDigits(hasSignBit ? -value : value, base);
}
