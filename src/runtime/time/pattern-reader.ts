/** Compiles a pattern's parts to readers of text, as strict as `java.time` and, like Spark, blind to letter case. */
import { digitsEnd, digitsValue, fractionValue, twoDigitsAt } from "./digits.js";
import { type OffsetStyle, readOffset } from "./offsets.js";
import { type ParsedField, type PartReader, SLOT } from "./parsed-fields.js";
import type { NumberPart, PatternPart, WordPart } from "./pattern-letters.js";
import { hasWordAt, requireEnglish, wordsOf } from "./words.js";
import { readableZoneNames } from "./zone-names.js";
import { zoneReader } from "./zone-reader.js";

export function sectionReader(parts: readonly PatternPart[], locale: string): PartReader {
  const reserved = reservedDigits(parts);
  const readers = parts.map((part, index) => partReader(part, reserved[index], locale));
  return (text, start, fields) => {
    let at = start;
    for (let index = 0; index < readers.length && at >= 0; index++) at = readers[index](text, at, fields);
    return at;
  };
}

/**
 * How many digits each number leaves for the fixed-width numbers straight after it, as the year does in `yyyyMMdd`.
 * A number of varying width takes that role from those before it.
 */
function reservedDigits(parts: readonly PatternPart[]): number[] {
  const reserved = parts.map(() => 0);
  let leader = -1;
  for (const [index, part] of parts.entries()) {
    const width = fixedWidth(part);
    if (width > 0 && leader >= 0) reserved[leader] += width;
    else if (part.kind !== "number") leader = -1;
    else {
      if (leader >= 0) reserved[leader] = 0;
      leader = index;
    }
  }
  return reserved;
}

function fixedWidth(part: PatternPart): number {
  if (part.kind === "fraction") return part.digits === 1 ? 1 : 0;
  return part.kind === "number" && part.least === part.most && part.signs === "" ? part.most : 0;
}

function partReader(part: PatternPart, reserved: number, locale: string): PartReader {
  switch (part.kind) {
    case "literal":
      return literalReader(part.text);
    case "optional":
      return optionalReader(sectionReader(part.parts, locale));
    case "number":
      return numberReader(part, reserved);
    case "word":
      return wordReader(part, locale);
    case "fraction":
      return (text, start, fields) => {
        const end = digitsEnd(text, start, start + part.digits);
        return end > start && fields.set(SLOT.nanos, fractionValue(text, start, end, 9)) ? end : -1;
      };
    case "offset":
      if (part.style.prefix !== "") requireEnglish(locale, "an offset after GMT");
      return offsetReader(part.style);
    case "zoneId":
      return zoneReader([]);
    case "zoneName":
      requireEnglish(locale, "the name of a time zone");
      return zoneReader(readableZoneNames(part.full));
  }
}

function literalReader(literal: string): PartReader {
  const only = literal.length === 1 ? literal.charCodeAt(0) : -1;
  return (text, start) => {
    const isThere = (start < text.length && text.charCodeAt(start) === only) || hasWordAt(text, start, literal);
    return isThere ? start + literal.length : -1;
  };
}

function optionalReader(read: PartReader): PartReader {
  return (text, start, fields) => {
    const { present, zone } = fields;
    const end = read(text, start, fields);
    if (end >= 0) return end;
    fields.present = present;
    fields.zone = zone;
    return start;
  };
}

function numberReader({ field, least, most, signs }: NumberPart, reserved: number): PartReader {
  const slot = SLOT[field as ParsedField];
  if (most === 2) {
    const century = field === "year" || field === "yearOfEra" ? 2000 : 0;
    return (text, start, fields) => {
      const value = twoDigitsAt(text, start);
      return value >= 0 && fields.set(slot, century + value) ? start + 2 : -1;
    };
  }
  return (text, start, fields) => {
    const first = start < text.length ? text[start] : "";
    const isNegative = first === "-" && signs !== "";
    const isPositive = first === "+" && signs === "+-";
    const from = isNegative || isPositive ? start + 1 : start;
    const available = digitsEnd(text, from, from + most + reserved) - from;
    if (available < least) return -1;
    const width = Math.max(least, available - reserved);
    const value = digitsValue(text, from, from + width);
    if (isNegative ? value === 0 : signs === "+-" && isPositive !== width > least) return -1;
    return fields.set(slot, isNegative ? -value : value) ? from + width : -1;
  };
}

function wordReader(part: WordPart, locale: string): PartReader {
  const slot = SLOT[part.field as ParsedField];
  const longestFirst = wordsOf(part, locale)
    .map((word, value) => ({ word, value }))
    .filter(({ word }) => word !== "")
    .sort((a, b) => b.word.length - a.word.length);
  return (text, start, fields) => {
    for (const { word, value } of longestFirst) {
      if (hasWordAt(text, start, word)) return fields.set(slot, value) ? start + word.length : -1;
    }
    return -1;
  };
}

function offsetReader(style: OffsetStyle): PartReader {
  const { prefix, zero } = style;
  return (text, start, fields) => {
    const signAt = start + prefix.length;
    const isSigned = prefix !== "" && (text[signAt] === "+" || text[signAt] === "-");
    // Java tries the text for zero first, so `x` reads "+0030" as "+00" and stops.
    if (!isSigned && hasWordAt(text, start, zero)) return fields.set(SLOT.offset, 0) ? start + zero.length : -1;
    const read = hasWordAt(text, start, prefix) ? readOffset(text, signAt, style) : null;
    return read !== null && fields.set(SLOT.offset, read.offset) ? read.end : -1;
  };
}
