import { unsupportedFeature } from "./arguments.js";
import { QueryError, quoted } from "./query-error.js";

const PATTERN_HINT = "see docs/patterns.md for the letters, and put literal text in single quotes";

export function invalidTimeZone(id: string): QueryError {
  return new QueryError(
    "INVALID_TIMEZONE",
    `${quoted(id)} is not a time zone`,
    'use a region such as "Europe/Paris", or an offset from "-18:00" to "+18:00"',
  );
}

export type PatternFault = "ILLEGAL_CHARACTER" | "LENGTH" | "WITH_SUGGESTION" | "WEEK_BASED";

export function invalidPattern(pattern: string, fault: PatternFault, reason: string): QueryError {
  const code =
    fault === "WEEK_BASED"
      ? "INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN"
      : `INVALID_DATETIME_PATTERN.${fault}`;
  return new QueryError(code, `the date pattern ${quoted(pattern)} ${reason}`, PATTERN_HINT);
}

/** A bad pattern that Spark accepted before version 3.0. */
export function legacyPattern(cause: QueryError): QueryError {
  return new QueryError("INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION", cause.reason, cause.hint);
}

/** Any fault in a pattern for a TIMESTAMP_NTZ, which Spark does not tell apart. */
export function unrecognisedPattern(cause: QueryError): QueryError {
  return new QueryError("INVALID_DATETIME_PATTERN.WITH_SUGGESTION", cause.reason, cause.hint);
}

export function missingPatternField(pattern: string, type: string): QueryError {
  return new QueryError(
    "UNSUPPORTED_DATETIME_FIELD",
    `the date pattern ${quoted(pattern)} asks for a field that a ${type} lacks`,
    "remove that field, or put it in [square brackets]",
  );
}

export function unnamedZone(name: string): QueryError {
  return unsupportedFeature(name, "use VV in the pattern for the zone's id, or XXX for its offset");
}

export function unsupportedLocale(locale: string, words: string): QueryError {
  return unsupportedFeature(`a date pattern with ${words} in the locale ${quoted(locale)}`, "use numbers, or the locale en-US");
}

export function unparsableTimestamp(text: string, pattern: string): QueryError {
  return new QueryError(
    "CANNOT_PARSE_TIMESTAMP",
    `${quoted(text)} is not a valid time in the pattern ${quoted(pattern)}`,
    "use try_to_timestamp to get NULL instead",
  );
}

export function timestampOverflow(value: string): QueryError {
  return new QueryError(
    "DATETIME_OVERFLOW",
    `${value} is outside the range of a TIMESTAMP`,
    "check whether the value counts seconds, milliseconds or microseconds",
  );
}

export function timestampRounding(seconds: string): QueryError {
  return new QueryError(
    "DATETIME_OVERFLOW",
    `${seconds} seconds is not a whole number of microseconds`,
    "round it to 6 decimals first",
  );
}
