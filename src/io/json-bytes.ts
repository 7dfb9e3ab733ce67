export const TAB = 9;
export const SPACE = 32;
export const QUOTE = 34;
export const COMMA = 44;
export const COLON = 58;
export const OPEN_ARRAY = 91;
export const BACKSLASH = 92;
export const CLOSE_ARRAY = 93;
export const OPEN_OBJECT = 123;
export const CLOSE_OBJECT = 125;

/** Where the string that opens at `start` has its closing quote, or `end` if it has none. */
export function closingQuote(bytes: Uint8Array, start: number, end: number): number {
  const quote = bytes[start];
  for (let at = start + 1; at < end; at++) {
    if (bytes[at] === quote) return at;
    if (bytes[at] === BACKSLASH) at++;
  }
  return end;
}
