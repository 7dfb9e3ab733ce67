import { QueryError } from "../../types/errors/query-error.js";
import { dateParser, timestampParser, wallTimeParser } from "../time/parse.js";
import { textToDate, textToTimestamp, textToWallTime } from "../time/text.js";
import { timeZoneOf } from "../time/zone.js";
import type { ReadOptions } from "./read-options.js";

type TextReader<Result> = (text: string) => Result | null;

/** 15 October 1582, in days since 1970. */
const GREGORIAN_START = -141_427;
/** 1 March of the year 0 in the Julian calendar. */
const JULIAN_ORIGIN = -719_470;

export function dateReader({ dateFormat, locale, enableDateTimeParsingFallback }: ReadOptions): TextReader<number> {
  const read = dateFormat === undefined ? textToDate : unlessInvalid(() => dateParser(dateFormat, locale));
  if (!(enableDateTimeParsingFallback ?? dateFormat === undefined)) return read;
  return (text) => read(text) ?? textToDate(withoutGmt(text)) ?? legacyDays(text);
}

export function timestampReader(options: ReadOptions): TextReader<bigint> {
  const { timestampFormat, timeZone, locale, enableDateTimeParsingFallback } = options;
  const zone = timeZoneOf(timeZone);
  const cast: TextReader<bigint> = (text) => textToTimestamp(text, zone);
  const read = timestampFormat === undefined ? cast : unlessInvalid(() => timestampParser(timestampFormat, timeZone, locale));
  if (!(enableDateTimeParsingFallback ?? timestampFormat === undefined)) return read;
  return (text) => read(text) ?? cast(withoutGmt(text));
}

/** Spark does not pass the locale on for this type. */
export function wallTimeReader({ timestampNTZFormat }: ReadOptions): TextReader<bigint> {
  if (timestampNTZFormat === undefined) return (text) => textToWallTime(text, false);
  return unlessInvalid(() => wallTimeParser(timestampNTZFormat, "en-US"));
}

/** Spark first looks at a pattern while it reads a value, so one that is plainly invalid only makes that value not fit. */
function unlessInvalid<Result>(makeReader: () => TextReader<Result>): TextReader<Result> {
  try {
    return makeReader();
  } catch (error) {
    if (error instanceof QueryError && error.code.startsWith("INVALID_DATETIME_PATTERN")) return () => null;
    throw error;
  }
}

function withoutGmt(text: string): string {
  return text.replace("GMT", "");
}

/** Spark 1.5 wrote a date as a count of days, in a calendar that is Julian before 1582. */
function legacyDays(text: string): number | null {
  const days = /^[+-]?\d+$/.test(text) ? Number(text) : Number.NaN;
  if (days !== (days | 0)) return null;
  if (days >= GREGORIAN_START) return days | 0;
  const year = Math.floor((4 * (days - JULIAN_ORIGIN) + 3) / 1461);
  return days + 2 - Math.floor(year / 100) + Math.floor(year / 400);
}
