/** Floating-point numbers to and from text, as Java 21 has them. */

const SMALLEST_NORMAL_FLOAT = 2 ** -126;
const LARGEST_FLOAT = 2 ** 128 - 2 ** 104;

/** `Double.toString`: the shortest digits that read back as the value. */
export function doubleText(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-3 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : `${value}`;
  if (size === 0 || !Number.isFinite(size)) return Object.is(value, -0) ? "-0.0" : size === 0 ? "0.0" : `${value}`;
  // Java prints at least two digits and takes the nearest two, which differ from one digit and a zero only down here.
  const text = size <= 1e-322 ? value.toExponential(1) : value.toExponential();
  const mark = text.indexOf("e");
  const digits = text.slice(0, mark);
  return `${digits}${digits.includes(".") ? "E" : ".0E"}${text.slice(text[mark + 1] === "+" ? mark + 2 : mark + 1)}`;
}

/** `Float.toString`. */
export function floatText(value: number): string {
  const size = Math.abs(value);
  if (!Number.isFinite(size) || (size < 1e7 && Number.isInteger(size))) return doubleText(value);
  const shortest = size >= 1e-3 && size < 1e7 ? shortestFraction(size) : shortestDecimal(size);
  return doubleText(value < 0 ? -shortest : shortest);
}

/** `shortestDecimal` by arithmetic alone, for sizes that need at most 11 decimals: a float times 10¹¹ is an exact double. */
function shortestFraction(float: number): number {
  for (let power = 10; ; power *= 10) {
    const scaled = float * power;
    const up = Math.round(scaled);
    const nearest = (up - scaled === 0.5 && up % 2 === 1 ? up - 1 : up) / power;
    if (Math.fround(nearest) === float) return nearest;
  }
}

/** The double that spells the shortest decimal that reads back as a positive float. */
function shortestDecimal(float: number): number {
  // Six digits never lose a normal float's shorter spelling, since the zeros that pad it are dropped again.
  for (let digits = float < SMALLEST_NORMAL_FLOAT ? 2 : 6; ; digits++) {
    const text = float.toExponential(digits - 1);
    const nearest = Number(text);
    if (textToFloat(text) === float) return nearest > float ? evenOnTie(float, text, digits) : nearest;
    // Floats lie twice as far apart above a power of two as below it, so the farther decimal may fit where the nearer fails.
    if (nearest < float && Number.isInteger(Math.log2(float))) {
      const above = stepLastDigit(text, 1);
      if (textToFloat(above) === float) return Number(above);
    }
  }
}

/** JavaScript rounds a tie up, and Java to the even digit. */
function evenOnTie(float: number, roundedUp: string, digits: number): number {
  const isOdd = (roundedUp.charCodeAt(digits) & 1) === 1;
  if (isOdd && digits > 6 && float.toExponential(digits + 20).startsWith("5".padEnd(21, "0"), digits + 1)) {
    const below = stepLastDigit(roundedUp, -1);
    if (textToFloat(below) === float) return Number(below);
  }
  return Number(roundedUp);
}

function stepLastDigit(exponential: string, step: number): string {
  const [mantissa, exponent] = exponential.split("e");
  return `${Number(mantissa.replace(".", "")) + step}e${Number(exponent) - (mantissa.length - 2)}`;
}

/** `Float.parseFloat` of a valid decimal literal. */
export function textToFloat(text: string): number {
  const double = Number(text);
  const float = Math.fround(double);
  if (float === double) return float;
  // Rounding twice goes wrong only where the double falls exactly halfway between two floats.
  const size = Math.abs(double);
  const nearer = Math.min(Math.abs(float), 2 ** 128);
  const other = 2 * size - nearer;
  if (Math.fround(other) !== other || other > LARGEST_FLOAT) return float;
  const order = compareWithDouble(text, size);
  if (order === 0) return float;
  return Math.sign(double) * Math.fround(order > 0 ? Math.max(nearer, other) : Math.min(nearer, other));
}

/** Compares a literal's magnitude, exactly, with a double that lies halfway between two floats. */
function compareWithDouble(literal: string, halfway: number): number {
  // The two agree to a double's precision and have few digits in binary, so their significant digits decide.
  const exact = significantDigits(`${BigInt(halfway * 2 ** 150) * 5n ** 150n}`);
  const written = significantDigits(literal);
  return written === exact ? 0 : written > exact ? 1 : -1;
}

function significantDigits(literal: string): string {
  const digits = literal.replace(/e.*|\D/gi, "");
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(digits.search(/[1-9]/), end);
}
