/** How far apart two timestamps are. Spark goes by what the zone's clocks show, so a day with a change of them is 24 hours. */
import { intervalOverflow } from "../../errors/intervals.js";
import type { TimeUnit } from "../../types/time-units.js";
import { type Compact, compact, multiplyCompacts } from "../numbers/compact.js";
import { fitLong } from "../numbers/integers.js";
import { civilDate, SECONDS_PER_DAY } from "../time/calendar.js";
import type { TimeZone } from "../time/zone.js";
import { lastDayOfMonth } from "./days.js";
import { dayOfSecond, fractionOf, midnightOf, secondOf, wallSecondOf } from "./instants.js";

/** Whole units of `size` microseconds, rounded towards zero. */
function wallDistance(start: Compact, end: Compact, size: number, zone: TimeZone): Compact {
  const seconds = wallSecondOf(end, zone) - wallSecondOf(start, zone);
  const fraction = fractionOf(end) - fractionOf(start);
  if (Math.abs(seconds) < 9e9) return Math.trunc((seconds * 1e6 + fraction) / size) + 0;
  return requireCount((BigInt(seconds) * 1_000_000n + BigInt(fraction)) / BigInt(size));
}

function requireCount(count: bigint): Compact {
  if (fitLong(count) === null) throw intervalOverflow();
  return compact(count);
}

export function timestampMinusTimestamp(end: Compact, start: Compact, zone: TimeZone): Compact {
  return wallDistance(start, end, 1, zone);
}

export function dateMinusDate(end: number, start: number): Compact {
  return multiplyCompacts(end - start, 86_400e6) ?? requireCount(BigInt(end - start) * 86_400_000_000n);
}

/** Orders dates so that 32 make a month. */
function monthAndDay(days: number): number {
  const { year, month, day } = civilDate(days);
  return (year * 12 + month) * 32 + day;
}

export function unitsBetween(start: Compact, end: Compact, unit: TimeUnit, zone: TimeZone): Compact {
  if (unit[0] !== "months") return wallDistance(start, end, unit[0] === "days" ? unit[1] * 86_400e6 : unit[1], zone);
  const firstDay = dayOfSecond(wallSecondOf(start, zone));
  const lastDay = firstDay + Number(wallDistance(start, end, 86_400e6, zone));
  return Math.trunc((monthAndDay(lastDay) - monthAndDay(firstDay)) / (32 * unit[1])) + 0;
}

function secondsSinceMidnight(micros: Compact, days: number, zone: TimeZone): number {
  return secondOf(micros) - midnightOf(days, zone);
}

export function monthsBetween(end: Compact, start: Compact, isRounded: boolean, zone: TimeZone): number {
  const lastDay = dayOfSecond(wallSecondOf(end, zone));
  const firstDay = dayOfSecond(wallSecondOf(start, zone));
  const last = civilDate(lastDay);
  const first = civilDate(firstDay);
  const months = (last.year - first.year) * 12 + last.month - first.month;
  if (last.day === first.day || (lastDay === lastDayOfMonth(lastDay) && firstDay === lastDayOfMonth(firstDay))) return months;
  const seconds = secondsSinceMidnight(end, lastDay, zone) - secondsSinceMidnight(start, firstDay, zone);
  const exact = months + ((last.day - first.day) * SECONDS_PER_DAY + seconds) / (31 * SECONDS_PER_DAY);
  return isRounded ? Math.round(exact * 1e8) / 1e8 + 0 : exact;
}
