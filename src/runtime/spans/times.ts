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
const COLON = 0x3a;
const POINT = 0x2e;
const PLUS = 0x2b;
const MINUS = 0x2d;
const UTC = 0x5a;

/** Four characters as two numbers of two digits, the first in the lowest byte and the second in the third. -1 unless all are digits. */
function pairsOf(word: number): number {
  const digits = word ^ 0x30303030;
  if ((((digits + 0x76767676) | digits) & 0x80808080) !== 0) return -1;
  return (Math.imul(digits, 10) + (digits >> 8)) & 0x00ff00ff;
}

/** The two characters at each of two addresses. */
function pairsAt(first: number, second: number): number {
  const { view } = heap;
  return pairsOf(view.getUint16(first, true) | (view.getUint16(second, true) << 16));
}

// The last date that was read, as two words of digits, since neighbouring rows mostly have the same.
let lastYear = 0;
let lastRest = 0;
let lastDays: number | undefined;

/** As in Spark, whatever follows a `T` or a space is ignored. */
export function spanToDate(start: number, end: number): number | undefined {
  if (end - start < DATE_LENGTH) return undefined;
  const { view } = heap;
  const middle = view.getInt32(start + 4, true);
  const last = view.getInt32(start + 8, true);
  const after = (last >> 16) & 0xff;
  if ((middle & 0xff0000ff) !== 0x2d00002d || (end - start > DATE_LENGTH && after !== 0x54 && after !== 0x20)) return undefined;
  const year = view.getInt32(start, true);
  const rest = ((middle >> 8) & 0xffff) | (last << 16);
  if (year !== lastYear || rest !== lastRest) {
    lastYear = year;
    lastRest = rest;
    lastDays = daysOfDigits(year, rest);
  }
  return lastDays;
}

function daysOfDigits(yearDigits: number, monthAndDay: number): number | undefined {
  const year = pairsOf(yearDigits);
  const rest = pairsOf(monthAndDay);
  if ((year | rest) < 0) return undefined;
  const fullYear = (year & 0xff) * 100 + (year >> 16);
  return isDate(fullYear, rest & 0xff, rest >> 16) ? daysOf(fullYear, rest & 0xff, rest >> 16) : undefined;
}

/** With no zone it gives a wall time, for which Spark ignores an offset in the text. */
export function spanToTimestamp(start: number, end: number, zone: TimeZone | null): number | undefined {
  const days = spanToDate(start, end);
  if (days === undefined) return undefined;
  if (end - start === DATE_LENGTH) return daysToCompact(days, zone);
  const { bytes } = heap;
  if (end - start < DATE_AND_TIME_LENGTH || heap.bytes[start + 13] !== COLON || heap.bytes[start + 16] !== COLON)
    return undefined;
  const clock = pairsAt(start + 11, start + 14);
  const second = pairsAt(start + 17, start + 17) & 0xff;
  if ((clock & 0xff) > 23 || clock >> 16 > 59 || second > 59) return undefined;

  let at = start + DATE_AND_TIME_LENGTH;
  let fraction = 0;
  if (at < end && heap.bytes[at] === POINT) {
    const first = ++at;
    for (let worth = 100_000; at < end && (bytes[at] - 48) >>> 0 <= 9; at++, worth = (worth / 10) | 0)
      fraction += (bytes[at] - 48) * worth;
    if (at === first || at - first > 9) return undefined;
  }
  const wall = days * SECONDS_PER_DAY + (clock & 0xff) * 3600 + (clock >> 16) * 60 + second;
  const offset = at === end ? (zone?.offsetAtWall(wall) ?? 0) : writtenOffset(at, end);
  return offset === undefined
    ? undefined
    : addCompacts(multiplyCompacts(zone ? wall - offset : wall, MICROS_PER_SECOND), fraction);
}

/** `Z`, `+05:30` or `+0530`, in seconds. */
export function writtenOffset(start: number, end: number): number | undefined {
  if (end - start === 1) return heap.bytes[start] === UTC ? 0 : undefined;
  if (end - start !== (heap.bytes[start + 3] === COLON ? 6 : 5) || !(heap.bytes[start] === PLUS || heap.bytes[start] === MINUS))
    return undefined;
  const pairs = pairsAt(start + 1, end - 2);
  const hours = pairs & 0xff;
  const minutes = pairs >> 16;
  if (hours > MOST_OFFSET_HOURS || minutes > 59) return undefined;
  return (heap.bytes[start] === MINUS ? -60 : 60) * (hours * 60 + minutes);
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
