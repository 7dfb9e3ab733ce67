/** Casts among intervals and numbers. A number counts the type's last field. */
import { wrongValueType } from "../../errors/rows.js";
import { FIELD_SIZES, type FieldedInterval, type IntervalType } from "../../types/intervals.js";
import type { Value } from "../../types/value.js";
import { shiftDecimal } from "../numbers/decimal.js";
import { fitInteger, fitLong } from "../numbers/integers.js";
import { exactInterval } from "./read.js";
import { intervalText } from "./write.js";

/** Microseconds as a bigint, or months as a number. */
export type Span = number | bigint;

/** A count of microseconds or months as the type holds it, or null if it is too large. */
export function fitSpan(count: bigint, { kind }: FieldedInterval): Span | null {
  return kind === "interval_day_time" ? fitLong(count) : fitInteger(Number(count), 32);
}

function lastFieldSize({ kind, endField }: FieldedInterval): bigint {
  return FIELD_SIZES[kind][endField];
}

/** Drops what is finer than the type's last field. */
export function truncateSpan(span: Span, type: FieldedInterval): Span {
  const count = BigInt(span);
  const keepsFraction = type.kind === "interval_day_time" && type.endField === 3;
  return keepsFraction ? span : (fitSpan(count - (count % lastFieldSize(type)), type) as Span);
}

export function spanToCount(span: Span, type: FieldedInterval): bigint {
  return BigInt(span) / lastFieldSize(type);
}

/** `scale` is that of a decimal, or 0. */
export function countToSpan(count: number | bigint, scale: number, type: FieldedInterval): Span | null {
  return fitSpan(shiftDecimal(BigInt(count) * lastFieldSize(type), -scale), type);
}

/** A row's value, which is text as `intervalText` writes it. */
export function inputInterval(value: unknown, column: string, type: IntervalType): Value {
  if (value === null || value === undefined) return null;
  const interval = typeof value === "string" ? exactInterval(value, type) : null;
  if (interval !== null) return interval;
  throw wrongValueType(column, `text such as "${intervalText(type.kind === "interval" ? [1, 2, 0n] : 0, type)}"`, value);
}
