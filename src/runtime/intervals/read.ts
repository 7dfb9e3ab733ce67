/** Intervals from text. Each reader gives a `Misread` for text that is no interval, so that a bad row costs no exception. */
import { invalidInterval } from "../../errors/intervals.js";
import {
  type CalendarInterval,
  FIELD_SIZES,
  type FieldedInterval,
  fieldsText,
  type IntervalType,
} from "../../types/intervals.js";
import type { Value } from "../../types/value.js";
import { fitLong, wrapLong } from "../numbers/integers.js";

export class Misread {
  /** Spark's subclass of the error. */
  readonly fault: string;
  readonly reason: string;

  constructor(fault: string, reason: string) {
    this.fault = fault;
    this.reason = reason;
  }
}

const tooLarge = (): Misread => new Misread("INTERVAL_PARSING", "a number in it is too large");

/** As Spark's cast reads it. Null if the text is not of the type. */
export function textToInterval(text: string, type: IntervalType): Value {
  const read = type.kind === "interval" ? readUnits(text) : readFields(text, type, sparksMicros);
  return read instanceof Misread ? null : read;
}

/** As `textToInterval`, without Spark's slips, so that it reads back all that `intervalText` writes. */
export function exactInterval(text: string, type: IntervalType): Value {
  const read = type.kind === "interval" ? readUnits(text) : readFields(text, type, fitLong);
  return read instanceof Misread ? null : read;
}

export function unlessMisread<Read>(read: Read | Misread, text: string): Read {
  if (read instanceof Misread) throw invalidInterval(read.fault, text, read.reason);
  return read;
}

export function requireInterval(text: string, type: FieldedInterval): number | bigint {
  return unlessMisread(readFields(text, type, sparksMicros), text);
}

type FitMicros = (micros: bigint, type: FieldedInterval) => bigint | null;

/** Spark lets a lone field wrap around, unless it is the seconds. There it drops the sign of less than one. */
function sparksMicros(micros: bigint, { startField, endField }: FieldedInterval): bigint | null {
  if (startField === 3 && micros < 0n && micros > -1_000_000n) return -micros;
  return startField === endField && startField < 3 ? wrapLong(micros) : fitLong(micros);
}

function trimmed(text: string): string {
  const isBlank = (at: number): boolean => text.charCodeAt(at) <= 0x20 || text.charCodeAt(at) === 0x7f;
  let [start, end] = [0, text.length];
  while (start < end && isBlank(start)) start++;
  while (start < end && isBlank(end - 1)) end--;
  return text.slice(start, end);
}

// Spark's patterns take "|" for a plus, by a slip.
const WHOLE_LITERAL = /^interval[ \t-\r]+([+|-]?)'([^']*)'[ \t-\r]+([a-z]+)(?:[ \t-\r]+to[ \t-\r]+([a-z]+))?$/i;
const YEARS_AND_MONTHS = /^([+|-]?)(\d+)(?:-(\d+))?$/;
const DAYS_AND_TIME = /^([+|-]?)(\d+)((?:[ :]\d\d?){0,3})(?:\.(\d{1,9}))?$/;
const MOST_DIGITS = [9, 10, 12, 13];

/** `1 02:03`, or all of `INTERVAL '1 02:03' DAY TO MINUTE`. Either must have just the type's fields. */
function readFields(written: string, type: FieldedInterval, fitMicros: FitMicros): number | bigint | Misread {
  const text = trimmed(written);
  const [, outerSign, digits = text, first, last] = WHOLE_LITERAL.exec(text) ?? [];
  const hasFields = first === undefined || (last ? `${first} to ${last}` : first).toLowerCase() === fieldsText(type);
  const read = hasFields
    ? (type.kind === "interval_day_time" ? readDayTime : readYearMonth)(digits, outerSign === "-", type, fitMicros)
    : null;
  return read ?? new Misread("UNMATCHED_FORMAT_STRING", `it does not have the fields ${fieldsText(type).toUpperCase()}`);
}

function readYearMonth(text: string, isFlipped: boolean, { startField, endField }: FieldedInterval): number | Misread | null {
  const [, sign, first, months] = YEARS_AND_MONTHS.exec(text) ?? [];
  if (first === undefined || (months === undefined) !== (startField === endField)) return null;
  const size = Number(first) * (startField === 0 ? 12 : 1) + Number(months ?? 0);
  const count = (sign === "-") !== isFlipped ? 0 - size : size;
  return (count | 0) === count && Number(months ?? 0) < 12 ? count : tooLarge();
}

function readDayTime(text: string, isFlipped: boolean, type: FieldedInterval, fitMicros: FitMicros): bigint | Misread | null {
  const { startField, endField } = type;
  const [, sign, first, rest, fraction] = DAYS_AND_TIME.exec(text) ?? [];
  if (first === undefined || first.length > MOST_DIGITS[startField] || (fraction !== undefined && endField !== 3)) return null;
  if (rest.replace(/\d/g, "") !== " ::".slice(startField, endField)) return null;
  const counts = (first + rest).split(/[ :]/).map(BigInt);
  if (counts.some((count, index) => index > 0 && count > (startField + index === 1 ? 23n : 59n))) return tooLarge();
  const sizes = FIELD_SIZES.interval_day_time;
  const size = counts.reduce((sum, count, index) => sum + count * sizes[startField + index], fractionMicros(fraction));
  return fitMicros((sign === "-") !== isFlipped ? -size : size, type) ?? tooLarge();
}

function fractionMicros(digits = ""): bigint {
  return BigInt(digits.slice(0, 6).padEnd(6, "0"));
}

/** The part of a calendar interval that each unit adds to, and how much. */
const UNITS: Readonly<Record<string, readonly [part: number, size: bigint]>> = {
  year: [0, 12n],
  month: [0, 1n],
  week: [1, 7n],
  day: [1, 1n],
  hour: [2, 3_600_000_000n],
  minute: [2, 60_000_000n],
  second: [2, 1_000_000n],
  millisecond: [2, 1000n],
  microsecond: [2, 1n],
};
const COUNT_AND_UNIT =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: Java counts the four separators as spaces.
  /[\t-\r\x1c- ]*(?:[+-][\t-\r\x1c- ]*|(?=\.?\d))(?=[\d.])(\d*)(?:\.(\d{0,9}))?[\t-\r\x1c- ]+([a-z]+?)s?(?![^\t-\r\x1c- ])/y;
const MOST_COUNT_LENGTH = 1000;

/** `1 year -2 days 3.5 seconds`. */
export function readUnits(written: string): CalendarInterval | Misread {
  const text = trimmed(written).toLowerCase();
  const parts = [0n, 0n, 0n];
  COUNT_AND_UNIT.lastIndex = /^interval\s/.test(text) ? "interval".length : 0;
  do {
    const [whole, digits, fraction, unit] = COUNT_AND_UNIT.exec(text) ?? [];
    if (whole === undefined) return new Misread("INVALID_VALUE", "expected a number and a unit");
    if (!Object.hasOwn(UNITS, unit)) return new Misread("INVALID_UNIT", `there is no unit ${unit}`);
    if (fraction !== undefined && unit !== "second") return new Misread("INVALID_FRACTION", "only seconds may have a fraction");
    if (digits.length > MOST_COUNT_LENGTH || fitLong(BigInt(digits)) === null) return tooLarge();
    const [part, size] = UNITS[unit];
    const added = (BigInt(digits) * size + fractionMicros(fraction)) * (whole.includes("-") ? -1n : 1n);
    parts[part] += added;
    if (fitLong(added) === null || BigInt.asIntN(part === 2 ? 64 : 32, parts[part]) !== parts[part]) return tooLarge();
  } while (COUNT_AND_UNIT.lastIndex < text.length);
  return [Number(parts[0]), Number(parts[1]), parts[2]];
}
