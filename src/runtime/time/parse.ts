/** Parsers for Spark's date patterns. Each gives null for text that does not fit, or that names no real time. */
import { quoted } from "../../errors/query-error.js";
import { timestampOverflow } from "../../errors/time.js";
import { checkedDays, microsOf, SECONDS_PER_DAY } from "./calendar.js";
import { MAX_OFFSET } from "./offsets.js";
import { ParsedFields, SLOT } from "./parsed-fields.js";
import { patternParts } from "./pattern.js";
import { sectionReader } from "./pattern-reader.js";
import { DEFAULT_LOCALE } from "./words.js";
import { type TimeZone, timeZoneOf } from "./zone.js";

type TimeParser = (text: string) => bigint | null;

export function dateParser(pattern: string, locale: string = DEFAULT_LOCALE): (text: string) => number | null {
  return patternParser(pattern, locale, true, (wallSecond) => checkedDays(Math.floor(wallSecond / SECONDS_PER_DAY)));
}

/** The zone applies unless the text has its own. */
export function timestampParser(pattern: string, zoneId: string, locale: string = DEFAULT_LOCALE): TimeParser {
  const zone = timeZoneOf(zoneId);
  return patternParser(pattern, locale, true, (wallSecond, fields) => {
    const offset = offsetOf(wallSecond, fields, zone);
    return offset === null ? null : microsAt(wallSecond - offset, fields);
  });
}

/** For `from_json`, where a zone in the text makes it invalid. Spark gives these patterns no locale. */
export function wallTimeParser(pattern: string): TimeParser {
  return patternParser(pattern, DEFAULT_LOCALE, false, (wallSecond, fields) =>
    fields.zone === null && !fields.has(SLOT.offset) ? microsAt(wallSecond, fields) : null,
  );
}

/** For `to_timestamp`, where a time out of range is an error. With no zone it gives wall times, ignoring any in the text. */
export function sqlTimeParser(pattern: string, zoneId: string | null): TimeParser {
  const zone = zoneId === null ? null : timeZoneOf(zoneId);
  return patternParser(pattern, DEFAULT_LOCALE, zone !== null, (wallSecond, fields, text) => {
    const offset = zone === null ? 0 : offsetOf(wallSecond, fields, zone);
    if (offset === null) return null;
    const micros = microsAt(wallSecond - offset, fields);
    if (micros === null) throw timestampOverflow(quoted(text));
    return micros;
  });
}

/** A zone in the text beats an offset in it, and either beats the query's zone. */
function offsetOf(wallSecond: number, fields: ParsedFields, zone: TimeZone): number | null {
  if (fields.zone !== null || !fields.has(SLOT.offset)) return (fields.zone ?? zone).offsetAtWall(wallSecond);
  const offset = fields.get(SLOT.offset);
  return Math.abs(offset) > MAX_OFFSET ? null : offset;
}

function microsAt(second: number, fields: ParsedFields): bigint | null {
  return microsOf(second, (fields.get(SLOT.nanos) / 1000) | 0);
}

function patternParser<Result>(
  pattern: string,
  locale: string,
  hasLegacy: boolean,
  finish: (wallSecond: number, fields: ParsedFields, text: string) => Result | null,
): (text: string) => Result | null {
  const read = sectionReader(patternParts(pattern, { parsing: true, hasLegacy }), locale);
  const fields = new ParsedFields();
  return (text) => {
    fields.present = 0;
    fields.zone = null;
    if (read(text, 0, fields) !== text.length) return null;
    // Java reads an offset of under a day, and holds it to 18 hours only when it makes an instant with it.
    const offset = Math.abs(fields.get(SLOT.offset));
    if (offset > MAX_OFFSET && (offset >= SECONDS_PER_DAY || fields.isDateAndTime())) return null;
    const days = fields.days();
    const secondOfDay = fields.secondOfDay();
    return days === null || secondOfDay === null ? null : finish(days * SECONDS_PER_DAY + secondOfDay, fields, text);
  };
}
