import { QueryError, quoted } from "./query-error.js";

/** `fault` is Spark's subclass. */
export function invalidInterval(fault: string, text: string, reason: string): QueryError {
  return new QueryError(
    `INVALID_INTERVAL_FORMAT.${fault}`,
    `${quoted(text)} is not a valid interval: ${reason}`,
    "write it as INTERVAL 2 DAYS 3 HOURS, INTERVAL '2 03:00' DAY TO MINUTE or INTERVAL '1-6' YEAR TO MONTH",
  );
}

export function mixedIntervalUnits(text: string): QueryError {
  return new QueryError(
    "INVALID_INTERVAL_FORMAT.MIXED_UNITS",
    `the interval ${quoted(text)} mixes years or months with days or less`,
    "add two intervals in turn, or use make_interval",
  );
}

export function intervalOverflow(): QueryError {
  return new QueryError(
    "INTERVAL_ARITHMETIC_OVERFLOW",
    "the result does not fit in an interval",
    "an interval holds up to 106,751,991 days, or 178,956,970 years",
  );
}

export function intervalDividedByZero(): QueryError {
  return new QueryError("INTERVAL_DIVIDED_BY_ZERO", "an interval is divided by zero", "use try_divide to get NULL instead");
}

export function timeAddedToDate(): QueryError {
  return new QueryError(
    "INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION",
    "a calendar interval with hours, minutes or seconds cannot be added to a DATE",
    "cast the date to TIMESTAMP first",
  );
}
