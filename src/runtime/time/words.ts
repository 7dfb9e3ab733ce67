/** The words that date patterns print and read. */
import { unsupportedFeature } from "../../types/errors/arguments.js";
import { quoted } from "../../types/errors/query-error.js";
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

/** The field's words, indexed by its value. A value that it never takes has an empty word. */
export function wordsOf({ field, full }: WordPart, locale: string): string[] {
  requireEnglish(locale, "a date pattern with words");
  return ENGLISH[field][full ? 1 : 0].split(",");
}

export function requireEnglish(locale: string, feature: string): void {
  if (/^en(-US)?$/i.test(locale)) return;
  throw unsupportedFeature(`${feature} in the locale ${quoted(locale)}`, "use numbers in the pattern, or the locale en-US");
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
