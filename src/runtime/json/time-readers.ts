import { QueryError } from "../../errors/query-error.js";
import { decimalParts } from "../numbers/decimal.js";
import { dateParser, timestampParser, wallTimeParser } from "../time/parse.js";
import { textToDate, textToTimestamp, textToWallTime } from "../time/text.js";
import { timeZoneOf } from "../time/zone.js";
import type { GivenOptions, ReadOptions } from "./read-options.js";

type TextReader<Result> = (text: string) => Result | null;

/** 15 October 1582, in days since 1970. */
const GREGORIAN_START = -141_427;
/** 1 March of the year 0 in the Julian calendar. */
const JULIAN_ORIGIN = -719_470;

export function dateReader({ dateFormat, locale, enableDateTimeParsingFallback }: ReadOptions): TextReader<number> {
  const read = dateFormat === undefined ? textToDate : orRefusing(() => dateParser(dateFormat, locale));
  if (!(enableDateTimeParsingFallback ?? dateFormat === undefined)) return read;
  return (text) => read(text) ?? textToDate(withoutGmt(text)) ?? legacyDays(text);
}

export function timestampReader(options: ReadOptions): TextReader<bigint> {
  const { timestampFormat, timeZone, locale, enableDateTimeParsingFallback } = options;
  const zone = timeZoneOf(timeZone);
  const cast: TextReader<bigint> = (text) => textToTimestamp(text, zone);
  const read = timestampFormat === undefined ? cast : orRefusing(() => timestampParser(timestampFormat, timeZone, locale));
  if (!(enableDateTimeParsingFallback ?? timestampFormat === undefined)) return read;
  return (text) => read(text) ?? cast(withoutGmt(text));
}

/** For this type Spark neither passes the locale on nor tells old patterns from invalid ones. */
export function wallTimeReader({ timestampNTZFormat }: ReadOptions): TextReader<bigint> {
  if (timestampNTZFormat === undefined) return (text) => textToWallTime(text, false);
  const read = attempt(() => wallTimeParser(timestampNTZFormat));
  return read instanceof QueryError ? () => null : read;
}

/** What is wrong with the patterns among the options. */
export function patternFaults({ dateFormat, timestampFormat, timestampNTZFormat }: GivenOptions): QueryError[] {
  return [dateFormat, timestampFormat, timestampNTZFormat]
    .map((pattern) => pattern !== undefined && attempt(() => wallTimeParser(pattern)))
    .filter((outcome) => outcome instanceof QueryError);
}

/** Spark first looks at a pattern while it reads a value, so a plainly invalid one only makes every value not fit. */
function orRefusing<Result>(makeReader: () => TextReader<Result>): TextReader<Result> {
  const read = attempt(makeReader);
  if (!(read instanceof QueryError)) return read;
  if (/^INVALID_DATETIME_PATTERN|WEEK_BASED_PATTERN$/.test(read.code)) return () => null;
  throw read;
}

function attempt<Result>(make: () => Result): Result | QueryError {
  try {
    return make();
  } catch (error) {
    if (error instanceof QueryError) return error;
    throw error;
  }
}

function withoutGmt(text: string): string {
  return text.replace("GMT", "");
}

/** Spark 1.5 wrote a date as a count of days, in a calendar that is Julian before 1582. */
function legacyDays(text: string): number | null {
  const parts = /[.eE]/.test(text) ? null : decimalParts(text);
  const days = parts ? Number(parts.digits) * (parts.negative ? -1 : 1) : Number.NaN;
  if (days !== (days | 0)) return null;
  if (days >= GREGORIAN_START) return days | 0;
  const year = Math.floor((4 * (days - JULIAN_ORIGIN) + 3) / 1461);
  return days + 2 - Math.floor(year / 100) + Math.floor(year / 400);
}
