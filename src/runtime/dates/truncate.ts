/** The start of the year, hour or other unit that a time lies in. */
import type { Compact } from "../numbers/compact.js";
import { civilDate, daysOf, SECONDS_PER_DAY } from "../time/calendar.js";
import type { TimeZone } from "../time/zone.js";
import { dayOfSecond, fractionOf, secondAtWall, secondOf, timestampAt } from "./instants.js";
import { weekdayOf } from "./parts.js";

const MICROSECOND = 0;
const MILLISECOND = 1;
const SECOND = 2;
const MINUTE = 3;
const HOUR = 4;
const DAY = 5;
const WEEK = 6;
const MONTH = 7;
const QUARTER = 8;
const YEAR = 9;

const LEVELS: Readonly<Record<string, number>> = {
  MICROSECOND,
  MILLISECOND,
  SECOND,
  MINUTE,
  HOUR,
  DAY,
  DD: DAY,
  WEEK,
  MONTH,
  MON: MONTH,
  MM: MONTH,
  QUARTER,
  YEAR,
  YYYY: YEAR,
  YY: YEAR,
};

/** The number by which the functions below know a unit. A date has none shorter than a week. */
export function truncationLevel(unit: string, isOfDate: boolean): number | null {
  const level = LEVELS[unit.toUpperCase()] ?? -1;
  return level >= (isOfDate ? WEEK : MICROSECOND) ? level : null;
}

export function truncateDate(level: number, days: number): number {
  if (level === WEEK) return (days - weekdayOf(days)) | 0;
  const { year, month } = civilDate(days);
  return daysOf(year, level === MONTH ? month : level === QUARTER ? month - ((month - 1) % 3) : 1, 1) | 0;
}

export function truncateTimestamp(level: number, micros: Compact, zone: TimeZone): Compact {
  const second = secondOf(micros);
  if (level <= SECOND) {
    const fraction = level === SECOND ? 0 : fractionOf(micros);
    return timestampAt(second, level === MILLISECOND ? fraction - (fraction % 1000) : fraction);
  }
  const offset = zone.offsetAt(second);
  const wall = second + offset;
  const size = level === MINUTE ? 60 : level === HOUR ? 3600 : SECONDS_PER_DAY;
  const start = level <= DAY ? Math.floor(wall / size) * size : truncateDate(level, dayOfSecond(wall)) * size;
  return timestampAt(secondAtWall(start, zone, offset), 0);
}
