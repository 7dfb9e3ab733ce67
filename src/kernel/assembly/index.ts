/** The kernel's exports. `../layout.ts` describes the job that the caller fills in before a scan. */
import {
  JOB,
  JOB_BITMAP,
  JOB_FRAME_CELLS,
  JOB_INPUT,
  JOB_INPUT_END,
  JOB_LINES,
  JOB_PENDING,
  JOB_ROOT,
  JOB_ROWS,
  JOB_ROWS_END,
  JOB_TEXT_UNITS,
  NODE_HAS_DISTINCT_KEYS,
  NOT_UTF8,
  OUT_OF_ROOM,
  ROW_CELLS,
  ROW_END,
  ROW_FRAME,
  ROW_LINES_BEFORE,
  ROW_START,
} from "../layout";
import { buildBitmap } from "./bitmap";
import { byteAt, cell, LOWER_CASE, NEWLINE, OPEN_OBJECT, put, setCell } from "./bytes";
import { setCurrentRow } from "./capture";
// biome-ignore lint/style/useImportType: AssemblyScript has no such syntax.
import { AnyKeys, DistinctKeys, startKeyCheck } from "./distinct";
import { guessAt } from "./guesses";
import { forgetRepeats } from "./repeats";
import { isOutOfRoom, newFrame, resetSpace, textUnits } from "./space";
import { GIVE_UP, setNewlineIsSpace, skipSpace } from "./tokens";
import { narrow } from "./unicode";
import { visitContainer } from "./visit";

export { packText, writeColumns } from "./columns";
export { addKey } from "./keys";
export { readDouble, readLong, writeDouble } from "./numbers";
export { writeEscaped, writeJson, writeQuoted } from "./rewrite";
export { compareBytes, copyBytes, countCodePoints, findBytes, swapAsciiCase } from "./text";
export { compareKeys, writeVariant } from "./variant";

/** For the build, which checks that the constants stay clear of the stack. */
export function endOfConstants(): usize {
  return __data_end;
}

const ROW_BYTES: u32 = ROW_CELLS << 2;

/** Scans NDJSON, and fills in a row for each line that is not blank. */
export function scanLines(): i32 {
  const end = cell(JOB, JOB_INPUT_END);
  if (!begin(false, true)) return NOT_UTF8;
  let row = cell(JOB, JOB_ROWS);
  let lines: u32 = 0;
  for (let at = cell(JOB, JOB_INPUT); at < end; at++, lines++) {
    const start = at;
    at = skipSpace(at);
    if (byteAt(at) === NEWLINE) continue;
    if (row === cell(JOB, JOB_ROWS_END)) return OUT_OF_ROOM;
    at = scanRow(at, row);
    if (byteAt(at) !== NEWLINE) {
      if (isOutOfRoom) return OUT_OF_ROOM;
      setCell(row, ROW_FRAME, 0);
      at = endOfLine(start);
    }
    setCell(row, ROW_START, start);
    setCell(row, ROW_END, at);
    setCell(row, ROW_LINES_BEFORE, lines);
    row += ROW_BYTES;
  }
  setCell(JOB, JOB_LINES, lines);
  setCell(JOB, JOB_TEXT_UNITS, textUnits());
  return (row - cell(JOB, JOB_ROWS)) / ROW_BYTES;
}

/** Turns rows of UTF-16 into the job's input, with a NUL after each. */
export function narrowRows(): void {
  let out = cell(JOB, JOB_INPUT);
  for (let row = cell(JOB, JOB_ROWS); row < cell(JOB, JOB_ROWS_END); row += ROW_BYTES) {
    const end = narrow(cell(row, ROW_START), cell(row, ROW_END), out);
    setCell(row, ROW_START, out);
    setCell(row, ROW_END, end);
    out = put(end, 0);
  }
  setCell(JOB, JOB_INPUT_END, out);
}

/** Scans rows whose bounds the caller has filled in. Each has a NUL after it. */
export function scanRows(mayBeInvalid: bool): i32 {
  if (!begin(true, mayBeInvalid)) return NOT_UTF8;
  for (let row = cell(JOB, JOB_ROWS); row < cell(JOB, JOB_ROWS_END); row += ROW_BYTES) {
    if (scanRow(skipSpace(cell(row, ROW_START)), row) !== cell(row, ROW_END)) setCell(row, ROW_FRAME, 0);
    if (isOutOfRoom) return OUT_OF_ROOM;
  }
  setCell(JOB, JOB_TEXT_UNITS, textUnits());
  return (cell(JOB, JOB_ROWS_END) - cell(JOB, JOB_ROWS)) / ROW_BYTES;
}

/** Rows that came one by one may hold newlines. Returns false if the input was to be checked, and is not UTF-8. */
function begin(areApart: bool, mayBeInvalid: bool): bool {
  const start = cell(JOB, JOB_INPUT);
  const end = cell(JOB, JOB_INPUT_END);
  store<u32>(start - 4, 0);
  for (let at = end; at < end + 128; at += 16) v128.store(at, i8x16.splat(0));
  store<u8>(end, NEWLINE);
  setNewlineIsSpace(areApart);
  resetSpace();
  forgetRepeats(end - start);
  setCell(JOB, JOB_PENDING, 0);
  return buildBitmap(start, end, cell(JOB, JOB_BITMAP), mayBeInvalid);
}

/** Returns the end of the document and of any space after it. A scalar at the root is left to the exact evaluators. */
// @inline
function scanRow(start: u32, row: u32): u32 {
  if ((byteAt(start) | LOWER_CASE) !== OPEN_OBJECT) return GIVE_UP;
  const frame = newFrame(cell(JOB, JOB_FRAME_CELLS));
  if (frame === 0) return GIVE_UP;
  setCell(row, ROW_FRAME, frame >> 2);
  setCurrentRow(row);
  const root = cell(JOB, JOB_ROOT);
  if (cell(root, NODE_HAS_DISTINCT_KEYS) === 0) return skipSpace(visitContainer<AnyKeys>(start, root, frame, guessAt(root >> 6)));
  startKeyCheck();
  return skipSpace(visitContainer<DistinctKeys>(start, root, frame, guessAt(root >> 6)));
}

function endOfLine(from: u32): u32 {
  let at = from - 16;
  let found = 0;
  while (found === 0) {
    at += 16;
    found = i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(i8(NEWLINE))));
  }
  return at + ctz(found);
}
