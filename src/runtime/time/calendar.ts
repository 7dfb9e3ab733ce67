/** The proleptic Gregorian calendar, in plain numbers: every second that a timestamp can hold is a safe integer. */

export const SECONDS_PER_DAY = 86_400;
const MICROS_PER_SECOND = 1_000_000;
export const DAYS_PER_400_YEARS = 146_097;
/** The modified Julian day of 1970-01-01. */
export const EPOCH_JULIAN_DAY = 40_587;
// Years are counted from 1 March of the year 0, which puts each leap day at a year's end.
const DAYS_BEFORE_EPOCH = 719_468;
// Within this, some 285 years from 1970, a double holds every microsecond and no BigInt arithmetic is needed.
const EXACT_MICROS = 9e15;

export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export function daysOf(year: number, month: number, day: number): number {
  const marchYear = month > 2 ? year : year - 1;
  const cycle = Math.floor(marchYear / 400);
  const yearOfCycle = marchYear - cycle * 400;
  const dayOfYear = (((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) | 0) + day - 1;
  const leapDays = (yearOfCycle >> 2) - ((yearOfCycle / 100) | 0);
  return cycle * DAYS_PER_400_YEARS + yearOfCycle * 365 + leapDays + dayOfYear - DAYS_BEFORE_EPOCH;
}

export function civilDate(days: number): CivilDate {
  const cycle = Math.floor((days + DAYS_BEFORE_EPOCH) / DAYS_PER_400_YEARS);
  const dayOfCycle = (days + DAYS_BEFORE_EPOCH - cycle * DAYS_PER_400_YEARS) | 0;
  const century = ((4 * dayOfCycle + 3) / DAYS_PER_400_YEARS) | 0;
  const dayOfCentury = dayOfCycle - century * 36_524;
  const yearOfCentury = ((4 * dayOfCentury + 3) / 1461) | 0;
  const dayOfYear = dayOfCentury - ((1461 * yearOfCentury) >> 2);
  const marchMonth = ((5 * dayOfYear + 2) / 153) | 0;
  return {
    year: cycle * 400 + century * 100 + yearOfCentury + (marchMonth < 10 ? 0 : 1),
    month: marchMonth < 10 ? marchMonth + 3 : marchMonth - 9,
    day: dayOfYear - (((153 * marchMonth + 2) / 5) | 0) + 1,
  };
}

export function isDate(year: number, month: number, day: number): boolean {
  if (month < 1 || month > 12 || day < 1) return false;
  return day <= 28 || day <= daysOf(year, month + 1, 1) - daysOf(year, month, 1);
}

/** The days, if a `DATE` can hold them. */
export function checkedDays(days: number): number | null {
  return (days | 0) === days ? days : null;
}

/** Whole seconds, rounded down, and the microseconds past them. */
export function splitMicros(micros: bigint): { readonly seconds: number; readonly fraction: number } {
  const rough = Number(micros);
  const isExact = Math.abs(rough) < EXACT_MICROS;
  const rest = isExact ? rough - Math.trunc(rough / MICROS_PER_SECOND) * MICROS_PER_SECOND : Number(micros % 1_000_000n);
  const seconds = isExact ? (rough - rest) / MICROS_PER_SECOND : Number(micros / 1_000_000n);
  return { seconds: rest < 0 ? seconds - 1 : seconds, fraction: (rest < 0 ? rest + MICROS_PER_SECOND : rest) | 0 };
}

/** The microseconds, if a timestamp can hold them. */
export function microsOf(seconds: number, fraction: number): bigint | null {
  if (Math.abs(seconds) * MICROS_PER_SECOND < EXACT_MICROS) return BigInt(seconds * MICROS_PER_SECOND + fraction);
  const micros = BigInt(seconds) * 1_000_000n + BigInt(fraction);
  return BigInt.asIntN(64, micros) === micros ? micros : null;
}
