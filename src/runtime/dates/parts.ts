/** The fields of dates and timestamps. */
import type { Compact } from "../numbers/compact.js";
import { civilDate, daysOf, SECONDS_PER_DAY } from "../time/calendar.js";
import type { TimeZone } from "../time/zone.js";
import { floorRemainder, fractionOf, wallSecondOf } from "./instants.js";

export function yearOfDate(days: number): number {
  return civilDate(days).year;
}

export function quarterOfDate(days: number): number {
  return ((civilDate(days).month + 2) / 3) | 0;
}

export function monthOfDate(days: number): number {
  return civilDate(days).month;
}

export function dayOfMonth(days: number): number {
  return civilDate(days).day;
}

export function dayOfYear(days: number): number {
  return days - daysOf(yearOfDate(days), 1, 0);
}

/** Monday is 0. */
export function weekdayOf(days: number): number {
  return floorRemainder(days + 3, 7) | 0;
}

/** Monday is 1. */
export function isoDayOfWeek(days: number): number {
  return weekdayOf(days) + 1;
}

/** Sunday is 1. */
export function dayOfWeek(days: number): number {
  return weekdayOf(days + 1) + 1;
}

/** An ISO week belongs to the year of its Thursday. */
export function yearOfWeek(days: number): number {
  return yearOfDate(days - weekdayOf(days) + 3);
}

export function weekOfYear(days: number): number {
  return ((dayOfYear(days - weekdayOf(days) + 3) + 6) / 7) | 0;
}

const DAY_NAMES = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const MONTH_NAMES = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

export function dayName(days: number): string {
  return DAY_NAMES[weekdayOf(days)];
}

export function monthName(days: number): string {
  return MONTH_NAMES[monthOfDate(days) - 1];
}

function secondOfDay(micros: Compact, zone: TimeZone): number {
  return floorRemainder(wallSecondOf(micros, zone), SECONDS_PER_DAY) | 0;
}

export function hourOfDay(micros: Compact, zone: TimeZone): number {
  return (secondOfDay(micros, zone) / 3600) | 0;
}

export function minuteOfHour(micros: Compact, zone: TimeZone): number {
  return ((secondOfDay(micros, zone) / 60) | 0) % 60;
}

export function secondOfMinute(micros: Compact, zone: TimeZone): number {
  return secondOfDay(micros, zone) % 60;
}

export function microsOfMinute(micros: Compact, zone: TimeZone): number {
  return secondOfMinute(micros, zone) * 1e6 + fractionOf(micros);
}
