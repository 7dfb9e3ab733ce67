/** Dates and timestamps from their fields. Fields that name no time give null, or an error if `failsOnError`. */
import { fieldsOutOfRange, fractionOfLeapSecond } from "../../errors/time.js";
import { daysOf, isDate, SECONDS_PER_DAY } from "../time/calendar.js";
import { timeZoneOf } from "../time/zone.js";
import { requireDate } from "./days.js";
import { timestampAt } from "./instants.js";

/** Java's own bound. */
const MAX_YEAR = 999_999_999;

function isRealDate(year: number, month: number, day: number): boolean {
  return Math.abs(year) <= MAX_YEAR && isDate(year, month, day);
}

export function makeDate(year: number, month: number, day: number, failsOnError: boolean): number | null {
  if (isRealDate(year, month, day)) return requireDate(daysOf(year, month, day));
  if (failsOnError) throw fieldsOutOfRange(`${year}-${month}-${day}`);
  return null;
}

export function makeTimestamp(
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  microsOfMinute: bigint,
  zoneId: string,
  failsOnError: boolean,
): bigint | null {
  const zone = timeZoneOf(zoneId);
  // Spark keeps only the low 32 bits.
  const micros = Number(BigInt.asIntN(32, microsOfMinute));
  const isRealTime = hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && micros >= 0 && micros <= 60e6;
  if (isRealTime && isRealDate(year, month, day)) {
    const wall = daysOf(year, month, day) * SECONDS_PER_DAY + hour * 3600 + minute * 60 + Math.floor(micros / 1e6);
    return BigInt(timestampAt(wall - zone.offsetAtWall(wall), micros % 1e6));
  }
  if (!failsOnError) return null;
  if (micros > 60e6 && micros < 61e6) throw fractionOfLeapSecond(micros / 1e6);
  throw fieldsOutOfRange(`${year}-${month}-${day} ${hour}:${minute}:${Number(microsOfMinute) / 1e6}`);
}
