import { isDigit, MINUS } from "./characters.js";

/** Whether a JSON number has neither fraction nor exponent. */
export function isIntegerText(text: string): boolean {
  let index = text.charCodeAt(0) === MINUS ? 1 : 0;
  while (index < text.length && isDigit(text.charCodeAt(index))) index++;
  return index === text.length;
}

/** A JSON number's value, if it is an integer of 64 bits. */
export function longValue(text: string): bigint | undefined {
  if (!isIntegerText(text)) return undefined;
  const value = BigInt(text);
  return text.length < 19 || BigInt.asIntN(64, value) === value ? value : undefined;
}

/** The value of `NaN` or of a spelling of infinity. */
export function nonNumericValue(text: string): number | undefined {
  if (text === "NaN") return Number.NaN;
  if (text === "Infinity" || text === "+Infinity" || text === "+INF") return Number.POSITIVE_INFINITY;
  return text === "-Infinity" || text === "-INF" ? Number.NEGATIVE_INFINITY : undefined;
}
