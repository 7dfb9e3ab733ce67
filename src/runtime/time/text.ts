/** Spark's casts between text and dates or timestamps. */
import { checkedDays, civilDate, daysOf, isDate, microsOf, SECONDS_PER_DAY, splitMicros } from "./calendar.js";
import { fractionValue, isoDate, isoTime, sixDigits } from "./digits.js";
import { findTimeZone, type TimeZone } from "./zone.js";

const SPACE = 32;
const PLUS = 43;
const DASH = 45;
const DOT = 46;
const COLON = 58;
const LETTER_T = 84;
const DELETE = 127;

/** Reads `[+-]yyyy[-m[-d[ h[:m[:s[.f][zone]]]]]]`, or a time alone, into its own fields. One is reused for every row. */
class TimeReader {
  days = 0;
  hasDate = false;
  secondOfDay = 0;
  fraction = 0;
  zone: TimeZone | null = null;
  #text = "";
  #at = 0;
  #end = 0;

  /** Anything may follow a whole date after a space or a `T`. */
  readDate(text: string): boolean {
    this.#open(text);
    return this.#date(7);
  }

  readTimestamp(text: string): boolean {
    this.#open(text);
    this.secondOfDay = 0;
    this.fraction = 0;
    this.zone = null;
    const start = this.#at;
    this.hasDate = this.#date(6);
    if (this.hasDate) return this.#at++ === this.#end || this.#time();
    this.#at = start;
    // Spark looks for the T before it trims.
    const isMarked = start === 0 && this.#take(LETTER_T);
    return this.#time() && (isMarked || text.includes(":"));
  }

  #open(text: string): void {
    let start = 0;
    let end = text.length;
    while (start < end && isBlank(text.charCodeAt(start))) start++;
    while (start < end && isBlank(text.charCodeAt(end - 1))) end--;
    this.#text = text;
    this.#at = start;
    this.#end = end;
  }

  #date(yearDigits: number): boolean {
    const isNegative = !this.#take(PLUS) && this.#take(DASH);
    const digits = this.#number(4, yearDigits);
    const year = isNegative ? -digits : digits;
    const month = this.#part(DASH, 1);
    const day = this.#part(DASH, 1);
    if (digits < 0 || !isDate(year, month, day)) return false;
    this.days = daysOf(year, month, day);
    if (this.#at === this.#end) return true;
    const next = this.#text.charCodeAt(this.#at);
    return next === SPACE || next === LETTER_T;
  }

  #time(): boolean {
    const hour = this.#number(1, 2);
    const minute = this.#part(COLON, 0);
    const second = this.#part(COLON, 0);
    if (hour < 0 || hour > 23 || minute < 0 || minute > 59 || second < 0 || second > 59) return false;
    this.secondOfDay = hour * 3600 + minute * 60 + second;
    if (this.#take(DOT)) {
      const start = this.#at;
      this.#number(0, 0);
      this.fraction = fractionValue(this.#text, start, this.#at, 6);
    }
    if (this.#at === this.#end) return true;
    while (this.#text.charCodeAt(this.#at) <= SPACE) this.#at++;
    this.zone = findTimeZone(this.#text.slice(this.#at, this.#end));
    return this.zone !== null;
  }

  /** One or two digits after a separator, or `absent` at the end of the text, or -1. */
  #part(separator: number, absent: number): number {
    if (this.#at === this.#end) return absent;
    return this.#take(separator) ? this.#number(1, 2) : -1;
  }

  /** Passes all the digits here, and gives their value if there are so many, else -1. */
  #number(least: number, most: number): number {
    const start = this.#at;
    let at = start;
    let value = 0;
    for (; at < this.#end; at++) {
      const digit = this.#text.charCodeAt(at) - 48;
      if (digit < 0 || digit > 9) break;
      value = (value * 10 + digit) | 0;
    }
    this.#at = at;
    return at - start < least || at - start > most ? -1 : value;
  }

  #take(character: number): boolean {
    if (this.#at === this.#end || this.#text.charCodeAt(this.#at) !== character) return false;
    this.#at++;
    return true;
  }
}

function isBlank(character: number): boolean {
  return character <= SPACE || character === DELETE;
}

const timeReader = new TimeReader();

export function textToDate(text: string): number | null {
  return timeReader.readDate(text) ? checkedDays(timeReader.days) : null;
}

/** `zone` applies unless the text names one. A time with no date is on the day of the second `now`, or else today. */
export function textToTimestamp(text: string, zone: TimeZone, now?: number): bigint | null {
  if (!timeReader.readTimestamp(text)) return null;
  const clocks = timeReader.zone ?? zone;
  const wall = (timeReader.hasDate ? timeReader.days : today(clocks, now)) * SECONDS_PER_DAY + timeReader.secondOfDay;
  return microsOf(wall - clocks.offsetAtWall(wall), timeReader.fraction);
}

/** With `allowZone`, a zone in the text is ignored; without, it makes the text invalid. */
export function textToWallTime(text: string, allowZone: boolean): bigint | null {
  if (!timeReader.readTimestamp(text) || !timeReader.hasDate || (timeReader.zone !== null && !allowZone)) return null;
  return microsOf(timeReader.days * SECONDS_PER_DAY + timeReader.secondOfDay, timeReader.fraction);
}

export function isTimeOfDay(text: string): boolean {
  return timeReader.readTimestamp(text) && !timeReader.hasDate;
}

function today(zone: TimeZone, now = Math.floor(Date.now() / 1000)): number {
  return Math.floor((now + zone.offsetAt(now)) / SECONDS_PER_DAY);
}

export function dateText(days: number): string {
  const { year, month, day } = civilDate(days);
  return isoDate(year, month, day);
}

export function timestampText(micros: bigint, zone: TimeZone): string {
  const { seconds, fraction } = splitMicros(micros);
  return clockText(seconds + zone.offsetAt(seconds), fraction);
}

export function wallTimeText(micros: bigint): string {
  const { seconds, fraction } = splitMicros(micros);
  return clockText(seconds, fraction);
}

function clockText(wallSecond: number, fraction: number): string {
  const days = Math.floor(wallSecond / SECONDS_PER_DAY);
  const text = `${dateText(days)} ${isoTime(wallSecond - days * SECONDS_PER_DAY)}`;
  if (fraction === 0) return text;
  let length = 6;
  for (let rest = fraction; rest % 10 === 0; rest /= 10) length--;
  return `${text}.${sixDigits(fraction).slice(0, length)}`;
}
