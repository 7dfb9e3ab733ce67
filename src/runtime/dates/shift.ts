/** Adding to timestamps. Months and days move the clock's reading, and anything shorter moves the instant. */
import { timeAddedToDate } from "../../errors/intervals.js";
import { timeOutOfRange } from "../../errors/time.js";
import type { CalendarInterval } from "../../types/intervals.js";
import type { TimeUnit } from "../../types/time-units.js";
import type { Compact } from "../numbers/compact.js";
import { fitLong } from "../numbers/integers.js";
import { SECONDS_PER_DAY } from "../time/calendar.js";
import type { TimeZone } from "../time/zone.js";
import { requireDate, shiftMonths } from "./days.js";
import { dayOfSecond, fractionOf, midnightOf, secondAtWall, secondOf, timestampAt, wallSecondOf } from "./instants.js";

function shiftWall(second: number, months: number, days: number, zone: TimeZone): number {
  if (months === 0 && days === 0) return second;
  const offset = zone.offsetAt(second);
  const day = dayOfSecond(second + offset);
  const moved = months === 0 ? days : shiftMonths(day, months) - day;
  return secondAtWall(second + offset + moved * SECONDS_PER_DAY, zone, offset);
}

export function shiftTimestamp(micros: Compact, months: number, days: number, rest: Compact, zone: TimeZone): Compact {
  const second = shiftWall(shiftWall(secondOf(micros), months, 0, zone), 0, days, zone);
  return timestampAt(second + secondOf(rest), fractionOf(micros) + fractionOf(rest));
}

export function timestampPlusMonths(micros: Compact, months: number, zone: TimeZone): Compact {
  return shiftTimestamp(micros, months, 0, 0, zone);
}

/** Each 24 hours of the interval count as a day. */
export function timestampPlusDayTime(micros: Compact, interval: Compact, zone: TimeZone): Compact {
  if (typeof interval === "bigint")
    return shiftTimestamp(micros, 0, Number(interval / 86_400_000_000n), interval % 86_400_000_000n, zone);
  const rest = interval % 86_400e6;
  return shiftTimestamp(micros, 0, (interval - rest) / 86_400e6, rest, zone);
}

export function timestampPlusCalendar(micros: Compact, interval: CalendarInterval, zone: TimeZone): Compact {
  return shiftTimestamp(micros, interval[0], interval[1], interval[2], zone);
}

/** With ANSI off, an interval that has a time is added to the date's midnight. */
export function datePlusCalendar(date: number, [months, days, rest]: CalendarInterval, ansi: boolean, zone: TimeZone): number {
  if (rest === 0n) return requireDate(shiftMonths(date, months) + days);
  if (ansi) throw timeAddedToDate();
  const midnight = timestampAt(midnightOf(date, zone), 0);
  return dayOfSecond(wallSecondOf(shiftTimestamp(midnight, months, days, rest, zone), zone));
}

export function timestampPlusUnits(count: Compact, micros: Compact, unit: TimeUnit, zone: TimeZone): Compact {
  const part = unit[0];
  const total = Number(count) * unit[1];
  if (part !== "micros") {
    if ((total | 0) !== total) throw timeOutOfRange("TIMESTAMP");
    return shiftTimestamp(micros, part === "months" ? total : 0, part === "days" ? total : 0, 0, zone);
  }
  const rest = Number.isSafeInteger(total) ? total : fitLong(BigInt(count) * BigInt(unit[1]));
  if (rest === null) throw timeOutOfRange("TIMESTAMP");
  return shiftTimestamp(micros, 0, 0, rest, zone);
}
