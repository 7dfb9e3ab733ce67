/** Writes checked JSON as Spark prints the variant that it would make: no space, keys in order, and numbers as decimals. */
import { SORTED_ENTRIES, TEXT_KEEP_ASTRAL } from "../layout";
import {
  BACKSLASH,
  byteAt,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  cell,
  copy,
  LOWER_U,
  OPEN_ARRAY,
  OPEN_OBJECT,
  put,
  QUOTE,
  SPACE,
  setCell,
  startsNumber,
  WORD_FALS,
} from "./bytes";
import { writeVariantNumber } from "./decimals";
import { contentEnd, writeContent } from "./rewrite";
import { endOfFraction, endOfInteger, escapedCodePoint, unescaped } from "./tokens";

// Cells of an entry on the stack: its key in the input, and what was written for it.
const KEY = 0;
const START = 1;
const END = 2;
const ENTRY_BYTES: u32 = 12;

/** How far the input has been read. */
let cursor: u32 = 0;

/** The scan must have checked for distinct keys. Sorting needs as much room again after the text. */
export function writeVariant(start: u32, to: u32): u32 {
  cursor = start;
  return writeValue(to, SORTED_ENTRIES);
}

// @inline
function nextMark(): u32 {
  while (byteAt(cursor) <= SPACE) cursor++;
  return byteAt(cursor);
}

/** The stack is free from `entries` on. */
function writeValue(to: u32, entries: u32): u32 {
  const mark = nextMark();
  const start = cursor++;
  if (mark === OPEN_OBJECT) return writeObject(to, entries);
  if (mark === OPEN_ARRAY) return writeArray(to, entries);
  if (mark === QUOTE) {
    const end = writeContent(cursor, put(to, QUOTE), TEXT_KEEP_ASTRAL);
    cursor = contentEnd;
    return put(end, QUOTE);
  }
  if (startsNumber(mark)) {
    cursor = endOfFraction(endOfInteger(start));
    return writeVariantNumber(start, cursor, to);
  }
  cursor = start + 4 + u32(load<u32>(start) === WORD_FALS);
  return copy(start, cursor, to);
}

function writeArray(to: u32, entries: u32): u32 {
  let out = put(to, OPEN_ARRAY);
  while (nextMark() !== CLOSE_ARRAY) {
    if (byteAt(cursor) === COMMA) out = put(out, byteAt(cursor++));
    out = writeValue(out, entries);
  }
  cursor++;
  return put(out, CLOSE_ARRAY);
}

/** Entries are written as they come, each after a comma, and then moved into order. */
function writeObject(to: u32, entries: u32): u32 {
  let out = to;
  let top = entries;
  let isInOrder = true;
  while (nextMark() !== CLOSE_OBJECT) {
    cursor += u32(byteAt(cursor) === COMMA);
    nextMark();
    const key = cursor + 1;
    const start = out;
    out = put(writeValue(put(out, COMMA), top), COLON);
    nextMark();
    cursor++;
    out = writeValue(out, top);

    const entry = placeOfKey(key, entries, top);
    isInOrder = isInOrder && entry === top;
    if (entry !== top) memory.copy(entry + ENTRY_BYTES, entry, top - entry);
    setCell(entry, KEY, key);
    setCell(entry, START, start);
    setCell(entry, END, out);
    top += ENTRY_BYTES;
  }
  cursor++;
  if (!isInOrder) {
    let sorted = out;
    for (let entry = entries; entry < top; entry += ENTRY_BYTES) sorted = copy(cell(entry, START), cell(entry, END), sorted);
    memory.copy(to, out, out - to);
  }
  store<u8>(to, OPEN_OBJECT);
  return put(max(out, to + 1), CLOSE_OBJECT);
}

function placeOfKey(key: u32, entries: u32, top: u32): u32 {
  let low: u32 = 0;
  let high = (top - entries) / ENTRY_BYTES;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compareKeys(cell(entries + middle * ENTRY_BYTES, KEY), key) < 0) low = middle + 1;
    else high = middle;
  }
  return entries + low * ENTRY_BYTES;
}

/** Compares two checked strings, each from just after its opening quote, by UTF-16 unit as Java does. */
export function compareKeys(oneKey: u32, otherKey: u32): i32 {
  let one = oneKey;
  let other = otherKey;
  while (true) {
    const rank = rankAt(one);
    one = afterRanked;
    const difference = rank - rankAt(other);
    other = afterRanked;
    if (difference !== 0 || rank < 0) return difference;
  }
}

/** Just after the character that `rankAt` last read. */
let afterRanked: u32 = 0;

/** A character's place in the order of UTF-16, or -1 at the closing quote. */
// @inline
function rankAt(at: u32): i32 {
  const byte = byteAt(at);
  afterRanked = at + 1;
  if (byte === QUOTE) return -1;
  return byte < 0x80 && byte !== BACKSLASH ? byte : rankOfLonger(at);
}

function rankOfLonger(at: u32): i32 {
  const lead = byteAt(at);
  let point: i32;
  if (lead !== BACKSLASH) {
    const length = clz(~(lead << 24));
    point = lead & (0x7f >> length);
    for (; afterRanked < at + length; afterRanked++) point = (point << 6) | (byteAt(afterRanked) & 63);
  } else if (byteAt(at + 1) === LOWER_U) {
    point = escapedCodePoint(at);
    afterRanked = at + (point > 0xffff ? 12 : 6);
  } else point = unescaped(byteAt(afterRanked++));
  // A surrogate pair sorts before the characters from U+E000 to U+FFFF.
  return u32(point - 0xe000) < 0x2000 ? point + 0x110000 : point;
}
