/** Spark's casts from a string. Each gives null for text that it cannot read. */
import { decimalParts, textToDecimal } from "../numbers/decimal.js";
import { wrapInteger } from "../numbers/integers.js";
import { textToFloat } from "../numbers/java-text.js";
import { EXACT_POWERS } from "../numbers/round.js";

const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const SPACE = 0x20;
const DELETE = 0x7f;

/** Drops spaces and control characters from both ends. Spark's own trimming drops DEL too, and Java's does not. */
function trimControls(text: string, alsoDelete: boolean): string {
  const isBlank = (code: number): boolean => code <= SPACE || (alsoDelete && code === DELETE);
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (start < end && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** The value of up to 15 bare digits after an optional minus, which a double holds exactly; otherwise NaN. */
function shortInteger(text: string): number {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  if (text.length === start || text.length - start > 15) return Number.NaN;
  let size = 0;
  for (let index = start; index < text.length; index++) {
    const digit = text.charCodeAt(index) - ZERO;
    if (digit < 0 || digit > 9) return Number.NaN;
    size = size * 10 + digit;
  }
  return start === 1 ? 0 - size : size;
}

const WHOLE_NUMBER = /^[+-]?\d+$/;
const NUMBER_WITH_FRACTION = /^([+-]?)(\d*)\.\d*$/;

/** `truncate` accepts a fraction and drops it, as Spark does with ANSI off. */
export function stringToLong(text: string, truncate: boolean): bigint | null {
  const short = shortInteger(text);
  if (!Number.isNaN(short)) return BigInt(short);
  let whole = trimControls(text, true);
  if (truncate && whole.includes(".")) whole = whole.replace(NUMBER_WITH_FRACTION, "$10$2");
  // The size is tested first because BigInt takes quadratic time over a long run of digits.
  if (!WHOLE_NUMBER.test(whole) || (whole.length > 20 && Math.abs(Number(whole)) > 1e19)) return null;
  const value = BigInt(whole);
  return BigInt.asIntN(64, value) === value ? value : null;
}

export function stringToInteger(text: string, bits: number, truncate: boolean): number | null {
  let value = shortInteger(text);
  if (Number.isNaN(value)) value = Number(stringToLong(text, truncate) ?? Number.NaN);
  const wrapped = wrapInteger(value, bits);
  return wrapped === value ? wrapped : null;
}

/** The value of up to 15 digits and a point, where one exact division rounds correctly; otherwise NaN. */
function shortDecimal(text: string): number {
  const first = text.charCodeAt(0);
  const start = first === MINUS || first === PLUS ? 1 : 0;
  if (text.length - start > 15) return Number.NaN;
  let digits = 0;
  let point = -1;
  for (let index = start; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
    else if (code === POINT && point < 0) point = index;
    else return Number.NaN;
  }
  if (text.length - start === (point < 0 ? 0 : 1)) return Number.NaN;
  const size = point < 0 ? digits : digits / EXACT_POWERS[text.length - 1 - point];
  return first === MINUS ? -size : size;
}

export function stringToDouble(text: string): number | null {
  const short = shortDecimal(text);
  return Number.isNaN(short) ? javaFloatingPoint(text, Number) : short;
}

export function stringToFloat(text: string): number | null {
  return javaFloatingPoint(text, textToFloat);
}

const DECIMAL_LITERAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[df]?$/i;
const HEXADECIMAL_LITERAL = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[df]?$/i;

/** Java's syntax for a floating-point number, and Spark's further spellings of infinity and NaN. */
function javaFloatingPoint(text: string, read: (decimalLiteral: string) => number): number | null {
  const trimmed = trimControls(text, false);
  const decimal = DECIMAL_LITERAL.exec(trimmed);
  if (decimal) return read(decimal[1]);
  if (/^[+-]?inf(?:inity)?$/i.test(trimmed)) return trimmed[0] === "-" ? -Infinity : Infinity;
  if (/^(?:[+-]NaN|[Nn][Aa][Nn])$/.test(trimmed)) return Number.NaN;
  const hexadecimal = HEXADECIMAL_LITERAL.exec(trimmed);
  if (!hexadecimal) return null;
  const [, sign, whole, fraction = "", power] = hexadecimal;
  return read(sign + binaryToDecimalLiteral(whole + fraction, Number(power) - 4 * fraction.length));
}

/** Spells hexadecimal digits times a power of two in decimal, so that one reader does all the rounding. */
function binaryToDecimalLiteral(hexDigits: string, exponent: number): string {
  const significant = hexDigits.replace(/^0+/, "");
  const magnitude = 4 * significant.length + exponent;
  if (significant === "" || magnitude < -1100) return "0";
  if (magnitude > 1100) return "1e999";
  // Past 16 digits, all that matters is whether any is not zero.
  const kept = significant.slice(0, 16) + (/[^0]/.test(significant.slice(16)) ? "1" : "0");
  const digits = BigInt(`0x${kept}`);
  const power = magnitude - 4 * kept.length;
  return power >= 0 ? `${digits << BigInt(power)}` : `${digits * 5n ** BigInt(-power)}e${power}`;
}

export function stringToBoolean(text: string): boolean | null {
  if (text === "true") return true;
  if (text === "false") return false;
  const word = trimControls(text, true).toLowerCase();
  if (word === "t" || word === "true" || word === "y" || word === "yes" || word === "1") return true;
  return word === "f" || word === "false" || word === "n" || word === "no" || word === "0" ? false : null;
}

/** How many digits a number has before its point, or null if the text is no number. */
export function wholeDigitCount(text: string): number | null {
  const parts = decimalParts(trimControls(text, false));
  return parts && parts.digits.length + parts.exponent;
}

export function stringToDecimal(text: string, precision: number, scale: number): bigint | null {
  return textToDecimal(trimControls(text, false), precision, scale);
}

export function stringToBinary(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}
