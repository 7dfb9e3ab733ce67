/** `time_bucket`: the last time, at or before a timestamp, that is a whole number of intervals from an origin. */
import { addCompacts, type Compact, compact, subtractCompacts } from "../numbers/compact.js";
import { floorDivide } from "../numbers/integers.js";
import { civilDate } from "../time/calendar.js";
import type { TimeZone } from "../time/zone.js";
import { dayOfSecond, requireTimestamp, wallSecondOf } from "./instants.js";
import { timestampPlusDayTime, timestampPlusMonths } from "./shift.js";

export function dayTimeBucket(size: Compact, micros: Compact, origin: Compact, zone: TimeZone): Compact {
  const distance = subtractCompacts(micros, origin);
  const isEven = size < 86_400e6 || zone.fixedOffset !== undefined;
  if (isEven && distance !== undefined && typeof size === "number") {
    const rest = distance % size;
    const start = addCompacts(micros, rest < 0 ? -rest - size : -rest);
    if (start !== undefined) return start;
  }
  const [step, from] = [BigInt(size), BigInt(origin)];
  let index = floorDivide(requireTimestamp(BigInt(micros) - from), step);
  if (size < 86_400e6) return compact(requireTimestamp(from + requireTimestamp(index * step)));
  // A change of the clocks can put the first guess one bucket out.
  const start = (at: bigint): Compact => timestampPlusDayTime(from, requireTimestamp(at * step), zone);
  while (start(index) > micros) index--;
  while (start(index + 1n) <= micros) index++;
  return start(index);
}

function monthsSinceYearZero(micros: Compact, zone: TimeZone): number {
  const { year, month } = civilDate(dayOfSecond(wallSecondOf(micros, zone)));
  return year * 12 + month;
}

export function monthBucket(size: number, micros: Compact, origin: Compact, zone: TimeZone): Compact {
  const months = Math.floor((monthsSinceYearZero(micros, zone) - monthsSinceYearZero(origin, zone)) / size) * size;
  const start = timestampPlusMonths(origin, months, zone);
  return start <= micros ? start : timestampPlusMonths(origin, months - size, zone);
}
