/** The functions of doubles that JavaScript's `Math` lacks, or has in another way than Spark. */
import { arithmeticOverflow } from "../../errors/arithmetic.js";
import { clampDoubleToLong } from "../casts/numeric.js";
import { type Compact, compact, truncateToCompact } from "../numbers/compact.js";

export function naturalLogarithm(value: number): number | null {
  return value <= 0 ? null : Math.log(value);
}

export function commonLogarithm(value: number): number | null {
  return value <= 0 ? null : Math.log10(value);
}

export function binaryLogarithm(value: number): number | null {
  return logarithmTo(2, value);
}

export function logarithmOfNext(value: number): number | null {
  return value <= -1 ? null : Math.log1p(value);
}

export function logarithmTo(base: number, value: number): number | null {
  return base <= 0 || value <= 0 ? null : Math.log(value) / Math.log(base);
}

export function raiseTo(base: number, exponent: number): number {
  return base ** exponent;
}

export function hypotenuse(a: number, b: number): number {
  return Math.hypot(a, b);
}

/** Spark drops the sign of a zero. */
export function angleOfPoint(y: number, x: number): number {
  return Math.atan2(y + 0, x + 0);
}

export function cotangent(angle: number): number {
  return 1 / Math.tan(angle);
}

export function secant(angle: number): number {
  return 1 / Math.cos(angle);
}

export function cosecant(angle: number): number {
  return 1 / Math.sin(angle);
}

export function inverseTanh(value: number): number {
  return 0.5 * (Math.log1p(value) - Math.log1p(-value));
}

export function inDegrees(radians: number): number {
  return radians * (180 / Math.PI);
}

export function inRadians(degrees: number): number {
  return degrees * (Math.PI / 180);
}

/** A half goes to the even side. */
export function nearestWhole(value: number): number {
  const up = Math.round(value);
  return up - value === 0.5 && up % 2 !== 0 ? up - 1 : up;
}

export function signOfSpan(span: Compact): number {
  return span > 0 ? 1 : span < 0 ? -1 : 0;
}

/** With ANSI off it is Java's cast, which stops at the ends of the range and makes 0 of NaN. */
function wholeAsLong(whole: number, ansi: boolean): Compact {
  if (ansi && Math.abs(whole) > 2 ** 63) throw arithmeticOverflow(`${whole}`, "bigint");
  return truncateToCompact(whole) ?? compact(clampDoubleToLong(whole));
}

export function floorAsLong(value: number, ansi: boolean): Compact {
  return wholeAsLong(Math.floor(value), ansi);
}

export function ceilingAsLong(value: number, ansi: boolean): Compact {
  return wholeAsLong(Math.ceil(value), ansi);
}

const MOST_BUCKETS = 2n ** 63n - 2n;

/** `width_bucket`. The three values are doubles or intervals. */
export function bucketNumber(given: Compact, from: Compact, to: Compact, count: bigint): bigint | null {
  const [value, first, last] = [Number(given), Number(from), Number(to)];
  const hasWidth = Number.isFinite(first) && Number.isFinite(last) && first !== last;
  if (count <= 0n || count > MOST_BUCKETS || Number.isNaN(value) || !hasWidth) return null;
  const direction = first < last ? 1 : -1;
  if (direction * value < direction * first) return 0n;
  if (direction * value >= direction * last) return count + 1n;
  return BigInt.asIntN(64, clampDoubleToLong((Number(count) * Math.abs(value - first)) / Math.abs(last - first)) + 1n);
}
