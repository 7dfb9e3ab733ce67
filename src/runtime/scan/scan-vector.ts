import { ROW_CELLS, ROW_END, ROW_START } from "../../kernel/layout.js";
import { heap, Region } from "../memory/heap.js";
import { loaded } from "../memory/kernel.js";
import { LONGEST_ROW, type ScanJob } from "./job.js";

/** A column of texts, whose UTF-8 lies end to end. */
export interface TextColumn {
  isNull(index: number): boolean;
  /** Where a text starts, counted from the first. */
  offset(index: number): number;
  bytes(first: number, end: number): Uint8Array;
}

/** Small enough that a window, its index and its frames all stay in the processor's cache. */
const WINDOW_BYTES = 48 << 10;
/** The kernel reads 16 bytes at a time, and so past the end of a text. */
const SLACK = 64;

const staging = new Region();

/** Scans a window of a text column, from the row `first` up to `end` at most. Returns how many rows that is. */
export function scanVector(job: ScanJob, column: TextColumn, first: number, end: number): number {
  const last = Math.min(end, first + Math.ceil((2 * WINDOW_BYTES) / job.frameBytes));
  const base = column.offset(first);
  let count = 1;
  while (first + count < last && column.offset(first + count + 1) - base < WINDOW_BYTES) count++;
  const texts = column.bytes(first, first + count);
  // Only a row that is a window by itself can be too long.
  const isTooLong = texts.length > LONGEST_ROW;
  job.reserveRows(count);
  if (!isTooLong) loadWindow(job, column, first, count, texts);
  if (isTooLong || job.scan(count) < 0) heap.cells.fill(0, job.table, job.table + count * ROW_CELLS);
  return count;
}

/** The kernel wants a zero after each text, so they are copied in together and then moved apart. */
function loadWindow(job: ScanJob, column: TextColumn, first: number, count: number, texts: Uint8Array): void {
  staging.reserve(texts.length + SLACK);
  let at = job.reserveInput(texts.length + count);
  const { cells, bytes } = heap;
  bytes.set(texts, staging.at);
  const base = staging.at - column.offset(first);
  for (let index = first, row = job.table; index < first + count; index++, row += ROW_CELLS) {
    cells[row + ROW_START] = at;
    at = loaded.kernel.copyBytes(base + column.offset(index), base + column.offset(index + 1), at);
    cells[row + ROW_END] = at;
    bytes[at++] = 0;
  }
  job.endInputAt(at);
}
