/** The fields that a pattern has read from one text, and the date and time that they make. */
import { civilDate, daysOf, EPOCH_JULIAN_DAY, isDate } from "./calendar.js";
import type { DateField, TimeField } from "./pattern-letters.js";
import type { TimeZone } from "./zone.js";

export type ParsedField = Exclude<DateField, "quarter" | "weekday" | "weekOfMonth"> | TimeField | "nanos" | "offset";

export const SLOT: Readonly<Record<ParsedField, number>> = {
  era: 0,
  year: 1,
  yearOfEra: 2,
  month: 3,
  day: 4,
  dayOfYear: 5,
  julianDay: 6,
  halfDay: 7,
  hour: 8,
  clockHour: 9,
  hourOfHalf: 10,
  clockHourOfHalf: 11,
  minute: 12,
  second: 13,
  nanos: 14,
  offset: 15,
};
const OTHER_HOURS = (1 << SLOT.halfDay) | (1 << SLOT.clockHour) | (1 << SLOT.hourOfHalf) | (1 << SLOT.clockHourOfHalf);
const MAX_YEAR = 999_999_999;

/** Reads one part of a pattern into `fields`. Gives the position after it, or -1. */
export type PartReader = (text: string, start: number, fields: ParsedFields) => number;

export class ParsedFields {
  /** One bit for each slot that holds a value, so that a failed optional section is undone by putting this back. */
  present = 0;
  zone: TimeZone | null = null;
  readonly #values = new Float64Array(16);

  has(slot: number): boolean {
    return (this.present & (1 << slot)) !== 0;
  }

  get(slot: number, absent = 0): number {
    return this.has(slot) ? this.#values[slot] : absent;
  }

  /** False if the field already has another value. */
  set(slot: number, value: number): boolean {
    if (this.has(slot)) return this.#values[slot] === value;
    this.present |= 1 << slot;
    this.#values[slot] = value;
    return true;
  }

  /** Whether the text gave a whole date and an hour. Ask before `days`, which fills fields in. */
  isDateAndTime(): boolean {
    const hasDay = this.has(SLOT.dayOfYear) || (this.has(SLOT.month) && this.has(SLOT.day));
    const hasHalfDayHour = this.has(SLOT.halfDay) && (this.has(SLOT.hourOfHalf) || this.has(SLOT.clockHourOfHalf));
    const hasHour = this.has(SLOT.hour) || this.has(SLOT.clockHour) || hasHalfDayHour;
    return (this.has(SLOT.year) || this.has(SLOT.yearOfEra)) && hasDay && hasHour && !this.#skipsTimeField();
  }

  /** Days since 1970, or null if the fields are out of range or disagree. What is missing comes from 1970-01-01. */
  days(): number | null {
    if (this.has(SLOT.yearOfEra)) {
      const year = this.get(SLOT.yearOfEra);
      if (year < 1) return null;
      if (this.has(SLOT.era)) this.set(SLOT.year, this.get(SLOT.era) === 1 ? year : 1 - year);
    }
    const year = this.get(SLOT.year, 1970);
    if (Math.abs(year) > MAX_YEAR) return null;
    if (this.has(SLOT.julianDay)) return this.#ifDateAgrees(this.get(SLOT.julianDay) - EPOCH_JULIAN_DAY);
    if (this.has(SLOT.dayOfYear)) {
      this.set(SLOT.year, year);
      return this.#ifDateAgrees(daysOf(year, 1, this.get(SLOT.dayOfYear)));
    }
    const month = this.get(SLOT.month, 1);
    const day = this.get(SLOT.day, 1);
    return isDate(year, month, day) ? daysOf(year, month, day) : null;
  }

  /** Seconds since midnight, or null if the fields are out of range or disagree. */
  secondOfDay(): number | null {
    if ((this.present & OTHER_HOURS) !== 0 && !this.#settleHour()) return null;
    if (!this.#isBelow(SLOT.hour, 24) || !this.#isBelow(SLOT.minute, 60) || !this.#isBelow(SLOT.second, 60)) return null;
    return this.get(SLOT.hour) * 3600 + this.get(SLOT.minute) * 60 + this.get(SLOT.second);
  }

  /** Sets the hour of the day from the other ways to tell it. False if they are out of range or disagree. */
  #settleHour(): boolean {
    const areClocksValid =
      this.#fromClock(SLOT.clockHour, SLOT.hour, 24) && this.#fromClock(SLOT.clockHourOfHalf, SLOT.hourOfHalf, 12);
    if (!areClocksValid) return false;
    if (this.has(SLOT.hour)) return this.#halfDayAgrees(this.get(SLOT.hour));
    return this.#isBelow(SLOT.hourOfHalf, 12) && this.set(SLOT.hour, this.get(SLOT.halfDay) * 12 + this.get(SLOT.hourOfHalf));
  }

  #ifDateAgrees(days: number): number | null {
    const { year, month, day } = civilDate(days);
    const agrees = this.set(SLOT.year, year) && this.set(SLOT.month, month) && this.set(SLOT.day, day);
    return agrees && Math.abs(year) <= MAX_YEAR && this.set(SLOT.dayOfYear, days - daysOf(year, 1, 0)) ? days : null;
  }

  /** Java compares the hours only if the 12-hour time is whole, or no field is missing between the hour and the finest one. */
  #halfDayAgrees(hour: number): boolean {
    if (this.#skipsTimeField() && !(this.has(SLOT.halfDay) && this.has(SLOT.hourOfHalf))) return true;
    return this.set(SLOT.halfDay, hour < 12 ? 0 : 1) && this.set(SLOT.hourOfHalf, hour % 12);
  }

  #skipsTimeField(): boolean {
    return this.has(SLOT.second) ? !this.has(SLOT.minute) : this.has(SLOT.nanos);
  }

  /** Turns an hour that counts from 1 into one that counts from 0. */
  #fromClock(clockSlot: number, slot: number, hours: number): boolean {
    if (!this.has(clockSlot)) return true;
    const hour = this.get(clockSlot);
    return hour >= 1 && hour <= hours && this.set(slot, hour % hours);
  }

  #isBelow(slot: number, limit: number): boolean {
    const value = this.get(slot);
    return value >= 0 && value < limit;
  }
}
