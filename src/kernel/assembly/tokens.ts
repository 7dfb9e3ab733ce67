/**
 * Finds the end of a token while checking it. Every function answers GIVE_UP for what is not strict, ordinary JSON.
 * That address holds zeros, which begin no token, so a caller may pass it on and need not test for it.
 */
import { bitmapBias } from "./bitmap";
import { BACKSLASH, byteAt, DOT, isDigit, LOWER_CASE, LOWER_E, LOWER_U, MINUS, NEWLINE, PLUS, QUOTE, SPACE, ZERO } from "./bytes";

export const GIVE_UP: u32 = 0;
// Both are well under the limits of Spark's parser, which the exact evaluator keeps.
export const LONGEST_KEY: u32 = 16000;
const LONGEST_NUMBER: u32 = 100;

/** A bit for each byte that is white space. A newline is one in a string, but ends the row in NDJSON. */
let spaces: u64 = 0;

export function setNewlineIsSpace(isSpace: bool): void {
  spaces = (1 << SPACE) | (1 << 0x09) | (1 << 0x0d) | (u64(isSpace) << NEWLINE);
}

// @inline
export function isSpace(byte: u32): bool {
  return (u32(byte <= SPACE) & u32(spaces >> byte)) !== 0;
}

// @inline
export function skipSpace(from: u32): u32 {
  return byteAt(from) > SPACE ? from : endOfSpace(from);
}

function endOfSpace(from: u32): u32 {
  let at = from;
  while (isSpace(byteAt(at))) at++;
  return at;
}

/** Passes `byte`, and any space before it. */
// @inline
export function expect(from: u32, byte: u32): u32 {
  const at = skipSpace(from);
  return byteAt(at) === byte ? at + 1 : GIVE_UP;
}

/** The first quote, backslash or control character. */
// @inline
export function nextStop(from: u32, bias: u32): u32 {
  let at = from;
  let bits = load<u64>(bias + (at >> 3)) >> (at & 7);
  // V8 puts a stack check in every loop, so the common case stays outside one.
  if (bits === 0) {
    do {
      at = (at & ~7) + 64;
      bits = load<u64>(bias + (at >> 3));
    } while (bits === 0);
  }
  return at + u32(ctz(bits));
}

/** From a stop in a string to just after its closing quote. */
export function endOfEscapedString(from: u32): u32 {
  let at = from;
  while (byteAt(at) === BACKSLASH) {
    const letter = byteAt(at + 1);
    if (letter !== LOWER_U) {
      if (unescaped(letter) === 0) return GIVE_UP;
      at += 2;
    } else {
      const point = escapedCodePoint(at);
      if (point < 0) return GIVE_UP;
      at += point > 0xffff ? 12 : 6;
    }
    if (byteAt(at) !== BACKSLASH) at = nextStop(at, bitmapBias);
  }
  return byteAt(at) === QUOTE ? at + 1 : GIVE_UP;
}

/** What a backslash and this letter stand for, or 0. */
export function unescaped(letter: u32): u32 {
  if (letter === QUOTE || letter === BACKSLASH || letter === 0x2f) return letter;
  if (letter === 0x6e) return 0x0a;
  if (letter === 0x74) return 0x09;
  if (letter === 0x72) return 0x0d;
  if (letter === 0x62) return 0x08;
  return letter === 0x66 ? 0x0c : 0;
}

/** The character that a `\uXXXX`, or a pair of them, stands for. Negative for bad digits or a lone surrogate. */
export function escapedCodePoint(at: u32): i32 {
  const unit = hexValue(at + 2);
  if (u32(unit - 0xd800) >= 0x800) return unit;
  if (unit >= 0xdc00 || byteAt(at + 6) !== BACKSLASH || byteAt(at + 7) !== LOWER_U) return -1;
  const low = hexValue(at + 8) - 0xdc00;
  return u32(low) < 0x400 ? 0x10000 + ((unit - 0xd800) << 10) + low : -1;
}

/** Four hex digits at once, with no branch for each. */
// @inline
function hexValue(at: u32): i32 {
  const word = load<u32>(at);
  const lower = word | 0x20202020;
  const digits = (word + 0x50505050) & ~(word + 0x46464646);
  const letters = (lower + 0x1f1f1f1f) & ~(lower + 0x19191919);
  if (((digits | letters) & ~word & 0x80808080) !== 0x80808080) return -1;
  const nibbles = (word & 0x0f0f0f0f) + ((letters >> 7) & 0x01010101) * 9;
  const pairs = ((nibbles << 4) | (nibbles >> 8)) & 0x00ff00ff;
  return ((pairs << 8) | (pairs >> 16)) & 0xffff;
}

/** Eight bytes at a time, so that a number's length costs no mispredicted branch. */
// @inline
export function endOfDigits(from: u32): u32 {
  let at = from;
  while (true) {
    const word = load<u64>(at) ^ 0x3030303030303030;
    const others = ((word + 0x7676767676767676) | word) & 0x8080808080808080;
    if (others !== 0) return at + u32(ctz(others) >> 3);
    at += 8;
  }
}

// @inline
export function endOfInteger(from: u32): u32 {
  const digits = from + u32(byteAt(from) === MINUS);
  const end = endOfDigits(digits);
  const count = end - digits;
  return count - 1 >= LONGEST_NUMBER || (byteAt(digits) === ZERO && count > 1) ? GIVE_UP : end;
}

/** The fraction and exponent, if any follow an integer. An exponent of three digits is rare, and may overflow. */
// @inline
export function endOfFraction(from: u32): u32 {
  let at = from;
  if (byteAt(at) === DOT) {
    const end = endOfDigits(at + 1);
    if (end - at - 2 >= LONGEST_NUMBER) return GIVE_UP;
    at = end;
  }
  if ((byteAt(at) | LOWER_CASE) !== LOWER_E) return at;
  const sign = byteAt(at + 1);
  at += sign === MINUS || sign === PLUS ? 2 : 1;
  // A third digit is no separator, so the caller gives up on it.
  return isDigit(byteAt(at)) ? at + 1 + u32(isDigit(byteAt(at + 1))) : GIVE_UP;
}
