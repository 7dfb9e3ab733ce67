/** The times that a literal names by way of the clock. */
import type { Compact } from "../numbers/compact.js";
import { SECONDS_PER_DAY } from "../time/calendar.js";
import { textToTimestamp } from "../time/text.js";
import type { TimeZone } from "../time/zone.js";
import { dayOfSecond, secondAtWall, secondOf, timestampAt, wallSecondOf } from "./instants.js";

export function dateFromToday(now: Compact, days: number, zone: TimeZone): number {
  return dayOfSecond(wallSecondOf(now, zone)) + days;
}

export function wallMidnightFromToday(now: Compact, days: number, zone: TimeZone): Compact {
  return timestampAt(dateFromToday(now, days, zone) * SECONDS_PER_DAY, 0);
}

export function midnightFromToday(now: Compact, days: number, zone: TimeZone): Compact {
  return timestampAt(secondAtWall(dateFromToday(now, days, zone) * SECONDS_PER_DAY, zone, zone.offsetAt(secondOf(now))), 0);
}

/** `text` is a time of day, with no date. */
export function timeToday(now: bigint, text: string, zone: TimeZone): bigint | null {
  return textToTimestamp(text, zone, secondOf(now));
}
