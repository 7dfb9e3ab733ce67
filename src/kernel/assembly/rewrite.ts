/** Writes a checked value as Spark re-serialises it: no space, Jackson's escapes, Java's numbers. */
import { TEXT_ALL_DIGITS, TEXT_KEEP_ASTRAL } from "../layout";
import { BACKSLASH, byteAt, isDigit, LOWER_U, MINUS, put, QUOTE, SPACE, ZERO } from "./bytes";
import { writeAllDigits } from "./decimals";
import { writeFraction, writeInteger } from "./numbers";
import { scratch } from "./space";
import { endOfFraction, endOfInteger, escapedCodePoint, unescaped } from "./tokens";
import { writeUtf8 } from "./unicode";

// Further flags, beside those of the layout.
/** A string's content is written with no escapes. */
export const UNESCAPED: u32 = 8;
/** The JSON is itself going inside a string, so its quotes and backslashes are escaped once more. */
export const NESTED: u32 = 16;

const SPLATS: u32 = memory.data<u8>([0x22, 0x5c, 0xf0, 0x1f]);

// @inline
function writeMark(out: u32, mark: u32, flags: u32): u32 {
  return put((flags & NESTED) !== 0 ? put(out, BACKSLASH) : out, mark);
}

function writeUnitEscape(to: u32, unit: u32, flags: u32): u32 {
  let out = put(writeMark(to, BACKSLASH, flags), LOWER_U);
  for (let shift = 12; shift >= 0; shift -= 4) {
    const digit = (unit >> shift) & 15;
    out = put(out, digit + (digit < 10 ? ZERO : 0x37));
  }
  return out;
}

function writeCharacter(out: u32, point: u32, flags: u32): u32 {
  if (point > 0xffff && (flags & TEXT_KEEP_ASTRAL) === 0) {
    return writeUnitEscape(writeUnitEscape(out, 0xd7c0 + (point >> 10), flags), 0xdc00 + (point & 0x3ff), flags);
  }
  if ((flags & UNESCAPED) !== 0 || (point >= SPACE && point !== QUOTE && point !== BACKSLASH)) return writeUtf8(out, point);
  if (point >= SPACE) return writeMark(writeMark(out, BACKSLASH, flags), point, flags);
  // The letters for U+0008 to U+000D, one a byte. U+000B has none.
  const letter = point - 8 < 6 ? u32(u64(0x7266006e7462) >> ((point - 8) << 3)) & 0xff : 0;
  return letter === 0 ? writeUnitEscape(out, point, flags) : put(writeMark(out, BACKSLASH, flags), letter);
}

/** Just after the closing quote of the string that `writeContent` last wrote. */
export let contentEnd: u32 = 0;

/** Writes what lies between a string's quotes, from just after the first. */
export function writeContent(from: u32, to: u32, flags: u32): u32 {
  const quotes = v128.load8_splat(SPLATS);
  const backslashes = v128.load8_splat(SPLATS, 1);
  const astralLeads = v128.load8_splat(SPLATS, 2);
  const astralMask = (flags & TEXT_KEEP_ASTRAL) !== 0 ? 0 : -1;
  let at = from;
  let out = to;
  while (true) {
    const bytes = v128.load(at);
    v128.store(out, bytes);
    const marks = i8x16.bitmask(v128.or(i8x16.eq(bytes, quotes), i8x16.eq(bytes, backslashes)));
    const stops = marks | (i8x16.bitmask(i8x16.eq(i8x16.max_u(bytes, astralLeads), bytes)) & astralMask);
    if (stops === 0) {
      at += 16;
      out += 16;
      continue;
    }
    at += ctz(stops);
    out += ctz(stops);
    const byte = byteAt(at);
    if (byte === QUOTE) break;
    let point: u32;
    if (byte !== BACKSLASH) {
      point = ((byte & 7) << 18) | ((byteAt(at + 1) & 63) << 12) | ((byteAt(at + 2) & 63) << 6) | (byteAt(at + 3) & 63);
      at += 4;
    } else if (byteAt(at + 1) === LOWER_U) {
      point = escapedCodePoint(at);
      at += point > 0xffff ? 12 : 6;
    } else {
      point = unescaped(byteAt(at + 1));
      at += 2;
    }
    out = writeCharacter(out, point, flags);
  }
  contentEnd = at + 1;
  return out;
}

/** Unescapes a string, from just after its opening quote, into the scratch space. Returns the end. */
export function unescapeToScratch(content: u32): u32 {
  return writeContent(content, scratch, UNESCAPED | TEXT_KEEP_ASTRAL);
}

/** For each four bits, where four bytes go once those that the bits mark have a gap before them. */
const SPREADS: u32 = memory.data(16 * 8 + 8);

function fillSpreads(): void {
  for (let marks: u32 = 0; marks < 16; marks++) {
    let out = SPREADS + (marks << 3);
    store<u64>(out, 0x8080808080808080);
    for (let place: u32 = 0; place < 4; place++) out = put(out + ((marks >> place) & 1), place);
  }
}

fillSpreads();

/** Writes up to four bytes, with a backslash before each that is marked. Returns the end of all four. */
// @inline
function writeSpread(from: u32, marks: u32, out: u32, backslashes: v128): u32 {
  const places = v128.load(SPREADS + (marks << 3));
  const gaps = v128.and(i8x16.lt_s(places, i8x16.splat(0)), backslashes);
  v128.store(out, v128.or(i8x16.swizzle(v128.load(from), places), gaps));
  return out + 4 + popcnt(marks);
}

/** Writes UTF-8 as the content of a string. JSON has a quote every few bytes, so those take no branch each. */
export function writeEscaped(start: u32, end: u32, to: u32): u32 {
  const quotes = v128.load8_splat(SPLATS);
  const backslashes = v128.load8_splat(SPLATS, 1);
  const lastControl = v128.load8_splat(SPLATS, 3);
  let at = start;
  let out = to;
  while (at < end) {
    const bytes = v128.load(at);
    const left = min<u32>(end - at, 16);
    const count = u32(ctz(i8x16.bitmask(i8x16.le_u(bytes, lastControl)) | (1 << left)));
    const marks = i8x16.bitmask(v128.or(i8x16.eq(bytes, quotes), i8x16.eq(bytes, backslashes))) & ((1 << count) - 1);
    if (marks === 0) v128.store(out, bytes);
    else {
      const half = writeSpread(at + 4, (marks >> 4) & 15, writeSpread(at, marks & 15, out, backslashes), backslashes);
      writeSpread(at + 12, marks >> 12, writeSpread(at + 8, (marks >> 8) & 15, half, backslashes), backslashes);
    }
    at += count;
    out += count + popcnt(marks);
    if (count < left) out = writeCharacter(out, byteAt(at++), 0);
  }
  return out;
}

export function writeQuoted(start: u32, end: u32, to: u32): u32 {
  return put(writeEscaped(start, end, put(to, QUOTE)), QUOTE);
}

// @inline
export function rewriteFraction(start: u32, end: u32, out: u32, flags: u32): u32 {
  return (flags & TEXT_ALL_DIGITS) === 0 ? writeFraction(start, end, out) : writeAllDigits(start, end, out);
}

export function writeJson(start: u32, end: u32, to: u32, flags: u32): u32 {
  let at = start;
  let out = to;
  while (at < end) {
    const byte = byteAt(at);
    if (byte === QUOTE) {
      out = writeMark(writeContent(at + 1, writeMark(out, QUOTE, flags), flags), QUOTE, flags);
      at = contentEnd;
    } else if (isDigit(byte) || byte === MINUS) {
      const integerEnd = endOfInteger(at);
      const numberEnd = endOfFraction(integerEnd);
      out = numberEnd === integerEnd ? writeInteger(at, numberEnd, out) : rewriteFraction(at, numberEnd, out, flags);
      at = numberEnd;
    } else {
      store<u8>(out, byte);
      out += u32(byte > SPACE);
      at++;
    }
  }
  return out;
}
