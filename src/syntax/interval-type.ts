import { CalendarIntervalType, type DataType, DayTimeIntervalType, YearMonthIntervalType } from "../types/data-type.js";
import { type FieldedInterval, INTERVAL_FIELDS } from "../types/intervals.js";
import type { Tokens } from "./tokens.js";

/** The type from one field to another, named in any letter case, if there is such a type. */
export function intervalBetween(first: string, last: string): FieldedInterval | undefined {
  const isDayTime = INTERVAL_FIELDS.interval_day_time.includes(first.toLowerCase());
  const names = INTERVAL_FIELDS[isDayTime ? "interval_day_time" : "interval_year_month"];
  const [start, end] = [first, last].map((name) => names.indexOf(name.toLowerCase()));
  return start < 0 || end < start ? undefined : (isDayTime ? DayTimeIntervalType : YearMonthIntervalType)(start, end);
}

export function isIntervalField(key: string): boolean {
  return intervalBetween(key, key) !== undefined;
}

/** From just after `INTERVAL`. With no field it is the calendar interval. */
export function parseIntervalType(tokens: Tokens): DataType {
  if (!isIntervalField(tokens.peek().key)) return CalendarIntervalType();
  const first = tokens.next().key;
  const hasTo = tokens.accept("TO");
  const last = hasTo ? tokens.peek().key : first;
  const type = intervalBetween(first, last);
  if (!type || (hasTo && last === first))
    throw tokens.unexpected(`a field after ${first}`, "as in DAY TO SECOND or YEAR TO MONTH");
  if (hasTo) tokens.next();
  return type;
}
