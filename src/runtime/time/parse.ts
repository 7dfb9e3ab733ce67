/** Parsers for Spark's date patterns. Each gives null for text that does not fit, or that names no real time. */
import { checkedDays, microsOf, SECONDS_PER_DAY } from "./calendar.js";
import { MAX_OFFSET } from "./offsets.js";
import { ParsedFields, SLOT } from "./parsed-fields.js";
import { patternParts } from "./pattern.js";
import { sectionReader } from "./pattern-reader.js";
import { DEFAULT_LOCALE } from "./words.js";
import { timeZoneOf } from "./zone.js";

export function dateParser(pattern: string, locale: string = DEFAULT_LOCALE): (text: string) => number | null {
  return patternParser(pattern, locale, true, (wallSecond) => checkedDays(Math.floor(wallSecond / SECONDS_PER_DAY)));
}

/** The zone applies unless the text has its own. */
export function timestampParser(
  pattern: string,
  zoneId: string,
  locale: string = DEFAULT_LOCALE,
): (text: string) => bigint | null {
  const zone = timeZoneOf(zoneId);
  return patternParser(pattern, locale, true, (wallSecond, fields) => {
    const hasOnlyOffset = fields.zone === null && fields.has(SLOT.offset);
    const offset = hasOnlyOffset ? fields.get(SLOT.offset) : (fields.zone ?? zone).offsetAtWall(wallSecond);
    return microsOf(wallSecond - offset, microsOfSecond(fields));
  });
}

/** With `allowZone`, a zone in the text is ignored; without, as in `from_json`, it makes the text invalid. */
export function wallTimeParser(
  pattern: string,
  locale: string = DEFAULT_LOCALE,
  allowZone = false,
): (text: string) => bigint | null {
  return patternParser(pattern, locale, false, (wallSecond, fields) =>
    allowZone || (fields.zone === null && !fields.has(SLOT.offset)) ? microsOf(wallSecond, microsOfSecond(fields)) : null,
  );
}

function microsOfSecond(fields: ParsedFields): number {
  return (fields.get(SLOT.nanos) / 1000) | 0;
}

function patternParser<Result>(
  pattern: string,
  locale: string,
  hasLegacy: boolean,
  finish: (wallSecond: number, fields: ParsedFields) => Result | null,
): (text: string) => Result | null {
  const read = sectionReader(patternParts(pattern, { parsing: true, hasLegacy }), locale);
  const fields = new ParsedFields();
  return (text) => {
    fields.present = 0;
    fields.zone = null;
    if (read(text, 0, fields) !== text.length || Math.abs(fields.get(SLOT.offset)) > MAX_OFFSET) return null;
    const days = fields.days();
    const secondOfDay = fields.secondOfDay();
    return days === null || secondOfDay === null ? null : finish(days * SECONDS_PER_DAY + secondOfDay, fields);
  };
}
