export const END_OF_TEXT = -1;
export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const APOSTROPHE = 0x27;
export const STAR = 0x2a;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const SLASH = 0x2f;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const OPEN_BRACKET = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_BRACKET = 0x5d;
export const OPEN_BRACE = 0x7b;
export const CLOSE_BRACE = 0x7d;

const IDENTIFIER_START = /[\p{L}\p{Nl}\p{Sc}\p{Pc}]/u;
const IDENTIFIER_PART = /[\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mc}\p{Mn}\p{Cf}]/u;

export function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

export function isSpace(code: number): boolean {
  return code === SPACE || code === LINE_FEED || code === CARRIAGE_RETURN || code === TAB;
}

/** Java's `Character.isJavaIdentifierStart`. */
export function isIdentifierStart(code: number): boolean {
  return IDENTIFIER_START.test(String.fromCharCode(code));
}

/** Java's `Character.isJavaIdentifierPart`, which counts most control characters. */
export function isIdentifierPart(code: number): boolean {
  if (code < SPACE) return (code >= 0 && code <= 0x08) || (code >= 0x0e && code <= 0x1b);
  return (code >= 0x7f && code <= 0x9f) || IDENTIFIER_PART.test(String.fromCharCode(code));
}

export function isUnquotedNamePart(code: number): boolean {
  return code > SPACE && (isIdentifierPart(code) || "@#*+-".includes(String.fromCharCode(code)));
}

/** A hexadecimal digit's value, or -1. Jackson looks only at a character's low byte. */
export function hexValue(code: number): number {
  const byte = code & 0xff;
  if (isDigit(byte)) return byte - ZERO;
  const letter = (byte | 0x20) - 0x61;
  return letter >= 0 && letter < 6 ? letter + 10 : -1;
}
