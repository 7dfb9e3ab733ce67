import { type Instance, instance } from "../../ir/instance.js";
import { hasFixedDigits, type TimeDigits, type TimeSubject, timeDigits } from "../../runtime/spans/time-digits.js";
import { dateFormatter, timestampFormatter, wallTimeFormatter } from "../../runtime/time/format.js";
import { type TimeZone, timeZoneOf } from "../../runtime/time/zone.js";
import { compareKeys, losslessFormatter, quotedJson } from "../../runtime/write/text.js";
import type { DataType, StructType, TimeKind } from "../../types/data-type.js";

/** How values are written as JSON. The exact writer and the generated one both follow it. */
export interface JsonStyle {
  readonly ignoreNullFields: boolean;
  readonly pretty: boolean;
  readonly sortKeys: boolean;
  readonly asciiOnly: boolean;
  /** For the timestamps in a variant, which take no pattern. */
  readonly zone: Instance<TimeZone>;
  readonly date: Instance<(days: number) => string>;
  readonly timestamp: Instance<(micros: bigint) => string>;
  readonly timestamp_ntz: Instance<(micros: bigint) => string>;
  /** For generated code, the same patterns as writers of bytes, where they are simple enough. */
  readonly digits: Partial<Record<TimeKind, Digits>>;
}

interface Digits {
  readonly usual: Instance<TimeDigits>;
  /** For a time that is not a whole millisecond. */
  readonly finer?: Instance<TimeDigits>;
}

export function digitsOf(pattern: string, subject: TimeSubject, finer?: string): Digits | undefined {
  const make = (text: string): Instance<TimeDigits> => instance("digits", timeDigits, text, subject);
  return hasFixedDigits(pattern, subject)
    ? { usual: make(pattern), finer: finer === undefined ? undefined : make(finer) }
    : undefined;
}

export const DEFAULT_LOCALE = "en-US";
export const DATE_PATTERN = "yyyy-MM-dd";
export const WALL_TIME_PATTERN = "yyyy-MM-dd'T'HH:mm:ss.SSS";
export const TIMESTAMP_PATTERN = `${WALL_TIME_PATTERN}XXXXX`;

/** NDJSON output is `to_json` that loses nothing: null fields stay, and so do microseconds. */
export function ndjsonStyle(timeZone: string): JsonStyle {
  const finer = (pattern: string): string => pattern.replace("SSS", "SSSSSS");
  const zoned = (pattern: string): JsonStyle["timestamp"] =>
    instance("format", timestampFormatter, pattern, timeZone, DEFAULT_LOCALE);
  const wall = (pattern: string): JsonStyle["timestamp"] => instance("format", wallTimeFormatter, pattern);
  return {
    ignoreNullFields: false,
    pretty: false,
    sortKeys: false,
    asciiOnly: false,
    zone: instance("zone", timeZoneOf, timeZone),
    date: instance("formatDate", dateFormatter, DATE_PATTERN, DEFAULT_LOCALE),
    timestamp: instance("formatTimestamp", losslessFormatter, zoned(TIMESTAMP_PATTERN), zoned(finer(TIMESTAMP_PATTERN))),
    timestamp_ntz: instance("formatWallTime", losslessFormatter, wall(WALL_TIME_PATTERN), wall(finer(WALL_TIME_PATTERN))),
    digits: {
      date: digitsOf(DATE_PATTERN, { kind: "date" }),
      timestamp: digitsOf(TIMESTAMP_PATTERN, { kind: "timestamp", zone: timeZone }, finer(TIMESTAMP_PATTERN)),
      timestamp_ntz: digitsOf(WALL_TIME_PATTERN, { kind: "timestamp_ntz" }, finer(WALL_TIME_PATTERN)),
    },
  };
}

/** What stands before each column's value in a line of NDJSON. */
export function lineKeys(names: readonly string[]): string[] {
  return names.map((name, index) => `${index === 0 ? "{" : ","}${quotedJson(name, false)}:`);
}

/** The punctuation of an array or an object. `before` precedes every item; the first item's comma becomes the opening bracket. */
export interface Punctuation {
  readonly before: string;
  readonly colon: string;
  readonly closing: string;
  readonly empty: string;
}

/** Jackson's pretty printer indents by the number of objects around a value, and keeps arrays on one line. */
export function punctuation(container: "array" | "object", style: JsonStyle, depth: number): Punctuation {
  const [open, close] = container === "array" ? "[]" : "{}";
  if (!style.pretty) return { before: ",", colon: ":", closing: close, empty: open + close };
  const [inner, outer] = container === "array" ? "  " : [`\n${"  ".repeat(depth + 1)}`, `\n${"  ".repeat(depth)}`];
  return { before: `,${inner}`, colon: " : ", closing: outer + close, empty: `${open} ${close}` };
}

export interface WrittenField {
  readonly ordinal: number;
  readonly dataType: DataType;
  /** All that precedes the value, from the comma on. */
  readonly key: string;
}

export function writtenFields(type: StructType, style: JsonStyle, { before, colon }: Punctuation): WrittenField[] {
  const fields = type.fields.map((field, ordinal) => ({
    ...field,
    ordinal,
    key: before + quotedJson(field.name, style.asciiOnly) + colon,
  }));
  return style.sortKeys ? fields.sort((left, right) => compareKeys(left.name, right.name)) : fields;
}
