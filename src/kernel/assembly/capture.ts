/** Turns a value that the scan has found into what the query wants of it. */
import {
  CAPTURE_DOUBLE,
  CAPTURE_INTEGER,
  CAPTURE_TEXT,
  JOB,
  JOB_PENDING,
  KIND_ARRAY,
  KIND_ESCAPED_STRING,
  KIND_FRACTION,
  KIND_INTEGER,
  KIND_NULL,
  KIND_STRING,
  MOST_EXPANSION,
  PENDING_CELL,
  PENDING_CELLS,
  PENDING_CONVERTER,
  PENDING_IS_STRING,
  PENDING_NEXT,
  PENDING_ROW,
  SLOT_END,
  SLOT_KIND,
  SLOT_START,
  TEXT_KEEP_ASTRAL,
  TEXT_NULL_AS_WORD,
  TEXT_QUOTED,
} from "../layout";
import { cell, copy, put, QUOTE, setCell, WORD_NULL } from "./bytes";
import { readDouble, storeInteger, writeFraction, writeInteger } from "./numbers";
import { NESTED, UNESCAPED, writeContent, writeJson } from "./rewrite";
import { gather, newFrame, scratch } from "./space";

let currentRow: u32 = 0;

export function setCurrentRow(row: u32): void {
  currentRow = row;
}

/** Unescapes a string, from just after its opening quote, into the scratch space. Returns the end. */
export function unescapeToScratch(content: u32): u32 {
  return writeContent(content, scratch, UNESCAPED | TEXT_KEEP_ASTRAL);
}

/** Runs a node's captures. Returns false to give up on the row. */
export function capture(captures: u32, frame: u32, kind: i32, start: u32, end: u32): bool {
  for (let at = captures; cell(at, 0) !== 0; at += 12) {
    const operation = cell(at, 0);
    const out = frame + (cell(at, 1) << 2);
    const argument = cell(at, 2);
    if (kind === KIND_NULL && (operation !== CAPTURE_TEXT || (argument & TEXT_NULL_AS_WORD) === 0)) continue;
    if (operation === CAPTURE_TEXT) {
      if (!gatherText(kind, start, end, argument, out)) return false;
    } else if (operation === CAPTURE_INTEGER) {
      if (!storeInteger(start, end, argument, out)) return false;
    } else if (operation === CAPTURE_DOUBLE) {
      // Adding zero turns the integer -0 into 0, as Jackson reads it.
      const value = readDouble(start, end);
      store<f64>(out, kind === KIND_INTEGER ? value + 0 : value);
    } else if (!postpone(kind, start, end, argument, out)) return false;
  }
  return true;
}

function gatherText(kind: i32, start: u32, end: u32, flags: u32, out: u32): bool {
  if ((flags & TEXT_QUOTED) === 0) {
    if (kind === KIND_STRING) return gather(start + 1, end - 1, out);
    if (kind === KIND_ESCAPED_STRING) return gather(scratch, unescapeToScratch(start + 1), out);
  }
  if (kind < KIND_INTEGER || (kind === KIND_INTEGER && end - start !== 2)) return gather(start, end, out);
  return gather(
    scratch,
    kind === KIND_FRACTION ? writeFraction(start, end, scratch) : writeJson(start, end, scratch, flags),
    out,
  );
}

function postpone(kind: i32, start: u32, end: u32, converter: u32, out: u32): bool {
  const pending = newFrame(PENDING_CELLS);
  if (pending === 0) return false;
  const isString = kind >= KIND_STRING;
  if (!(isString ? gatherText(kind, start, end, 0, out) : gather(start, end, out))) return false;
  setCell(pending, PENDING_NEXT, cell(JOB, JOB_PENDING));
  setCell(pending, PENDING_ROW, currentRow >> 2);
  setCell(pending, PENDING_CELL, out >> 2);
  setCell(pending, PENDING_CONVERTER, converter);
  setCell(pending, PENDING_IS_STRING, u32(isString));
  setCell(JOB, JOB_PENDING, pending >> 2);
  return true;
}

/** Writes Spark's text for a slot's value as a JSON string, or null. Returns the end, or 0 if it might pass `limit`. */
export function writeText(slot: u32, flags: u32, to: u32, limit: u32): u32 {
  const kind = i32(cell(slot, SLOT_KIND));
  const start = cell(slot, SLOT_START);
  const end = cell(slot, SLOT_END);
  // Escaping the text once more can double it.
  if (to + (end - start) * (2 * MOST_EXPANSION) > limit) return 0;
  if (kind === KIND_STRING) return copy(start, end, to);
  if (kind <= KIND_NULL && (kind === 0 || (flags & TEXT_NULL_AS_WORD) === 0)) {
    store<u32>(to, WORD_NULL);
    return to + 4;
  }
  let out = put(to, QUOTE);
  if (kind === KIND_ESCAPED_STRING) out = writeContent(start + 1, out, TEXT_KEEP_ASTRAL);
  else if (kind >= KIND_ARRAY) out = writeJson(start, end, out, NESTED);
  else out = kind === KIND_FRACTION ? writeFraction(start, end, out) : writeInteger(start, end, out);
  return put(out, QUOTE);
}
