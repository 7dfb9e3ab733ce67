/** Arithmetic on day-time and year-month intervals. An overflow is an error, in ANSI mode or not. */
import { arithmeticOverflow } from "../../errors/arithmetic.js";
import { intervalDividedByZero, intervalOverflow } from "../../errors/intervals.js";
import { FIELD_SIZES, type FieldedInterval } from "../../types/intervals.js";
import { divideCompacts } from "../numbers/compact.js";
import { divideHalfUp, powerOfTen } from "../numbers/decimal.js";
import { fitLong } from "../numbers/integers.js";
import { fitSpan, type Span } from "./casts.js";

export function requireSpan(count: bigint, type: FieldedInterval): Span {
  const span = fitSpan(count, type);
  if (span === null) throw intervalOverflow();
  return span;
}

export function addSpans(left: Span, right: Span, type: FieldedInterval): Span {
  return requireSpan(BigInt(left) + BigInt(right), type);
}

export function subtractSpans(left: Span, right: Span, type: FieldedInterval): Span {
  return requireSpan(BigInt(left) - BigInt(right), type);
}

export function negateSpan(span: Span, type: FieldedInterval): Span {
  return requireSpan(-BigInt(span), type);
}

export function absoluteSpan(span: Span, type: FieldedInterval): Span {
  return span < 0 ? negateSpan(span, type) : span;
}

/** A half goes away from zero. */
function roundedSpan(count: number, type: FieldedInterval): Span {
  if (!Number.isFinite(count)) throw intervalOverflow();
  return requireSpan(BigInt(Math.sign(count) * Math.round(Math.abs(count))), type);
}

/** `scale` is that of a decimal, 0 for an integer, and null for a `FLOAT` or `DOUBLE`. */
export function multiplySpan(span: Span, factor: number | bigint, scale: number | null, type: FieldedInterval): Span {
  if (scale === null) return roundedSpan(Number(span) * Number(factor), type);
  return requireSpan(divideHalfUp(BigInt(span) * BigInt(factor), powerOfTen(scale)), type);
}

export function divideSpan(span: Span, divisor: number | bigint, scale: number | null, type: FieldedInterval): Span {
  if (Number(divisor) === 0) throw intervalDividedByZero();
  if (scale === null) return roundedSpan(Number(span) / Number(divisor), type);
  const quotient = divideHalfUp(BigInt(span) * powerOfTen(scale), BigInt(divisor));
  const fitting = fitSpan(quotient, type);
  if (fitting === null) throw arithmeticOverflow(`${quotient}`, "an interval");
  return fitting;
}

export function makeYearMonth(years: number, months: number): number {
  const total = years * 12 + months;
  if ((total | 0) !== total || ((years * 12) | 0) !== years * 12) throw intervalOverflow();
  return total | 0;
}

/** Null if any step is past 64 bits. The counts are of the fields that end with the minute. */
export function sumOfFields(counts: readonly number[], micros: bigint): bigint | null {
  const sizes = FIELD_SIZES.interval_day_time.slice(3 - counts.length);
  return counts.reduce<bigint | null>((sum, count, index) => {
    const added = fitLong(BigInt(count) * sizes[index]);
    return sum === null || added === null ? null : fitLong(sum + added);
  }, micros);
}

export function makeDayTime(days: number, hours: number, minutes: number, micros: bigint): bigint {
  const total = sumOfFields([days, hours, minutes], micros);
  if (total === null) throw intervalOverflow();
  return total;
}

/** One field: the count of `size`s, less any whole multiples of `limit`. A limit of 0 is none. */
export function spanField(span: Span, size: number, limit: number): number {
  const count = divideCompacts(span, size) ?? BigInt(span) / BigInt(size);
  if (limit === 0) return Number(count);
  return typeof count === "number" ? (count % limit) | 0 : Number(count % BigInt(limit));
}
