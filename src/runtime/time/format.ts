/** Formatters for Spark's date patterns. A pattern is compiled once, to a list of small printers. */
import { missingPatternField, unnamedZone } from "../../errors/time.js";
import { civilDate, daysOf, EPOCH_JULIAN_DAY, SECONDS_PER_DAY, splitMicros } from "./calendar.js";
import { isoDate, isoTime, padded, sixDigits, threeDigits, twoDigits } from "./digits.js";
import { offsetText } from "./offsets.js";
import { patternParts } from "./pattern.js";
import type { DateField, NumberPart, PatternPart, TimeField } from "./pattern-letters.js";
import { DEFAULT_LOCALE, requireEnglish, wordsOf } from "./words.js";
import { type TimeZone, timeZoneOf } from "./zone.js";
import { zoneNamer } from "./zone-names.js";

interface Moment {
  readonly days: number;
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly secondOfDay: number;
  readonly fraction: number;
  readonly offset: number;
}

type Printer = (moment: Moment) => string;

/** What is being formatted, which decides the fields that exist. */
interface Subject {
  readonly type: "DATE" | "TIMESTAMP" | "TIMESTAMP_NTZ";
  readonly locale: string;
  readonly zone?: TimeZone;
}

export function dateFormatter(pattern: string, locale: string = DEFAULT_LOCALE): (days: number) => string {
  const print = patternPrinter(pattern, { type: "DATE", locale }, true);
  return (days) => print(momentOf(days * SECONDS_PER_DAY, 0, 0));
}

export function timestampFormatter(pattern: string, zoneId: string, locale: string = DEFAULT_LOCALE): (micros: bigint) => string {
  const zone = timeZoneOf(zoneId);
  const print = patternPrinter(pattern, { type: "TIMESTAMP", locale, zone }, true);
  return (micros) => {
    const { seconds, fraction } = splitMicros(micros);
    const offset = zone.offsetAt(seconds);
    return print(momentOf(seconds + offset, fraction, offset));
  };
}

/** Spark writes these in English, whatever the locale. */
export function wallTimeFormatter(pattern: string): (micros: bigint) => string {
  const print = patternPrinter(pattern, { type: "TIMESTAMP_NTZ", locale: DEFAULT_LOCALE }, false);
  return (micros) => {
    const { seconds, fraction } = splitMicros(micros);
    return print(momentOf(seconds, fraction, 0));
  };
}

function momentOf(wallSecond: number, fraction: number, offset: number): Moment {
  const days = Math.floor(wallSecond / SECONDS_PER_DAY);
  const { year, month, day } = civilDate(days);
  return { days, year, month, day, secondOfDay: (wallSecond - days * SECONDS_PER_DAY) | 0, fraction, offset };
}

function patternPrinter(pattern: string, subject: Subject, hasLegacy: boolean): Printer {
  const print = sectionPrinter(patternParts(pattern, { parsing: false, hasLegacy }), subject);
  if (print) return print;
  // Spark fails only when it has a value to write.
  return () => {
    throw missingPatternField(pattern, subject.type);
  };
}

/** Gives `undefined` if the subject lacks a field that the section needs. */
function sectionPrinter(parts: readonly PatternPart[], subject: Subject): Printer | undefined {
  const printers: Printer[] = [];
  for (let index = 0; index < parts.length; ) {
    const iso = isoPrinter(parts.slice(index, index + ISO_RUN), subject);
    const printer = iso ?? partPrinter(parts[index], subject);
    if (printer === undefined) return undefined;
    printers.push(printer);
    index += iso ? ISO_RUN : 1;
  }
  if (printers.length === 1) return printers[0];
  return (moment) => {
    let text = "";
    for (const printer of printers) text += printer(moment);
    return text;
  };
}

const ISO_RUN = 5;

/** One printer for the five parts of `yyyy-MM-dd` or `HH:mm:ss`, which most patterns have. */
function isoPrinter(parts: readonly PatternPart[], subject: Subject): Printer | undefined {
  const shape = parts
    .map((part) => (part.kind === "number" ? part.field + part.least : part.kind === "literal" && `'${part.text}'`))
    .join(" ");
  if (shape === "year4 '-' month2 '-' day2") return (moment) => isoDate(moment.year, moment.month, moment.day);
  if (shape === "hour2 ':' minute2 ':' second2" && subject.type !== "DATE") return (moment) => isoTime(moment.secondOfDay);
  return undefined;
}

function partPrinter(part: PatternPart, subject: Subject): Printer | undefined {
  const { zone, locale } = subject;
  switch (part.kind) {
    case "literal":
      return () => part.text;
    case "optional":
      return sectionPrinter(part.parts, subject) ?? (() => "");
    case "number": {
      const value = fieldOf(part.field, subject);
      return value && numberPrinter(part, value);
    }
    case "word": {
      const value = fieldOf(part.field, subject);
      const words = wordsOf(part, locale);
      return value && ((moment) => words[value(moment)]);
    }
    case "fraction":
      if (subject.type === "DATE") return undefined;
      if (part.digits === 3) return (moment) => threeDigits((moment.fraction / 1000) | 0);
      return (moment) => sixDigits(moment.fraction).padEnd(part.digits, "0").slice(0, part.digits);
    case "offset":
      if (part.style.prefix !== "") requireEnglish(locale, "an offset after GMT");
      return zone && ((moment) => offsetText(moment.offset, part.style));
    case "zoneId":
      return zone && (() => zone.id);
    case "zoneName": {
      requireEnglish(locale, "the name of a time zone");
      if (part.generic) throw unnamedZone("writing the pattern letter v");
      const name = zone && zoneNamer(zone, part.full);
      return name && ((moment) => name(moment.days * SECONDS_PER_DAY + moment.secondOfDay - moment.offset));
    }
  }
}

function numberPrinter({ least, most, signs }: NumberPart, value: (moment: Moment) => number): Printer {
  if (most === 2) return (moment) => twoDigits(Math.abs(value(moment)) % 100);
  return (moment) => padded(value(moment), least, signs === "+-");
}

function fieldOf(field: DateField | TimeField, subject: Subject): ((moment: Moment) => number) | undefined {
  if (field in DATE_FIELDS) return DATE_FIELDS[field as DateField];
  return subject.type === "DATE" ? undefined : TIME_FIELDS[field as TimeField];
}

const DATE_FIELDS: Readonly<Record<DateField, (moment: Moment) => number>> = {
  era: ({ year }) => (year > 0 ? 1 : 0),
  year: ({ year }) => year,
  yearOfEra: ({ year }) => (year > 0 ? year : 1 - year),
  quarter: ({ month }) => Math.ceil(month / 3),
  month: ({ month }) => month,
  day: ({ day }) => day,
  dayOfYear: ({ days, year }) => days - daysOf(year, 1, 0),
  weekday: ({ days }) => (((days % 7) + 10) % 7) + 1,
  weekOfMonth: ({ day }) => Math.ceil(day / 7),
  julianDay: ({ days }) => days + EPOCH_JULIAN_DAY,
};

const hourOf = (moment: Moment): number => (moment.secondOfDay / 3600) | 0;

const TIME_FIELDS: Readonly<Record<TimeField, (moment: Moment) => number>> = {
  halfDay: (moment) => (hourOf(moment) < 12 ? 0 : 1),
  hour: hourOf,
  clockHour: (moment) => hourOf(moment) || 24,
  hourOfHalf: (moment) => hourOf(moment) % 12,
  clockHourOfHalf: (moment) => hourOf(moment) % 12 || 12,
  minute: ({ secondOfDay }) => ((secondOfDay / 60) | 0) % 60,
  second: ({ secondOfDay }) => secondOfDay % 60,
};
