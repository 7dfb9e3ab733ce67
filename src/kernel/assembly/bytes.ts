export const QUOTE: u32 = 0x22;
export const BACKSLASH: u32 = 0x5c;
export const COMMA: u32 = 0x2c;
export const COLON: u32 = 0x3a;
export const SPACE: u32 = 0x20;
export const NEWLINE: u32 = 0x0a;
export const MINUS: u32 = 0x2d;
export const PLUS: u32 = 0x2b;
export const DOT: u32 = 0x2e;
export const ZERO: u32 = 0x30;
export const UPPER_E: u32 = 0x45;
export const LOWER_E: u32 = 0x65;
export const LOWER_U: u32 = 0x75;
export const OPEN_ARRAY: u32 = 0x5b;
export const CLOSE_ARRAY: u32 = 0x5d;
export const OPEN_OBJECT: u32 = 0x7b;
export const CLOSE_OBJECT: u32 = 0x7d;
export const LOWER_CASE: u32 = 0x20;

// Four letters, as one little-endian load reads them.
export const WORD_NULL: u32 = 0x6c6c756e;
export const WORD_TRUE: u32 = 0x65757274;
export const WORD_FALS: u32 = 0x736c6166;

// @inline
export function byteAt(at: u32): u32 {
  return load<u8>(at);
}

// @inline
export function isDigit(byte: u32): bool {
  return byte - ZERO < 10;
}

/** It also takes the `.` and `/` between `-` and the digits, which then fail as numbers. */
// @inline
export function startsNumber(byte: u32): bool {
  return byte - MINUS < ZERO + 10 - MINUS;
}

// @inline
export function cell(record: u32, offset: i32): u32 {
  return load<u32>(record + (offset << 2));
}

// @inline
export function setCell(record: u32, offset: i32, value: u32): void {
  store<u32>(record + (offset << 2), value);
}

// @inline
export function put(out: u32, byte: u32): u32 {
  store<u8>(out, byte);
  return out + 1;
}

/** Copies 16 bytes at a time, so it may read and write up to 16 too many. */
// @inline
export function copy(from: u32, end: u32, out: u32): u32 {
  const length = end - from;
  v128.store(out, v128.load(from));
  if (length > 16) {
    for (let done: u32 = 16; done < length; done += 16) v128.store(out + done, v128.load(from + done));
  }
  return out + length;
}
