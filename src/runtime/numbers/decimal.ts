/** Exact decimals. A value is its unscaled digits as a bigint; the type has the scale. */

const powersOfTen: bigint[] = [1n];

export function powerOfTen(exponent: number): bigint {
  while (powersOfTen.length <= exponent) powersOfTen.push(powersOfTen[powersOfTen.length - 1] * 10n);
  return powersOfTen[exponent];
}

/** The quotient, with a half rounded away from zero. */
export function divideHalfUp(dividend: bigint, divisor: bigint): bigint {
  const doubled = (dividend * 2n) / divisor;
  return (doubled + (doubled < 0n ? -1n : 1n)) / 2n;
}

/** Adds digits after the point, or rounds them away if `digits` is negative. */
export function shiftDecimal(unscaled: bigint, digits: number): bigint {
  if (digits === 0) return unscaled;
  return digits > 0 ? unscaled * powerOfTen(digits) : divideHalfUp(unscaled, powerOfTen(-digits));
}

export function withinPrecision(unscaled: bigint, precision: number): bigint | null {
  return (unscaled < 0n ? -unscaled : unscaled) < powerOfTen(precision) ? unscaled : null;
}

/** `BigDecimal.toPlainString`. */
export function plainDecimalText(unscaled: bigint, scale: number): string {
  if (scale <= 0) return `${shiftDecimal(unscaled, -scale)}`;
  const digits = `${unscaled < 0n ? -unscaled : unscaled}`.padStart(scale + 1, "0");
  return `${unscaled < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** `BigDecimal.toString`, which writes an exponent below 0.000001. */
export function decimalText(unscaled: bigint, scale: number): string {
  if (scale >= 0 && scale <= 6) return plainDecimalText(unscaled, scale);
  const digits = `${unscaled < 0n ? -unscaled : unscaled}`;
  const exponent = digits.length - 1 - scale;
  if (scale >= 0 && exponent >= -6) return plainDecimalText(unscaled, scale);
  const fraction = digits.length > 1 ? `.${digits.slice(1)}` : "";
  return `${unscaled < 0n ? "-" : ""}${digits[0]}${fraction}E${exponent < 0 ? "" : "+"}${exponent}`;
}

/** A number as written: `digits` times ten to the `exponent`. Zero has no digits, and no other number leads with a zero. */
export interface DecimalParts {
  readonly negative: boolean;
  readonly digits: string;
  readonly exponent: number;
}

const DECIMAL_SYNTAX = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const OTHER_DIGITS = /(?![0-9\u{10000}-\u{10ffff}])\p{Nd}/gu;

/** Reads `BigDecimal`'s syntax, which takes the digits of any script. */
export function decimalParts(text: string): DecimalParts | null {
  const match = DECIMAL_SYNTAX.exec(text) ?? DECIMAL_SYNTAX.exec(text.replace(OTHER_DIGITS, asciiDigit));
  if (!match) return null;
  const [, sign, whole, fraction = "", power = "0"] = match;
  const exponent = Number(power) - fraction.length;
  if (-exponent !== (-exponent | 0)) return null;
  const digits = whole + fraction;
  let start = 0;
  while (digits.charCodeAt(start) === 0x30) start++;
  return { negative: sign === "-", digits: digits.slice(start), exponent };
}

// Each script's digits run from 0 to 9, starting at a code that ends in 0 or 6.
function asciiDigit(digit: string): string {
  const code = digit.charCodeAt(0);
  const startsAtSix = /\p{Nd}/u.test(String.fromCharCode(code | 0xf));
  return `${(code & 0xf) - (startsAtSix ? 6 : 0)}`;
}

/** Rounds half up to a type; null if the number is too large for it. */
export function partsToDecimal({ negative, digits, exponent }: DecimalParts, precision: number, scale: number): bigint | null {
  const shift = exponent + scale;
  const kept = digits.length + shift;
  if (digits === "" || kept < 0) return 0n;
  if (kept > precision) return null;
  const size = shift >= 0 ? BigInt(digits) * powerOfTen(shift) : BigInt(digits.slice(0, kept)) + (digits[kept] >= "5" ? 1n : 0n);
  return withinPrecision(negative ? -size : size, precision);
}

/** Null if the text is no number, or too large for the type. */
export function textToDecimal(text: string, precision: number, scale: number): bigint | null {
  const parts = decimalParts(text);
  return parts && partsToDecimal(parts, precision, scale);
}
