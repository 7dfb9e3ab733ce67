/** Timestamps as `Compact` numbers, taken apart and put together with no allocation. A bigint of any size is taken too. */
import { timeOutOfRange } from "../../errors/time.js";
import { type Compact, compact } from "../numbers/compact.js";
import { fitLong } from "../numbers/integers.js";
import { secondsOfCompact } from "../spans/times.js";
import { microsOf, SECONDS_PER_DAY, splitMicros } from "../time/calendar.js";
import type { TimeZone } from "../time/zone.js";

/** Rounded down. */
export function secondOf(micros: Compact): number {
  return secondsOfCompact(micros) ?? splitMicros(BigInt(micros)).seconds;
}

/** The microseconds past `secondOf`. */
export function fractionOf(micros: Compact): number {
  const second = secondsOfCompact(micros);
  return second === undefined ? splitMicros(BigInt(micros)).fraction : ((micros as number) - second * 1e6) | 0;
}

/** Fails if a timestamp cannot hold it. `fraction` is under two seconds. */
export function timestampAt(second: number, fraction: number): Compact {
  if (Math.abs(second) < 9e9) return second * 1e6 + fraction;
  const micros = microsOf(second, fraction);
  if (micros === null) throw timeOutOfRange("TIMESTAMP");
  return compact(micros);
}

export function requireTimestamp(micros: bigint): bigint {
  if (fitLong(micros) === null) throw timeOutOfRange("TIMESTAMP");
  return micros;
}

export function wallSecondOf(micros: Compact, zone: TimeZone): number {
  const second = secondOf(micros);
  return second + zone.offsetAt(second);
}

export function dayOfSecond(wallSecond: number): number {
  return Math.floor(wallSecond / SECONDS_PER_DAY);
}

/** The second at which a day begins. */
export function midnightOf(days: number, zone: TimeZone): number {
  return days * SECONDS_PER_DAY - zone.offsetAtWall(days * SECONDS_PER_DAY);
}

/** The instant at which the clocks show a time. One that they show twice keeps `offset`, if that is one of the two. */
export function secondAtWall(wallSecond: number, zone: TimeZone, offset: number): number {
  return wallSecond - (zone.offsetAt(wallSecond - offset) === offset ? offset : zone.offsetAtWall(wallSecond));
}

/** The remainder that is never negative. */
export function floorRemainder(value: number, divisor: number): number {
  return value - Math.floor(value / divisor) * divisor;
}
