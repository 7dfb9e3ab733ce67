/** Reads UTF-8 by a pattern whose fields each have a fixed count of digits, such as `yyyy-MM-dd HH:mm:ss`. */
import { QueryError } from "../../errors/query-error.js";
import { heap } from "../memory/heap.js";
import { addCompacts, multiplyCompacts } from "../numbers/compact.js";
import { writtenOffset } from "../spans/times.js";
import { daysOf, isDate, SECONDS_PER_DAY } from "../time/calendar.js";
import { patternParts } from "../time/pattern.js";
import type { PatternPart } from "../time/pattern-letters.js";
import { type TimeZone, timeZoneOf } from "../time/zone.js";

const FIELDS = ["year", "month", "day", "hour", "minute", "second"];
const FRACTION = FIELDS.length;
/** The one form of an offset that is read here: `Z` or `+05:30`, at the end. */
const FINAL_OFFSET = /(?<!X)XXX$/;
const ASCII_BUT_DIGITS = /^[ -/:-~]*$/;

export interface DigitReader {
  /** For each byte of the text, the byte itself, or for a digit the complement of its field's position. */
  readonly shape: Int8Array;
  /** The fields' values before any digit is read. */
  readonly blank: Int32Array;
  readonly fields: Int32Array;
  /** The microseconds that the fraction's last digit counts. */
  readonly lastDigitWorth: number;
  readonly hasOffset: boolean;
  readonly zone: TimeZone | null;
}

function shapeOf(pattern: string): number[] | undefined {
  const shape: number[] = [];
  const addDigits = (field: number, count: number): boolean =>
    field >= 0 && !shape.includes(~field) && shape.push(...Array(count).fill(~field)) > 0;
  const add = (part: PatternPart): boolean => {
    if (part.kind === "number")
      return part.least === (part.field === "year" ? 4 : 2) && addDigits(FIELDS.indexOf(part.field), part.least);
    if (part.kind === "fraction") return part.digits <= 6 && addDigits(FRACTION, part.digits);
    if (part.kind !== "literal" || !ASCII_BUT_DIGITS.test(part.text)) return false;
    for (const character of part.text) shape.push(character.charCodeAt(0));
    return true;
  };
  // A field of no fixed width, such as a year or a fraction, takes its digits from one right after it in ways of Java's own.
  const runsOn = (): boolean =>
    shape.some((code, at) => code === ~FRACTION && [shape[at - 1], shape[at + 1]].some((next) => next < 0 && next !== code));
  const parts = patternParts(pattern, { parsing: true, hasLegacy: true });
  if (FINAL_OFFSET.test(pattern) && parts.at(-1)?.kind === "offset") parts.pop();
  return parts.every(add) && !runsOn() ? shape : undefined;
}

/** A pattern that is wrong is left to the parser, which says why. */
export function hasDigitReader(pattern: string): boolean {
  try {
    return shapeOf(pattern) !== undefined;
  } catch (error) {
    if (error instanceof QueryError) return false;
    throw error;
  }
}

/** With no zone it gives wall times. */
export function digitReader(pattern: string, zoneId: string | null): DigitReader {
  const shape = shapeOf(pattern) as number[];
  const blank = Int32Array.from([1970, 1, 1, 0, 0, 0, 0], (absent, field) => (shape.includes(~field) ? 0 : absent));
  return {
    shape: Int8Array.from(shape),
    blank,
    fields: blank.slice(),
    lastDigitWorth: 10 ** (6 - shape.filter((code) => code === ~FRACTION).length),
    hasOffset: FINAL_OFFSET.test(pattern),
    zone: zoneId === null ? null : timeZoneOf(zoneId),
  };
}

/** Declines text that is anything but a valid time of just that shape. */
export function readTimeDigits(start: number, end: number, reader: DigitReader): number | undefined {
  const { shape, blank, fields, hasOffset, zone } = reader;
  const extra = end - start - shape.length;
  if (hasOffset ? zone === null || (extra !== 1 && extra !== "+05:30".length) : extra !== 0) return undefined;
  const { bytes } = heap;
  for (let field = 0; field <= FRACTION; field++) fields[field] = blank[field];
  for (let index = 0; index < shape.length; index++) {
    const code = shape[index];
    const byte = bytes[start + index];
    if (code >= 0 ? byte !== code : (byte - 48) >>> 0 > 9) return undefined;
    if (code < 0) fields[~code] = fields[~code] * 10 + byte - 48;
  }
  if (!isDate(fields[0], fields[1], fields[2]) || fields[3] > 23 || fields[4] > 59 || fields[5] > 59) return undefined;
  const wall = daysOf(fields[0], fields[1], fields[2]) * SECONDS_PER_DAY + fields[3] * 3600 + fields[4] * 60 + fields[5];
  const offset = hasOffset ? writtenOffset(end - extra, end) : (zone?.offsetAtWall(wall) ?? 0);
  if (offset === undefined) return undefined;
  return addCompacts(multiplyCompacts(wall - offset, 1e6), fields[FRACTION] * reader.lastDigitWorth);
}
