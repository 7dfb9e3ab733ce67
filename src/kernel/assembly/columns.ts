/** Writes output columns straight from the input's bytes. */
import {
  COLUMN_CELLS,
  COLUMN_FLAGS,
  COLUMN_INNER,
  COLUMN_KEY_LENGTH,
  COLUMN_LIST,
  COLUMN_OTHER_SLOT,
  COLUMN_SLOT,
  ITEM_NEXT,
  KIND_ARRAY,
  KIND_ESCAPED_STRING,
  KIND_FRACTION,
  KIND_NULL,
  KIND_STRING,
  MOST_EXPANSION,
  NO_TEXT,
  SLOT_END,
  SLOT_KIND,
  SLOT_START,
  TEXT_AS_DOUBLE,
  TEXT_AS_WRITTEN,
  TEXT_BARE,
  TEXT_KEEP_ASTRAL,
  TEXT_NULL_AS_WORD,
} from "../layout";
import { CLOSE_ARRAY, CLOSE_OBJECT, cell, copy, OPEN_ARRAY, put, QUOTE, WORD_NULL } from "./bytes";
import { withoutMinusZero, writeFraction, writeInteger } from "./numbers";
import { NESTED, rewriteFraction, UNESCAPED, writeContent, writeEscaped, writeJson } from "./rewrite";

/** Writes each column's key, and then its value. Returns the end, or 0 if that might pass `limit`. */
export function writeColumns(columns: u32, frame: u32, to: u32, limit: u32): u32 {
  let out = to;
  let column = columns;
  do {
    const key = column + (COLUMN_CELLS << 2);
    const keyLength = cell(column, COLUMN_KEY_LENGTH);
    let slot = frame + (cell(column, COLUMN_SLOT) << 2);
    if (cell(slot, SLOT_KIND) === 0) slot = frame + (cell(column, COLUMN_OTHER_SLOT) << 2);
    // Escaping the text once more can double it.
    if (out + keyLength + (cell(slot, SLOT_END) - cell(slot, SLOT_START)) * (2 * MOST_EXPANSION) > limit) return 0;
    out = copy(key, key + keyLength, out);
    if (cell(column, COLUMN_INNER) === 0 || cell(slot, SLOT_KIND) <= u32(KIND_NULL))
      out = writeText(slot, cell(column, COLUMN_FLAGS), out);
    else {
      out = writeContainer(column, frame, out, limit);
      if (out === 0) return 0;
    }
    column = key + ((keyLength + 3) & ~3);
  } while (cell(column, COLUMN_KEY_LENGTH) !== 0);
  return out;
}

function writeContainer(column: u32, frame: u32, to: u32, limit: u32): u32 {
  const inner = cell(column, COLUMN_INNER);
  const list = cell(column, COLUMN_LIST);
  let out = to;
  if (list === 0) out = writeColumns(inner, frame, out, limit);
  else {
    for (let item = cell(frame, list); item !== 0 && out !== 0; item = cell(item << 2, ITEM_NEXT))
      out = writeColumns(inner, item << 2, out, limit);
    // The bracket takes the place of the first element's comma.
    store<u8>(to, OPEN_ARRAY);
    if (out === to) out++;
  }
  return out === 0 || out > limit ? 0 : put(out, list === 0 ? CLOSE_OBJECT : CLOSE_ARRAY);
}

/** Writes Spark's text for a slot's value as plain UTF-8. Returns the end, NO_TEXT, or 0 if that might pass `limit`. */
export function packText(firstSlot: u32, otherSlot: u32, flags: u32, to: u32, limit: u32): u32 {
  const slot = cell(firstSlot, SLOT_KIND) === 0 ? otherSlot : firstSlot;
  const kind = i32(cell(slot, SLOT_KIND));
  const start = cell(slot, SLOT_START);
  const end = cell(slot, SLOT_END);
  if (to + (end - start) * MOST_EXPANSION > limit) return 0;
  if (kind === KIND_STRING) return copy(start + 1, end - 1, to);
  if (isNull(kind, flags)) return NO_TEXT;
  if (kind === KIND_ESCAPED_STRING) return writeContent(start + 1, to, UNESCAPED | TEXT_KEEP_ASTRAL);
  if ((flags & TEXT_AS_WRITTEN) !== 0) return copy(start, end, to);
  if (kind >= KIND_ARRAY) return writeJson(start, end, to, flags);
  return kind === KIND_FRACTION ? rewriteFraction(start, end, to, flags) : writeInteger(start, end, to);
}

// @inline
function isNull(kind: i32, flags: u32): bool {
  return kind <= ((flags & TEXT_NULL_AS_WORD) === 0 ? KIND_NULL : 0);
}

/** Spark's text for a slot's value as a JSON string, or null. A flag may ask for a typed value instead. */
// @inline
function writeText(slot: u32, flags: u32, to: u32): u32 {
  const kind = i32(cell(slot, SLOT_KIND));
  const start = cell(slot, SLOT_START);
  const end = cell(slot, SLOT_END);
  if (kind === KIND_STRING) return copy(start, end, to);
  if (isNull(kind, flags)) {
    store<u32>(to, WORD_NULL);
    return to + 4;
  }
  if ((flags & TEXT_BARE) !== 0) return writeInteger(start, end, to);
  if ((flags & TEXT_AS_DOUBLE) !== 0) return writeFraction(kind === KIND_FRACTION ? start : withoutMinusZero(start), end, to);
  let out = put(to, QUOTE);
  if (kind === KIND_ESCAPED_STRING) out = writeContent(start + 1, out, TEXT_KEEP_ASTRAL);
  else if ((flags & TEXT_AS_WRITTEN) !== 0) out = writeEscaped(start, end, out);
  else if (kind >= KIND_ARRAY) out = writeJson(start, end, out, flags | NESTED);
  else out = kind === KIND_FRACTION ? rewriteFraction(start, end, out, flags) : writeInteger(start, end, out);
  return put(out, QUOTE);
}
