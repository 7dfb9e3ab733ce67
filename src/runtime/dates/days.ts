/** Arithmetic on dates. As in Spark, a count of days wraps around, and a count of months is checked. */
import { illegalDayOfWeek, timeOutOfRange } from "../../errors/time.js";
import { checkedDays, civilDate, daysOf } from "../time/calendar.js";
import { weekdayOf } from "./parts.js";

export function addDays(days: number, count: number): number {
  return (days + count) | 0;
}

export function subtractDays(days: number, count: number): number {
  return (days - count) | 0;
}

export function requireDate(days: number): number {
  if (checkedDays(days) === null) throw timeOutOfRange("DATE");
  return days;
}

/** The same day of another month, or its last if it is too short. The result may be past a `DATE`'s range. */
export function shiftMonths(days: number, count: number): number {
  const { year, month, day } = civilDate(days);
  const years = Math.floor((month - 1 + count) / 12);
  const newMonth = month + count - years * 12;
  const shifted = daysOf(year + years, newMonth, day);
  return day <= 28 ? shifted : Math.min(shifted, daysOf(year + years, newMonth + 1, 0));
}

export function addMonths(days: number, count: number): number {
  return requireDate(shiftMonths(days, count));
}

export function lastDayOfMonth(days: number): number {
  const { year, month } = civilDate(days);
  return daysOf(year, month + 1, 0) | 0;
}

const WEEKDAYS = ["MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY", "SATURDAY", "SUNDAY"];

export function nextWeekday(days: number, name: string, failsOnError: boolean): number | null {
  const upper = name.toUpperCase();
  const isShort = upper.length === 2 || upper.length === 3;
  const weekday = isShort ? WEEKDAYS.findIndex((known) => known.startsWith(upper)) : WEEKDAYS.indexOf(upper);
  if (weekday >= 0) return (days + 1 + ((weekday + 6 - weekdayOf(days)) % 7)) | 0;
  if (failsOnError) throw illegalDayOfWeek(name);
  return null;
}
