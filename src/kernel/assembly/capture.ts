/** Turns a value that the scan has found into what the query wants of it. */
import {
  CAPTURE_FITTING,
  CAPTURE_TEXT,
  JOB,
  JOB_PENDING,
  KIND_ESCAPED_STRING,
  KIND_FRACTION,
  KIND_INTEGER,
  KIND_NULL,
  KIND_STRING,
  PENDING_CELL,
  PENDING_CELLS,
  PENDING_CONVERTER,
  PENDING_IS_STRING,
  PENDING_NEXT,
  PENDING_ROW,
  TEXT_AS_WRITTEN,
  TEXT_NULL_AS_WORD,
} from "../layout";
import { cell, setCell } from "./bytes";
import { fitsBits } from "./numbers";
import { gatherOnce } from "./repeats";
import { rewriteFraction, unescapeToScratch, writeJson } from "./rewrite";
import { gather, newFrame, scratch } from "./space";
import { GIVE_UP } from "./tokens";

let currentRow: u32 = 0;

export function setCurrentRow(row: u32): void {
  currentRow = row;
}

/** Runs a node's captures. Returns `end`, unless the row is to be given up. */
export function capture(captures: u32, frame: u32, kind: i32, start: u32, end: u32): u32 {
  if (end === GIVE_UP) return GIVE_UP;
  for (let at = captures; cell(at, 0) !== 0; at += 12) {
    const operation = cell(at, 0);
    const out = frame + (cell(at, 1) << 2);
    const argument = cell(at, 2);
    if (kind === KIND_NULL && (operation !== CAPTURE_TEXT || (argument & TEXT_NULL_AS_WORD) === 0)) continue;
    if (operation === CAPTURE_TEXT) {
      if (!gatherText(kind, start, end, argument, out)) return GIVE_UP;
    } else if (operation === CAPTURE_FITTING) {
      if (!fitsBits(start, end, argument)) return GIVE_UP;
    } else if (!postpone(kind, start, end, argument, out)) return GIVE_UP;
  }
  return end;
}

// @inline
function gatherText(kind: i32, start: u32, end: u32, flags: u32, out: u32): bool {
  if (kind === KIND_STRING) return gatherOnce(start + 1, end - 1, out);
  if (kind === KIND_ESCAPED_STRING) return gather(scratch, unescapeToScratch(start + 1), out);
  // The only integer that Spark rewrites is -0.
  if ((flags & TEXT_AS_WRITTEN) !== 0 || kind < KIND_INTEGER || (kind === KIND_INTEGER && end - start !== 2))
    return gather(start, end, out);
  return gather(
    scratch,
    kind === KIND_FRACTION ? rewriteFraction(start, end, scratch, flags) : writeJson(start, end, scratch, flags),
    out,
  );
}

function postpone(kind: i32, start: u32, end: u32, converter: u32, out: u32): bool {
  const pending = newFrame(PENDING_CELLS);
  if (pending === 0) return false;
  if (!gatherText(kind, start, end, TEXT_AS_WRITTEN, out)) return false;
  setCell(pending, PENDING_NEXT, cell(JOB, JOB_PENDING));
  setCell(pending, PENDING_ROW, currentRow >> 2);
  setCell(pending, PENDING_CELL, out >> 2);
  setCell(pending, PENDING_CONVERTER, converter);
  setCell(pending, PENDING_IS_STRING, u32(kind >= KIND_STRING));
  setCell(JOB, JOB_PENDING, pending >> 2);
  return true;
}
