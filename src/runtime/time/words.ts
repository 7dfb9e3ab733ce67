/** The words that date patterns print and read. */
import { unsupportedLocale } from "../../errors/time.js";
import type { WordField, WordPart } from "./pattern-letters.js";

export const DEFAULT_LOCALE = "en-US";

const ENGLISH: Readonly<Record<WordField, readonly [short: string, full: string]>> = {
  era: ["BC,AD", "Before Christ,Anno Domini"],
  quarter: [",Q1,Q2,Q3,Q4", ",1st quarter,2nd quarter,3rd quarter,4th quarter"],
  month: [
    ",Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec",
    ",January,February,March,April,May,June,July,August,September,October,November,December",
  ],
  weekday: [",Mon,Tue,Wed,Thu,Fri,Sat,Sun", ",Monday,Tuesday,Wednesday,Thursday,Friday,Saturday,Sunday"],
  halfDay: ["AM,PM", "AM,PM"],
};

/** The locales whose words `Intl` spells as Java does. In the second list, only the months and the days of the week. */
const MATCHING_LOCALES =
  /^(?:(?:da|de|he|hr|hu|id|it|ms|nb|nl|no|pl|ro|ru|sl|sv|tr|uk|en(?!-AU|-IE)|fr(?!-CM|-MA))(?:-[a-z]{2})?|pt|pt-BR)$/i;
const MATCHING_CALENDARS = /^(?:ca|es|ko|en(?!-AU)|fr)(?:-[a-z]{2})?$/i;

/** The field's words, indexed by its value. A value that it never takes has an empty word. */
export function wordsOf(part: WordPart, locale: string): string[] {
  const { field, full } = part;
  if (isDefaultLocale(locale)) return ENGLISH[field][full ? 1 : 0].split(",");
  const isCalendar = field === "month" || field === "weekday";
  if (field !== "quarter" && (MATCHING_LOCALES.test(locale) || (isCalendar && MATCHING_CALENDARS.test(locale)))) {
    return platformWords(part, locale);
  }
  throw unsupportedLocale(locale, field === "halfDay" ? "AM or PM" : `${field} names`);
}

function platformWords({ field, full, standalone }: WordPart, locale: string): string[] {
  const width = full ? "long" : "short";
  const words = (type: string, options: Intl.DateTimeFormatOptions, times: number[]): string[] => {
    const format = new Intl.DateTimeFormat(locale, { ...options, timeZone: "UTC", calendar: "gregory" });
    return times.map((time) => format.formatToParts(time).find((part) => part.type === type)?.value ?? "");
  };
  if (field === "era") return words("era", { era: width }, [Date.UTC(-1, 0), 0]);
  if (field === "halfDay") return words("dayPeriod", { hour: "numeric", hour12: true }, [0, Date.UTC(1970, 0, 1, 15)]);
  // The year 2024 began on a Monday.
  const mondayOn = Array.from({ length: 7 }, (_, day) => Date.UTC(2024, 0, day + 1));
  if (field === "weekday") return ["", ...words("weekday", { weekday: width, day: "numeric", month: "long" }, mondayOn)];
  const months = Array.from({ length: 12 }, (_, month) => Date.UTC(2024, month));
  return ["", ...words("month", { month: width, day: standalone ? undefined : "numeric" }, months)];
}

export function requireEnglish(locale: string, words: string): void {
  if (!isDefaultLocale(locale)) throw unsupportedLocale(locale, words);
}

function isDefaultLocale(locale: string): boolean {
  return /^en(?:-US)?$/i.test(locale);
}

/** Whether `text` has `word` at `start`, in any letter case. */
export function hasWordAt(text: string, start: number, word: string): boolean {
  if (start + word.length > text.length) return false;
  for (let index = 0; index < word.length; index++) {
    const found = text.charCodeAt(start + index);
    const wanted = word.charCodeAt(index);
    if (found !== wanted && foldCase(found) !== foldCase(wanted)) return false;
  }
  return true;
}

function foldCase(character: number): number {
  if (character < 128) return character >= 65 && character <= 90 ? character + 32 : character;
  const upper = String.fromCharCode(character).toUpperCase();
  return upper.length === 1 ? upper.toLowerCase().charCodeAt(0) : character;
}
