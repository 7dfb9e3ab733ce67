/** What each run of a letter means in a date pattern, as in `java.time`. */
import { ID_STYLE, type OffsetStyle } from "./offsets.js";

export type DateField =
  "era" | "year" | "yearOfEra" | "quarter" | "month" | "day" | "dayOfYear" | "weekday" | "weekOfMonth" | "julianDay";
export type TimeField = "halfDay" | "hour" | "clockHour" | "hourOfHalf" | "clockHourOfHalf" | "minute" | "second";
export type WordField = "era" | "quarter" | "month" | "weekday" | "halfDay";

export interface NumberPart {
  readonly kind: "number";
  readonly field: DateField | TimeField;
  readonly least: number;
  readonly most: number;
  /** Whether it may have a minus sign, and whether it also has a plus sign when wider than `least`. */
  readonly signs: "" | "-" | "+-";
}

export interface WordPart {
  readonly kind: "word";
  readonly field: WordField;
  readonly full: boolean;
  /** Some languages inflect a month that stands beside a day. */
  readonly standalone: boolean;
}

export type PatternPart =
  | NumberPart
  | WordPart
  | { readonly kind: "fraction"; readonly digits: number }
  | { readonly kind: "offset"; readonly style: OffsetStyle }
  | { readonly kind: "zoneId" }
  | { readonly kind: "zoneName"; readonly full: boolean; readonly generic: boolean }
  | { readonly kind: "literal"; readonly text: string }
  | { readonly kind: "optional"; readonly parts: PatternPart[] };

const ANY_WIDTH = 19;
const TWO_DIGIT_FIELDS: Readonly<Record<string, DateField | TimeField>> = {
  d: "day",
  H: "hour",
  k: "clockHour",
  K: "hourOfHalf",
  h: "clockHourOfHalf",
  m: "minute",
  s: "second",
};

/** The meaning of `count` of a letter, if it has one. Only beside an era does a year count back before the year 1. */
export function letterPart(letter: string, count: number, hasEra: boolean): PatternPart | undefined {
  if (letter in TWO_DIGIT_FIELDS) return count <= 2 ? numberPart(TWO_DIGIT_FIELDS[letter], count) : undefined;
  switch (letter) {
    case "y": {
      const year = numberPart(hasEra ? "yearOfEra" : "year", count);
      return count === 2 ? year : { ...year, most: ANY_WIDTH, signs: count < 4 ? "-" : "+-" };
    }
    case "M":
    case "L":
      return count <= 2 ? numberPart("month", count) : wordPart("month", count, letter === "L");
    case "Q":
    case "q":
      return count <= 2 ? numberPart("quarter", count) : wordPart("quarter", count, letter === "q");
    case "G":
      return wordPart("era", count, false);
    case "E":
      return wordPart("weekday", count, false);
    case "a":
      return count === 1 ? wordPart("halfDay", count, false) : undefined;
    case "F":
      return count === 1 ? numberPart("weekOfMonth", count) : undefined;
    case "D":
      return count <= 3 ? { ...numberPart("dayOfYear", count), most: count === 1 ? ANY_WIDTH : 3 } : undefined;
    case "g":
      return count <= ANY_WIDTH ? { ...numberPart("julianDay", count), most: ANY_WIDTH, signs: "-" } : undefined;
    case "S":
      return count <= 9 ? { kind: "fraction", digits: count } : undefined;
    case "V":
      return count === 2 ? { kind: "zoneId" } : undefined;
    case "z":
      return count <= 4 ? { kind: "zoneName", full: count === 4, generic: false } : undefined;
    case "v":
      return count === 1 || count === 4 ? { kind: "zoneName", full: count === 4, generic: true } : undefined;
    default: {
      const style = offsetStyle(letter, count);
      return style && { kind: "offset", style };
    }
  }
}

function numberPart(field: DateField | TimeField, count: number): NumberPart {
  return { kind: "number", field, least: count, most: count === 1 ? ANY_WIDTH : count, signs: count === 1 ? "-" : "" };
}

function wordPart(field: WordField, count: number, standalone: boolean): WordPart {
  return { kind: "word", field, full: count === 4, standalone };
}

function offsetStyle(letter: string, count: number): OffsetStyle | undefined {
  if (count > 5) return undefined;
  if (letter === "Z") return count < 4 ? offsetStyle("x", 2) : offsetStyle(count === 4 ? "O" : "X", count);
  if (letter === "O" && (count === 1 || count === 4)) {
    return { ...ID_STYLE, prefix: "GMT", zero: "GMT", padsHour: count === 4, least: count === 4 ? 2 : 1 };
  }
  if (letter !== "X" && letter !== "x") return undefined;
  const separator = count === 3 || count === 5 ? ":" : "";
  const zero = letter === "X" ? "Z" : count === 1 ? "+00" : `+00${separator}00`;
  return { ...ID_STYLE, zero, separator, least: count === 1 ? 1 : 2, most: count < 4 ? 2 : 3 };
}
