import { QueryError } from "../../errors/query-error.js";
import { heap } from "../memory/heap.js";
import type { Compact } from "../numbers/compact.js";
import { civilDate, SECONDS_PER_DAY } from "../time/calendar.js";
import { type OffsetStyle, offsetText } from "../time/offsets.js";
import { patternParts } from "../time/pattern.js";
import type { PatternPart } from "../time/pattern-letters.js";
import { type TimeZone, timeZoneOf } from "../time/zone.js";
import { type Encoded, encoded } from "../write/byte-writer.js";
import { secondsOfCompact } from "./times.js";

/** What a pattern is applied to. A date is a number of days, and the others are microseconds. */
export type TimeSubject = { readonly kind: "date" | "timestamp_ntz" } | { readonly kind: "timestamp"; readonly zone: string };

// The fields that have two digits each, by their place in `TimeDigits.#pairs`.
const PAIRS = ["century", "yearOfCentury", "month", "day", "hour", "minute", "second"];
const DATE_PAIRS = 4;
/** Literal text that needs no escape in JSON. */
const PLAIN_TEXT = /^[ !#-[\]-~]*$/;
const LONGEST_OFFSET = 16;

/** Writes times straight to bytes, for a pattern in which every field has a fixed place. Only an offset may follow. */
export class TimeDigits {
  /** The most bytes that `write` touches. */
  readonly room: number;
  readonly isDate: boolean;
  readonly #zone: TimeZone | undefined;
  readonly #layout: Layout;
  readonly #template: Encoded;
  readonly #pairs = new Int32Array(PAIRS.length);
  // Neighbouring rows mostly have the same day and offset.
  #day = Number.NaN;
  #offset = Number.NaN;
  #offsetText = "";

  constructor(pattern: string, subject: TimeSubject) {
    this.#layout = layoutOf(pattern, subject) as Layout;
    this.#template = encoded(this.#layout.template);
    this.isDate = subject.kind === "date";
    this.#zone = subject.kind === "timestamp" ? timeZoneOf(subject.zone) : undefined;
    this.room = this.#template.chunks.byteLength + LONGEST_OFFSET;
  }

  /** Returns the end, or declines a time whose year has not four digits or which is no plain number. */
  write(at: number, time: Compact): number | undefined {
    const seconds = this.isDate ? (time as number) * SECONDS_PER_DAY : secondsOfCompact(time);
    if (seconds === undefined) return undefined;
    const offset = this.#zone?.offsetAt(seconds) ?? 0;
    if (!this.#split(seconds + offset)) return undefined;
    const { bytes, view } = heap;
    const { places, fractionAt, fractionDigits, offsetStyle } = this.#layout;
    const { chunks, length } = this.#template;
    for (let index = 0; index < chunks.length; index++) view.setFloat64(at + index * 8, chunks[index], true);
    for (let index = 0; index < places.length; index += 2) {
      const pair = this.#pairs[places[index]];
      const tens = (pair / 10) | 0;
      view.setInt16(at + places[index + 1], 0x3030 + tens + ((pair - tens * 10) << 8), true);
    }
    if (fractionDigits > 0) {
      let rest = ((time as number) - seconds * 1e6) | 0;
      for (let place = 5; place >= 0; place--, rest = (rest / 10) | 0)
        if (place < fractionDigits) bytes[at + fractionAt + place] = 48 + (rest % 10);
    }
    return offsetStyle ? this.#writeOffset(at + length, offset, offsetStyle) : at + length;
  }

  #split(wallSecond: number): boolean {
    const pairs = this.#pairs;
    const days = Math.floor(wallSecond / SECONDS_PER_DAY);
    if (days !== this.#day) {
      const { year, month, day } = civilDate(days);
      if (year < 1 || year > 9999) return false;
      pairs[0] = year / 100;
      pairs[1] = year % 100;
      pairs[2] = month;
      pairs[3] = day;
      this.#day = days;
    }
    const second = (wallSecond - days * SECONDS_PER_DAY) | 0;
    pairs[4] = second / 3600;
    pairs[5] = ((second / 60) | 0) % 60;
    pairs[6] = second % 60;
    return true;
  }

  #writeOffset(at: number, offset: number, style: OffsetStyle): number {
    if (offset !== this.#offset) this.#offsetText = offsetText(offset, style);
    this.#offset = offset;
    const text = this.#offsetText;
    for (let index = 0; index < text.length; index++) heap.bytes[at + index] = text.charCodeAt(index);
    return at + text.length;
  }
}

interface Layout {
  /** The text, with zeros where the digits go. */
  template: string;
  /** For each two digits, which pair they are and where they go. */
  readonly places: number[];
  fractionAt: number;
  fractionDigits: number;
  offsetStyle: OffsetStyle | undefined;
}

function layoutOf(pattern: string, { kind }: TimeSubject): Layout | undefined {
  const layout: Layout = { template: "", places: [], fractionAt: 0, fractionDigits: 0, offsetStyle: undefined };
  const addPair = (name: string): boolean => {
    const pair = PAIRS.indexOf(name);
    layout.places.push(pair, layout.template.length);
    layout.template += "00";
    return pair >= 0 && (kind !== "date" || pair < DATE_PAIRS);
  };
  const add = (part: PatternPart): boolean => {
    if (layout.offsetStyle) return false;
    if (part.kind === "literal") {
      layout.template += part.text;
      return PLAIN_TEXT.test(part.text);
    }
    if (part.kind === "number" && part.field === "year")
      return part.least === 4 && addPair("century") && addPair("yearOfCentury");
    if (part.kind === "number") return part.least === 2 && addPair(part.field);
    if (part.kind === "fraction" && kind !== "date" && layout.fractionDigits === 0) {
      layout.fractionAt = layout.template.length;
      layout.fractionDigits = part.digits;
      layout.template += "0".repeat(part.digits);
      return true;
    }
    if (part.kind === "offset" && kind === "timestamp" && part.style.prefix === "") layout.offsetStyle = part.style;
    return layout.offsetStyle !== undefined;
  };
  return patternParts(pattern, { parsing: false, hasLegacy: true }).every(add) ? layout : undefined;
}

/** Whether `TimeDigits` can write this pattern. One that is wrong is left to the formatter, which says why. */
export function hasFixedDigits(pattern: string, subject: TimeSubject): boolean {
  try {
    return layoutOf(pattern, subject) !== undefined;
  } catch (error) {
    if (error instanceof QueryError) return false;
    throw error;
  }
}

export function timeDigits(pattern: string, subject: TimeSubject): TimeDigits {
  return new TimeDigits(pattern, subject);
}
