/** Intervals as text, which is the same in a cast, in JSON and in a row. */
import {
  type CalendarInterval,
  FIELD_SIZES,
  type FieldedInterval,
  fieldsText,
  type IntervalType,
} from "../../types/intervals.js";
import type { Value } from "../../types/value.js";
import { plainDecimalText } from "../numbers/decimal.js";

export function intervalText(value: Value, type: IntervalType): string {
  if (type.kind === "interval") return calendarText(value as CalendarInterval);
  const count = BigInt(value as number | bigint);
  const digits = (type.kind === "interval_day_time" ? dayTimeDigits : yearMonthDigits)(count < 0n ? -count : count, type);
  return `INTERVAL '${count < 0n ? "-" : ""}${digits}' ${fieldsText(type).toUpperCase()}`;
}

function yearMonthDigits(months: bigint, { startField, endField }: FieldedInterval): string {
  if (startField !== endField) return `${months / 12n}-${months % 12n}`;
  return `${startField === 0 ? months / 12n : months}`;
}

function dayTimeDigits(micros: bigint, { startField, endField }: FieldedInterval): string {
  let text = "";
  let rest = micros;
  for (let field = startField; field <= endField; field++) {
    const size = FIELD_SIZES.interval_day_time[field];
    const count = rest / size;
    if (field > startField) text += field === 1 ? " " : ":";
    text += `${field > 0 && count < 10n ? "0" : ""}${field === 3 ? secondsText(rest) : count}`;
    rest %= size;
  }
  return text;
}

function secondsText(micros: bigint): string {
  return plainDecimalText(micros, 6).replace(/\.?0{0,6}$/, "");
}

function calendarText([months, days, micros]: CalendarInterval): string {
  const [, hour, minute] = FIELD_SIZES.interval_day_time;
  const parts = [
    `${Math.trunc(months / 12)} years`,
    `${months % 12} months`,
    `${days} days`,
    `${micros / hour} hours`,
    `${(micros % hour) / minute} minutes`,
    `${secondsText(micros % minute)} seconds`,
  ];
  return parts.filter((part) => !part.startsWith("0 ")).join(" ") || "0 seconds";
}
