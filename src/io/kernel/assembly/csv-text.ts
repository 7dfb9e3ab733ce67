/** Rewrites a query's NDJSON as CSV, so that both spell numbers, times and nested values alike. The NDJSON is trusted. */
import { BACKSLASH, byteAt, copyLoosely, matches, NEWLINE, QUOTE, RETURN, SPACE, TAB } from "./copy";
import { unescapedEnd, unescapeString } from "./json-string";

const COMMA: u32 = 0x2c;
const SEMICOLON: u32 = 0x3b;
const BAR: u32 = 0x7c;
const APOSTROPHE: u32 = 0x27;
const PLUS: u32 = 0x2b;
const MINUS: u32 = 0x2d;
const EQUALS: u32 = 0x3d;
const AT_SIGN: u32 = 0x40;
const DOT: u32 = 0x2e;
const LOWER_E: u32 = 0x65;
const LOWER_N: u32 = 0x6e;
const OPEN_OBJECT: u32 = 0x7b;
const CLOSE_OBJECT: u32 = 0x7d;
/** Setting this bit turns a square bracket into a curly one, and a letter into lower case. */
const FOLD: u32 = 0x20;

let delimiter: u32 = 0;
let isLoneColumn = false;
let formulas: u32 = 0;

export function formulaCount(): u32 {
  return formulas;
}

/** Where the first quote or backslash is. */
// @inline
function plainEnd(start: u32): u32 {
  let at = start;
  let found = 0;
  do {
    const block = v128.load(at);
    found = i8x16.bitmask(v128.or(matches(block, QUOTE), matches(block, BACKSLASH)));
    at += ctz(found | 0x10000);
  } while (found === 0);
  return at;
}

// @inline
function closingQuote(start: u32): u32 {
  let at = plainEnd(start);
  while (byteAt(at) === BACKSLASH) at = plainEnd(at + 2);
  return at;
}

function nestedEnd(start: u32): u32 {
  let at = start;
  let depth = 0;
  do {
    const byte = byteAt(at++);
    if (byte === QUOTE) at = closingQuote(at) + 1;
    else depth += <i32>((byte | FOLD) === OPEN_OBJECT) - <i32>((byte | FOLD) === CLOSE_OBJECT);
  } while (depth > 0);
  return at;
}

// @inline
function scalarEnd(start: u32): u32 {
  let at = start;
  let found = 0;
  do {
    const block = v128.load(at);
    found = i8x16.bitmask(v128.or(matches(block, COMMA), matches(block, CLOSE_OBJECT)));
    at += ctz(found | 0x10000);
  } while (found === 0);
  return at;
}

function digitsEnd(start: u32, end: u32): u32 {
  let at = start;
  while (at < end && byteAt(at) - 0x30 < 10) at++;
  return at;
}

function isUnsignedNumber(start: u32, end: u32): bool {
  let at = digitsEnd(start, end);
  const hasDot = at < end && byteAt(at) === DOT;
  if (hasDot) at = digitsEnd(at + 1, end);
  if (at - start === <u32>hasDot) return false;
  if (at === end || (byteAt(at) | FOLD) !== LOWER_E) return at === end;
  const exponent = byteAt(at + 1) === PLUS || byteAt(at + 1) === MINUS ? at + 2 : at + 1;
  return exponent < end && digitsEnd(exponent, end) === end;
}

// @inline
function isFormula(start: u32, end: u32): bool {
  let at = start;
  while (at < end && byteAt(at) === SPACE) at++;
  const byte = byteAt(at);
  if (at === end || byte > AT_SIGN) return false;
  if (byte === PLUS || byte === MINUS) return !isUnsignedNumber(at + 1, end);
  return byte === EQUALS || byte === AT_SIGN || (at === start && (byte === TAB || byte === RETURN));
}

/** In a lone column any usual delimiter is quoted, so that a reader that guesses the delimiter guesses right. */
// @inline
function needsQuotes(start: u32, end: u32): bool {
  for (let at = start; at < end; at += 16) {
    const block = v128.load(at);
    let found = v128.or(v128.or(matches(block, QUOTE), matches(block, delimiter)), matches(block, NEWLINE));
    found = v128.or(found, matches(block, RETURN));
    if (isLoneColumn) {
      found = v128.or(found, v128.or(matches(block, COMMA), matches(block, SEMICOLON)));
      found = v128.or(found, v128.or(matches(block, BAR), matches(block, TAB)));
    }
    const mask = i8x16.bitmask(found);
    if (mask !== 0) return at + ctz(mask) < end;
  }
  return start === end;
}

// @inline
function writeCell(start: u32, end: u32, guardsFormula: bool, from: u32): u32 {
  let to = from;
  const isQuoted = needsQuotes(start, end);
  if (isQuoted) store<u8>(to++, QUOTE);
  if (guardsFormula && isFormula(start, end)) {
    store<u8>(to++, APOSTROPHE);
    formulas++;
  }
  if (!isQuoted) {
    copyLoosely(to, start, end - start);
    return to + end - start;
  }
  for (let at = start; at < end; ) {
    const block = v128.load(at);
    v128.store(to, block);
    const plain = min<u32>(ctz(i8x16.bitmask(matches(block, QUOTE)) | 0x10000), end - at);
    at += plain;
    to += plain;
    if (at === end || plain === 16) continue;
    store<u8>(to + 1, QUOTE);
    to += 2;
    at++;
  }
  store<u8>(to, QUOTE);
  return to + 1;
}

/** `guards` has a byte for each of the `width` columns, set if formulas in it are to be escaped. Returns where the CSV ends. */
export function linesToCsv(start: u32, end: u32, separator: u32, width: u32, guards: u32, first: u32): u32 {
  delimiter = separator;
  isLoneColumn = width === 1;
  formulas = 0;
  let to = first;
  // Each value is followed by a comma or the closing brace, and that by a newline.
  for (let at = start; at < end; at += 2) {
    for (let column: u32 = 0; column < width; column++) {
      const value = closingQuote(at + 2) + 2;
      const byte = byteAt(value);
      if (byte === QUOTE) {
        let textEnd = plainEnd(value + 1);
        at = textEnd + 1;
        if (byteAt(textEnd) === BACKSLASH) {
          at = unescapeString(textEnd) + 1;
          textEnd = unescapedEnd;
        }
        to = writeCell(value + 1, textEnd, byteAt(guards + column) !== 0, to);
      } else if ((byte | FOLD) === OPEN_OBJECT) {
        at = nestedEnd(value);
        to = writeCell(value, at, false, to);
      } else if (byte === LOWER_N) {
        at = value + 4;
        // An empty line would not count as a row.
        if (isLoneColumn) to = writeCell(at, at, false, to);
      } else {
        at = scalarEnd(value);
        copyLoosely(to, value, at - value);
        to += at - value;
      }
      store<u8>(to++, separator);
    }
    store<u8>(to - 1, NEWLINE);
  }
  return to;
}
