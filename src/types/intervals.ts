/** What the three kinds of interval share. A day-time or year-month type names its largest and smallest field by position. */
import type { DataType, TypeOfKind } from "./data-type.js";

export type FieldedKind = "interval_day_time" | "interval_year_month";
/** The intervals that SQL's standard has, which are one count of microseconds or of months. */
export type FieldedInterval = TypeOfKind<FieldedKind>;
export type IntervalKind = FieldedKind | "interval";
export type IntervalType = TypeOfKind<IntervalKind>;

/** A calendar interval's parts stay apart, since a month has no fixed count of days, nor a day of hours. */
export type CalendarInterval = [months: number, days: number, micros: bigint];

export const INTERVAL_FIELDS: Readonly<Record<FieldedKind, readonly string[]>> = {
  interval_day_time: ["day", "hour", "minute", "second"],
  interval_year_month: ["year", "month"],
};

/** How many microseconds, or months, each field counts. */
export const FIELD_SIZES: Readonly<Record<FieldedKind, readonly bigint[]>> = {
  interval_day_time: [86_400_000_000n, 3_600_000_000n, 60_000_000n, 1_000_000n],
  interval_year_month: [12n, 1n],
};

export function isFielded(type: DataType): type is FieldedInterval {
  return type.kind === "interval_day_time" || type.kind === "interval_year_month";
}

export function isInterval(type: DataType): type is IntervalType {
  return isFielded(type) || type.kind === "interval";
}

/** Such as `day to second`. */
export function fieldsText({ kind, startField, endField }: FieldedInterval): string {
  const names = INTERVAL_FIELDS[kind];
  return startField === endField ? names[startField] : `${names[startField]} to ${names[endField]}`;
}

/** The entries of a `ByKind` table that treats every interval alike. */
export function forIntervals<Entry>(entry: Entry): Record<IntervalKind, Entry> {
  return { interval_day_time: entry, interval_year_month: entry, interval: entry };
}
