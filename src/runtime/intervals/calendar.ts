/** Arithmetic on calendar intervals, part by part. With ANSI off, an overflow wraps around or stops at the end of the range. */
import { arithmeticOverflow } from "../../errors/arithmetic.js";
import { intervalDividedByZero } from "../../errors/intervals.js";
import type { CalendarInterval } from "../../types/intervals.js";
import { clampLong, fitInteger, wrapLong } from "../numbers/integers.js";
import { sumOfFields } from "./arithmetic.js";

const tooLarge = (): Error => arithmeticOverflow("of the arithmetic", "a calendar interval");

export function makeCalendar(
  years: number,
  months: number,
  weeks: number,
  days: number,
  hours: number,
  minutes: number,
  micros: bigint,
  failsOnError: boolean,
): CalendarInterval | null {
  const steps = [years * 12, weeks * 7, years * 12 + months, weeks * 7 + days];
  const allMicros = sumOfFields([hours, minutes], micros);
  if (allMicros !== null && steps.every((step) => (step | 0) === step)) return [steps[2] | 0, steps[3] | 0, allMicros];
  if (failsOnError) throw tooLarge();
  return null;
}

export function calendarSum(left: CalendarInterval, right: CalendarInterval, sign: 1 | -1, ansi: boolean): CalendarInterval {
  const [months, days, micros] = [left[0] + sign * right[0], left[1] + sign * right[1], left[2] + BigInt(sign) * right[2]];
  if (ansi && ((months | 0) !== months || (days | 0) !== days || wrapLong(micros) !== micros)) throw tooLarge();
  return [months | 0, days | 0, wrapLong(micros)];
}

export function negateCalendar(interval: CalendarInterval, ansi: boolean): CalendarInterval {
  return calendarSum([0, 0, 0n], interval, -1, ansi);
}

/** What is left of a day becomes time, and what is left of a month is dropped. */
function fromFractions(months: number, days: number, micros: number, ansi: boolean): CalendarInterval {
  const [wholeMonths, wholeDays] = [months, days].map((count) => {
    const whole = fitInteger(count || 0, 32);
    if (whole === null && ansi) throw tooLarge();
    return whole ?? (count < 0 ? -(2 ** 31) : 2 ** 31 - 1);
  });
  const allMicros = Math.round(micros + 86_400e6 * (days - wholeDays)) || 0;
  return [wholeMonths, wholeDays, clampLong(BigInt(Math.max(-(2 ** 63), Math.min(allMicros, 2 ** 63))))];
}

export function multiplyCalendar([months, days, micros]: CalendarInterval, factor: number, ansi: boolean): CalendarInterval {
  return fromFractions(months * factor, days * factor, Number(micros) * factor, ansi);
}

export function divideCalendar(
  [months, days, micros]: CalendarInterval,
  divisor: number,
  ansi: boolean,
): CalendarInterval | null {
  if (divisor !== 0) return fromFractions(months / divisor, days / divisor, Number(micros) / divisor, ansi);
  if (ansi) throw intervalDividedByZero();
  return null;
}

export function calendarMonths(interval: CalendarInterval): number {
  return interval[0];
}

/** With each 24 hours as one more. */
export function calendarDays([, days, micros]: CalendarInterval): number {
  const total = days + Number(micros / 86_400_000_000n);
  if ((total | 0) !== total) throw tooLarge();
  return total;
}

export function calendarMicros(interval: CalendarInterval): bigint {
  return interval[2];
}
