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

export function timeOutOfRange(type: "DATE" | "TIMESTAMP"): QueryError {
  const code = type === "DATE" ? "ARITHMETIC_OVERFLOW" : "DATETIME_OVERFLOW";
  const reach = type === "DATE" ? "5.8 million" : "292,000";
  return new QueryError(code, `the result is outside the range of a ${type}`, `that reaches ${reach} years from 1970`);
}

export function fieldsOutOfRange(fields: string): QueryError {
  return new QueryError(
    "DATETIME_FIELD_OUT_OF_BOUNDS",
    `there is no such date or time as ${fields}`,
    "use try_make_timestamp, or turn ANSI mode off, to get NULL instead",
  );
}

export function fractionOfLeapSecond(seconds: number): QueryError {
  return new QueryError("INVALID_FRACTION_OF_SECOND", `a minute has no second ${seconds}`, "the seconds go from 0 to exactly 60");
}

export function illegalDayOfWeek(name: string): QueryError {
  return new QueryError("ILLEGAL_DAY_OF_WEEK", `${quoted(name)} is not a day of the week`, "write it as Monday, Mon or Mo");
}

export function invalidTimeUnit(name: string, units: readonly string[]): QueryError {
  return new QueryError(
    "INVALID_PARAMETER_VALUE.DATETIME_UNIT",
    `the first argument of ${name} must be a unit`,
    `write one of ${units.join(", ")}, without quotes`,
  );
}

/** Spark takes such a call for one of a function that it lacks. */
export function notUnitCall(name: string, units: readonly string[]): QueryError {
  return new QueryError(
    "UNRESOLVED_ROUTINE",
    `${name} takes a unit and two more arguments`,
    `begin with one of ${units.join(", ")}`,
  );
}

export function badSequenceStep(): QueryError {
  return new QueryError("INVALID_PARAMETER_VALUE.STEP", "the step of a sequence of dates must be at least a day");
}

export function invalidExtractField(field: string, type: string, fields: readonly string[]): QueryError {
  return new QueryError("INVALID_EXTRACT_FIELD", `${type} has no field ${quoted(field)}`, `choose from ${fields.join(", ")}`);
}

export function nonFoldableArgument(name: string, argument: string, type: string): QueryError {
  return new QueryError(
    "NON_FOLDABLE_ARGUMENT",
    `the ${argument} of ${name} must be ${type} that is the same for every row`,
    "pass a literal",
  );
}

export function daysNotInteger(name: string, text: string): QueryError {
  return new QueryError(
    "SECOND_FUNCTION_ARGUMENT_NOT_INTEGER",
    `${name} takes a whole number of days, but got ${quoted(text)}`,
    "to add hours, add an INTERVAL",
  );
}

export function emptyBucket(): QueryError {
  return new QueryError("DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE", "the size of time_bucket's buckets must be more than zero");
}
