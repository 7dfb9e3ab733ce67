/** Reading and writing the runs of ASCII digits that dates are made of. */

const ZERO = 48;
const DASH = 45;
const COLON = 58;

function isDigitAt(text: string, index: number): boolean {
  return index < text.length && (text.charCodeAt(index) - ZERO) >>> 0 < 10;
}

/** Where the digits from `start` end, looking no further than `limit`. */
export function digitsEnd(text: string, start: number, limit: number): number {
  let end = start;
  while (end < limit && isDigitAt(text, end)) end++;
  return end;
}

export function digitsValue(text: string, start: number, end: number): number {
  let value = 0;
  for (let index = start; index < end; index++) value = value * 10 + (text.charCodeAt(index) - ZERO);
  return value;
}

/** The value of two digits, or -1 if they are not there. */
export function twoDigitsAt(text: string, start: number): number {
  if (start + 2 > text.length) return -1;
  const high = text.charCodeAt(start) - ZERO;
  const low = text.charCodeAt(start + 1) - ZERO;
  return high >>> 0 < 10 && low >>> 0 < 10 ? high * 10 + low : -1;
}

/** The digits after a decimal point, as so many decimal `places`. Later digits are dropped. */
export function fractionValue(text: string, start: number, end: number, places: number): number {
  let value = 0;
  for (let index = start; index < start + places; index++) {
    value = value * 10 + (index < end ? text.charCodeAt(index) - ZERO : 0);
  }
  return value;
}

const tens = (value: number): number => ZERO + ((value / 10) | 0);
const units = (value: number): number => ZERO + (value % 10);

export function twoDigits(value: number): string {
  return String.fromCharCode(tens(value), units(value));
}

export function threeDigits(value: number): string {
  return String.fromCharCode(ZERO + ((value / 100) | 0), tens(value % 100), units(value));
}

export function sixDigits(value: number): string {
  return threeDigits((value / 1000) | 0) + threeDigits(value % 1000);
}

/** At least `width` digits. With `plusIfWider`, as for Java's years, a positive number that needs more gets a sign. */
export function padded(value: number, width: number, plusIfWider: boolean): string {
  const digits = String(Math.abs(value));
  const sign = value < 0 ? "-" : plusIfWider && digits.length > width ? "+" : "";
  return sign + digits.padStart(width, "0");
}

/** `yyyy-MM-dd`. */
export function isoDate(year: number, month: number, day: number): string {
  if (year < 0 || year > 9999) return `${padded(year, 4, true)}-${twoDigits(month)}-${twoDigits(day)}`;
  const high = (year / 100) | 0;
  const low = year % 100;
  return String.fromCharCode(
    tens(high),
    units(high),
    tens(low),
    units(low),
    DASH,
    tens(month),
    units(month),
    DASH,
    tens(day),
    units(day),
  );
}

/** `HH:mm:ss`. */
export function isoTime(secondOfDay: number): string {
  const hour = (secondOfDay / 3600) | 0;
  const minute = ((secondOfDay / 60) | 0) % 60;
  const second = secondOfDay % 60;
  return String.fromCharCode(tens(hour), units(hour), COLON, tens(minute), units(minute), COLON, tens(second), units(second));
}
