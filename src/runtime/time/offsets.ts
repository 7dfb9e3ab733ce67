/** The ways that Java writes and reads an offset from UTC. An offset is in seconds. */
import { digitsEnd, digitsValue, twoDigits, twoDigitsAt } from "./digits.js";

export const MAX_OFFSET = 18 * 3600;

export interface OffsetStyle {
  /** What stands before the sign. */
  readonly prefix: "" | "GMT";
  /** What stands for no offset. */
  readonly zero: string;
  readonly padsHour: boolean;
  readonly separator: "" | ":";
  /** How many of hours, minutes and seconds are always there, and how many may be. */
  readonly least: 1 | 2;
  readonly most: 2 | 3;
}

/** As in the id of a zone: `+05:30`. */
export const ID_STYLE: OffsetStyle = { prefix: "", zero: "Z", padsHour: true, separator: ":", least: 2, most: 3 };

export function offsetText(offset: number, style: OffsetStyle): string {
  if (offset === 0) return style.zero;
  const size = Math.abs(offset);
  const hours = (size / 3600) | 0;
  const minutes = ((size / 60) | 0) % 60;
  const seconds = style.most === 3 ? size % 60 : 0;
  if (hours + minutes + seconds === 0) return style.zero;
  let text = style.prefix + (offset < 0 ? "-" : "+") + (style.padsHour ? twoDigits(hours) : hours);
  if (style.least === 2 || minutes + seconds > 0) text += style.separator + twoDigits(minutes);
  return seconds > 0 ? text + style.separator + twoDigits(seconds) : text;
}

/** Reads the signed part of an offset at `start`. Its size is the caller's to check. */
export function readOffset(text: string, start: number, style: OffsetStyle): { offset: number; end: number } | null {
  const sign = text[start];
  if (sign !== "+" && sign !== "-") return null;
  let end = digitsEnd(text, start + 1, start + 3);
  if (end - start - 1 < (style.padsHour ? 2 : 1)) return null;
  let size = digitsValue(text, start + 1, end) * 3600;
  let count = 1;
  for (; count < style.most && text.startsWith(style.separator, end); count++) {
    const digits = end + style.separator.length;
    const value = twoDigitsAt(text, digits);
    // After "GMT", Java takes any two digits.
    if (value < 0 || (value > 59 && style.prefix === "")) break;
    size += count === 1 ? value * 60 : value;
    end = digits + 2;
  }
  return count < style.least ? null : { offset: sign === "-" ? 0 - size : size, end };
}
