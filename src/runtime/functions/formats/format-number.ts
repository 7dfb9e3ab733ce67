/** `format_number`, which is Java's `DecimalFormat`. */
import { boundedCache, PATTERN_CACHE_SIZE } from "../../memory/bounded-cache.js";
import { checkLength } from "../limits.js";
import { type DecimalPattern, parseDecimalPattern } from "./decimal-pattern.js";
import { aroundPoint, type Digits, digitsOfDecimal, digitsOfDouble, roundedDigits, withCommas } from "./digits.js";

export type DecimalPatterns = (pattern: string) => DecimalPattern;

const DEFAULT_PATTERN = "#,##0";
/** Java writes no more decimals than this, unless the number is a decimal. */
const MOST_DECIMALS = 340;

export function decimalPatternCache(): DecimalPatterns {
  return boundedCache(PATTERN_CACHE_SIZE, (pattern) => parseDecimalPattern(pattern || DEFAULT_PATTERN));
}

/** `format` is a pattern or a number of decimals. `scale` is a decimal's, and null for any other type. */
export function formatNumber(
  value: number | bigint,
  format: string | number,
  scale: number | null,
  patterns: DecimalPatterns,
): string | null {
  if (typeof format === "string") return formatted(value, scale, patterns(format));
  if (format < 0) return null;
  const decimals = scale === null ? Math.min(format, MOST_DECIMALS) : format;
  checkLength("format_number", decimals);
  return formatted(value, scale, { ...patterns(DEFAULT_PATTERN), fewestDecimals: decimals, mostDecimals: decimals });
}

function formatted(value: number | bigint, scale: number | null, pattern: DecimalPattern): string {
  if (Number.isNaN(value)) return "NaN";
  const [prefix, suffix] = value < 0 || Object.is(value, -0) ? pattern.negative : pattern.positive;
  const double = typeof value === "number" ? value * 10 ** pattern.shift : undefined;
  if (double !== undefined && !Number.isFinite(double)) return `${prefix}∞${suffix}`;
  const number = double === undefined ? digitsOfDecimal(value as bigint, (scale ?? 0) - pattern.shift) : digitsOfDouble(double);

  // What prints as a half may lie to either side of it. Only a true half goes to the even digit.
  const roundsHalfUp = (kept: string): boolean => {
    const exact = double === undefined ? number.digits : digitsOfDouble(double, 100).digits;
    return exact === number.digits ? /[13579]$/.test(kept) : exact > number.digits;
  };
  const wholeDigits = pattern.exponentDigits > 0 ? pattern.mostWhole : number.point;
  const rounded = roundedDigits(number, wholeDigits + pattern.mostDecimals, roundsHalfUp);
  return prefix + (pattern.exponentDigits > 0 ? scientific(rounded, pattern) : plain(rounded, pattern)) + suffix;
}

function plain(number: Digits, { fewestWhole, fewestDecimals, groupSize, alwaysHasPoint }: DecimalPattern): string {
  const [before, after] = aroundPoint(number);
  const fraction = after.padEnd(fewestDecimals, "0");
  const whole = before.padStart(Math.max(fewestWhole, fraction ? 0 : 1), "0");
  return `${groupSize > 0 ? withCommas(whole, groupSize) : whole}${fraction || alwaysHasPoint ? "." : ""}${fraction}`;
}

function scientific({ digits, point }: Digits, pattern: DecimalPattern): string {
  const { fewestWhole, mostWhole, fewestDecimals, alwaysHasPoint, exponentDigits } = pattern;
  // With room for more whole digits than it needs, as in ##0.#E0, the exponent is a multiple of that room.
  const isEngineering = mostWhole > 1 && mostWhole > fewestWhole;
  const wholeDigits = isEngineering ? (digits ? point - Math.floor((point - 1) / mostWhole) * mostWhole : 1) : fewestWhole;
  const exponent = digits ? point - wholeDigits : 0;
  const all = digits.padEnd(Math.max(fewestWhole + fewestDecimals, wholeDigits), "0");
  const fraction = all.slice(wholeDigits);
  const power = `${exponent < 0 ? "-" : ""}${`${Math.abs(exponent)}`.padStart(exponentDigits, "0")}`;
  return `${all.slice(0, wholeDigits)}${fraction || alwaysHasPoint ? "." : ""}${fraction}E${power}`;
}
