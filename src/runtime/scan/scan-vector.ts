import { ROW_CELLS, ROW_END, ROW_START } from "../../kernel/layout.js";
import { heap } from "../memory/heap.js";
import { LONGEST_ROW, type ScanJob } from "./job.js";
import { loaded } from "./kernel.js";

/** A column whose UTF-8 is in the heap. */
export interface TextColumn {
  isNull(index: number): boolean;
  /** Where a text starts, counted from the first. */
  offset(index: number): number;
  /** The address at which it ends. */
  end(index: number): number;
}

/** Small enough that a window, its index and its frames all stay in the processor's cache. */
const WINDOW_BYTES = 48 << 10;

/** Scans a window of a text column, from the row `first` up to `end` at most. Returns how many rows that is. */
export function scanVector(job: ScanJob, column: TextColumn, first: number, end: number): number {
  const last = Math.min(end, first + Math.ceil((2 * WINDOW_BYTES) / job.frameBytes));
  // The scan gives up on an empty text.
  const lengthAt = (index: number): number => {
    const length = column.offset(index + 1) - column.offset(index);
    return length > LONGEST_ROW ? 0 : length;
  };
  let [count, size] = [0, 0];
  while (first + count < last && size < WINDOW_BYTES) size += lengthAt(first + count++) + 1;
  let at = job.reserveInput(size);
  job.reserveRows(count);
  const { cells, bytes } = heap;
  for (let index = first, row = job.table; index < first + count; index++, row += ROW_CELLS) {
    const stop = column.end(index);
    cells[row + ROW_START] = at;
    at = loaded.kernel.copyBytes(stop - lengthAt(index), stop, at);
    cells[row + ROW_END] = at;
    bytes[at++] = 0;
  }
  job.endInputAt(at);
  if (job.scan(count) < 0) heap.cells.fill(0, job.table, job.table + count * ROW_CELLS);
  return count;
}
