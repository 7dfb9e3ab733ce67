import { QueryError, quoted } from "./query-error.js";

export function invalidRegex(pattern: string, fault: string): QueryError {
  return new QueryError(
    "INVALID_PARAMETER_VALUE.PATTERN",
    `the regular expression ${quoted(pattern)} has ${fault}`,
    "use Java's syntax, and double each backslash or write the string as r'…'",
  );
}

/** Java syntax that JavaScript would match in another way. */
export function unsupportedRegex(pattern: string, syntax: string): QueryError {
  return new QueryError(
    "UNSUPPORTED_FEATURE",
    `the regular expression ${quoted(pattern)} has ${syntax}, which is not supported`,
    "see docs/patterns.md for other ways to write it",
  );
}

export function regexTooCostly(pattern: string): QueryError {
  return new QueryError(
    "LIMIT_EXCEEDED",
    `the regular expression ${quoted(pattern)} is more than the JavaScript engine can run`,
    "shorten it, or repeat a character class rather than a group",
  );
}

export function regexOverBudget(pattern: string, length: number): QueryError {
  return new QueryError(
    "LIMIT_EXCEEDED",
    `the regular expression ${quoted(pattern)} needs too many steps on a text of ${length} characters`,
    "do without back-references, or leave its loops only one way to match a text",
  );
}

export function invalidGroupIndex(index: number, groupCount: number): QueryError {
  return new QueryError(
    "INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX",
    `group ${index} is asked for, but the pattern has ${groupCount}`,
    "pass 0 as the third argument for the whole match",
  );
}

export function invalidReplacement(replacement: string, fault: string): QueryError {
  return new QueryError(
    "INVALID_REGEXP_REPLACE",
    `the replacement ${quoted(replacement)} has ${fault}`,
    "put a backslash before a literal $ or backslash",
  );
}

export function positionOutOfRange(position: number): QueryError {
  return new QueryError(
    "DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE",
    `the position of regexp_replace is ${position}`,
    "count characters from 1",
  );
}

export function misplacedLikeEscape(pattern: string, isAtEnd: boolean): QueryError {
  return new QueryError(
    isAtEnd ? "INVALID_FORMAT.ESC_AT_THE_END" : "INVALID_FORMAT.ESC_IN_THE_MIDDLE",
    `the LIKE pattern ${quoted(pattern)} has an escape character that is not before %, _ or itself`,
    "double the escape character to match it",
  );
}

export function invalidLikeEscape(): QueryError {
  return new QueryError("INVALID_ESCAPE_CHAR", "the escape of LIKE must be a literal of one character", "pass one such as '/'");
}

export function invalidOccurrence(occurrence: number): QueryError {
  return new QueryError("INVALID_PARAMETER_VALUE.OCCURRENCE", `the occurrence of instr is ${occurrence}`, "count them from 1");
}

export function maskNotOneCharacter(given: string): QueryError {
  return new QueryError(
    "DATATYPE_MISMATCH.INPUT_SIZE_NOT_ONE",
    `mask cannot replace a character with ${quoted(given)}`,
    "pass one character, or NULL to keep that kind",
  );
}
