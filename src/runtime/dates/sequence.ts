/** `sequence` over dates and timestamps. Each element is the start plus so many steps, so a short month leaves no trace. */
import { sequenceNeverEnds } from "../../errors/collections.js";
import { badSequenceStep } from "../../errors/time.js";
import type { CalendarInterval } from "../../types/intervals.js";
import { integerSequence, sequenceLength } from "../functions/arrays/sequence.js";
import { checkCount } from "../functions/limits.js";
import { wrapLong } from "../numbers/integers.js";
import type { TimeZone } from "../time/zone.js";
import { dayOfSecond, midnightOf, timestampAt, wallSecondOf } from "./instants.js";
import { shiftTimestamp } from "./shift.js";

const DAY = 86_400_000_000n;
/** More than the unequal lengths of months can ever set a sequence back. */
const MOST_WOBBLE = 10n * DAY;

export function monthsAsCalendar(months: number): CalendarInterval {
  return [months, 0, 0n];
}

export function dayTimeAsCalendar(micros: bigint): CalendarInterval {
  return [0, Number(micros / DAY), micros % DAY];
}

export function dayTowards(start: number | bigint, stop: number | bigint): CalendarInterval {
  return [0, start <= stop ? 1 : -1, 0n];
}

export function timestampSequence(
  start: bigint,
  stop: bigint,
  [months, days, micros]: CalendarInterval,
  zone: TimeZone,
): bigint[] {
  // Spark's own estimate, with the shortest month. It decides the direction too.
  const roughStep = wrapLong(micros + BigInt(months * 28 + days) * DAY);
  sequenceLength(start, stop, roughStep);
  if (roughStep === 0n) return [start];
  const times: bigint[] = [];
  for (let time = start; roughStep > 0n ? time <= stop : time >= stop; ) {
    // Months and days of opposite signs can drift away from the stop, though the estimate leads to it.
    if ((roughStep > 0n ? start - time : time - start) > MOST_WOBBLE) throw sequenceNeverEnds();
    const count = times.push(time);
    checkCount("sequence", count);
    if (months === 0 && days === 0) time += micros;
    else time = BigInt(shiftTimestamp(start, count * months, count * days, BigInt(count) * micros, zone));
  }
  return times;
}

export function dateSequence(start: number, stop: number, step: CalendarInterval, zone: TimeZone): number[] {
  const [months, days, micros] = step;
  if (months === 0 && days === 0) throw badSequenceStep();
  if (months === 0 && micros === 0n) return integerSequence(start, stop, days);
  const [first, last] = [start, stop].map((date) => BigInt(timestampAt(midnightOf(date, zone), 0)));
  return timestampSequence(first, last, step, zone).map((time) => dayOfSecond(wallSecondOf(time, zone)));
}
