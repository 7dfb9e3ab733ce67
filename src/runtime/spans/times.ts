/** Casts of times over UTF-8 and plain numbers. They take ISO text and the years near ours, and decline anything else. */

import { heap } from "../memory/heap.js";
import { spans } from "../memory/spans.js";
import { addCompacts, type Compact, multiplyCompacts } from "../numbers/compact.js";
import { daysOf, isDate, SECONDS_PER_DAY } from "../time/calendar.js";
import type { TimeZone } from "../time/zone.js";
import type { TimeDigits } from "./time-digits.js";

const MICROS_PER_SECOND = 1e6;
const DATE_LENGTH = 10;
const DATE_AND_TIME_LENGTH = 19;
const MOST_OFFSET_HOURS = 17;

/** Far below zero unless both are digits, so that a sum of such fields is too. */
function twoDigitsAt(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - 48;
  const ones = bytes[at + 1] - 48;
  return tens >>> 0 > 9 || ones >>> 0 > 9 ? -100_000 : tens * 10 + ones;
}

function isAt(at: number, character: string): boolean {
  return heap.bytes[at] === character.charCodeAt(0);
}

/** As in Spark, whatever follows a `T` or a space is ignored. */
export function spanToDate(start: number, end: number): number | undefined {
  const { bytes } = heap;
  if (end - start < DATE_LENGTH || !isAt(start + 4, "-") || !isAt(start + 7, "-")) return undefined;
  if (end - start > DATE_LENGTH && !isAt(start + DATE_LENGTH, "T") && !isAt(start + DATE_LENGTH, " ")) return undefined;
  const year = twoDigitsAt(bytes, start) * 100 + twoDigitsAt(bytes, start + 2);
  const month = twoDigitsAt(bytes, start + 5);
  const day = twoDigitsAt(bytes, start + 8);
  return year >= 0 && isDate(year, month, day) ? daysOf(year, month, day) : undefined;
}

/** With no zone it gives a wall time, for which Spark ignores an offset in the text. */
export function spanToTimestamp(start: number, end: number, zone: TimeZone | null): number | undefined {
  const days = spanToDate(start, end);
  if (days === undefined) return undefined;
  if (end - start === DATE_LENGTH) return daysToCompact(days, zone);
  const { bytes } = heap;
  if (end - start < DATE_AND_TIME_LENGTH || !isAt(start + 13, ":") || !isAt(start + 16, ":")) return undefined;
  const hour = twoDigitsAt(bytes, start + 11);
  const minute = twoDigitsAt(bytes, start + 14);
  const second = twoDigitsAt(bytes, start + 17);
  if (hour >>> 0 > 23 || minute >>> 0 > 59 || second >>> 0 > 59) return undefined;

  let at = start + DATE_AND_TIME_LENGTH;
  let fraction = 0;
  if (at < end && isAt(at, ".")) {
    const first = ++at;
    for (let worth = 100_000; at < end && (bytes[at] - 48) >>> 0 <= 9; at++, worth = (worth / 10) | 0)
      fraction += (bytes[at] - 48) * worth;
    if (at === first || at - first > 9) return undefined;
  }
  const wall = days * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;
  const offset = at === end ? (zone?.offsetAtWall(wall) ?? 0) : writtenOffset(at, end);
  return offset === undefined
    ? undefined
    : addCompacts(multiplyCompacts(zone ? wall - offset : wall, MICROS_PER_SECOND), fraction);
}

/** `Z`, `+05:30` or `+0530`, in seconds. */
function writtenOffset(start: number, end: number): number | undefined {
  if (end - start === 1) return isAt(start, "Z") ? 0 : undefined;
  if (end - start !== (isAt(start + 3, ":") ? 6 : 5) || !(isAt(start, "+") || isAt(start, "-"))) return undefined;
  const hours = twoDigitsAt(heap.bytes, start + 1);
  const minutes = twoDigitsAt(heap.bytes, end - 2);
  if (hours >>> 0 > MOST_OFFSET_HOURS || minutes >>> 0 > 59) return undefined;
  return (isAt(start, "-") ? -60 : 60) * (hours * 60 + minutes);
}

/** A date's midnight, in the zone or as a wall time. */
export function daysToCompact(days: number, zone: TimeZone | null): number | undefined {
  const wall = days * SECONDS_PER_DAY;
  return multiplyCompacts(wall - (zone?.offsetAtWall(wall) ?? 0), MICROS_PER_SECOND);
}

/** Whole seconds, rounded down. The quotient alone could round up to the next second. */
export function secondsOfCompact(micros: Compact): number | undefined {
  if (typeof micros !== "number" || Math.abs(micros) > 9e15) return undefined;
  const seconds = Math.floor(micros / MICROS_PER_SECOND);
  return seconds * MICROS_PER_SECOND > micros ? seconds - 1 : seconds;
}

export function compactToDays(micros: Compact, zone: TimeZone | null): number | undefined {
  const seconds = secondsOfCompact(micros);
  return seconds === undefined ? undefined : Math.floor((seconds + (zone?.offsetAt(seconds) ?? 0)) / SECONDS_PER_DAY) | 0;
}

export function timeToSpan(time: Compact, digits: TimeDigits): number | undefined {
  const start = spans.reserve(digits.room);
  const end = digits.write(start, time);
  return end === undefined ? undefined : spans.keep(start, end);
}
