import { QueryError } from "../../errors/query-error.js";
import { invalidUtf8, missingColumn, wrongInput } from "../../errors/rows.js";
import { DecodedLines, type Lines, lineTooLong, MAX_LINE_BYTES, NEWLINE } from "../scan/lines.js";
import { isBytes } from "../values/input.js";
import type { Counts, Cursor, Inputs, OutputShape, Outputs, Shape } from "../values/shapes.js";
import { type Collector, collectorFor } from "./collectors.js";
import type { LoopPool } from "./loop-pool.js";
import { type Loop, type Outline, Pass, type Sources } from "./program.js";

const BATCH_ROWS = 1024;
/** Small enough that a window, its index and its results all stay in the processor's cache. */
const WINDOW_BYTES = 64 << 10;

/** Says whether to keep a row that the scanner does not vouch for. */
export type RecordCheck = (text: string, line: number) => boolean;

/** Cuts what it is given into batches for a row loop, and says where an error lies. */
export class BatchCursor<From extends Shape, To extends OutputShape> implements Cursor<From, To> {
  readonly counts: Counts = { linesRead: 0, rowsRead: 0, rowsWritten: 0, slowRows: 0 };
  readonly #pass = new Pass();
  readonly #outline: Outline;
  readonly #loops: LoopPool;
  readonly #from: From;
  readonly #to: To;
  readonly #check: RecordCheck | undefined;

  constructor(outline: Outline, loops: LoopPool, from: From, to: To, check?: RecordCheck) {
    this.#outline = outline;
    this.#loops = loops;
    this.#from = from;
    this.#to = to;
    this.#check = check;
  }

  get finished(): boolean {
    return this.#pass.finished;
  }

  push(batch: Inputs[From]): Outputs[To] {
    const loop = this.#loops.borrow();
    try {
      const collector = collectorFor(this.#to, this.#outline.output, loop);
      if (this.#from === "ndjson") this.#pushBytes(loop, batch as Inputs["ndjson"], collector);
      else if (this.#from === "rows") this.#pushValues(loop, batch as Inputs["rows"], batch.length, collector);
      else this.#pushValues(loop, this.#namedColumns(batch as Inputs["columns"]), batch.length, collector);
      return collector.result();
    } finally {
      this.#loops.giveBack(loop);
    }
  }

  #namedColumns({ columns }: Inputs["columns"]): Sources["columns"] {
    return this.#outline.input.map((name) => {
      if (!Object.hasOwn(columns, name)) throw missingColumn(name);
      return columns[name];
    });
  }

  #pushValues(loop: Loop, source: Sources["rows" | "columns"], length: number, collector: Collector<To>): void {
    const { counts } = this;
    const rowsBefore = counts.rowsRead;
    try {
      for (let start = 0; start < length && !this.finished; start += BATCH_ROWS) {
        const end = Math.min(start + BATCH_ROWS, length);
        this.#run(loop, source, start, end, collector);
        counts.rowsWritten += collector.flush(end / length);
      }
    } catch (error) {
      throw error instanceof QueryError ? error.at({ row: rowsBefore + this.#pass.index + 1 }) : error;
    }
    counts.linesRead = counts.rowsRead;
  }

  #pushBytes(loop: Loop, bytes: Uint8Array, collector: Collector<To>): void {
    if (!isBytes(bytes)) throw wrongInput("NDJSON", "a Uint8Array", bytes);
    const { counts } = this;
    const hasByteOrderMark = counts.linesRead === 0 && bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    for (let start = hasByteOrderMark ? 3 : 0; start < bytes.length && !this.finished; ) {
      const window = windowAt(bytes, start);
      if (window.length > MAX_LINE_BYTES + 1) throw lineTooLong().at({ inputLine: counts.linesRead + 1 });
      const lines = loop.scanners[0]?.scanLines(window) ?? new DecodedLines(window);
      try {
        this.#runLines(loop, lines, collector);
      } catch (error) {
        throw error instanceof QueryError ? error.at({ inputLine: this.#lineOf(lines, this.#pass.index) }) : error;
      }
      counts.linesRead = this.finished ? this.#lineOf(lines, this.#pass.index) : counts.linesRead + lines.total;
      if (lines.stopped && !this.finished) throw invalidUtf8().at({ inputLine: counts.linesRead + 1 });
      start += window.length;
      counts.rowsWritten += collector.flush(start / bytes.length);
    }
  }

  #runLines(loop: Loop, lines: Lines, collector: Collector<To>): void {
    let start = 0;
    for (let index = 0; this.#check && index < lines.count; index++) {
      if (lines.isRecord(index)) continue;
      // The rows before it go first, since one of them may fail or fill a LIMIT.
      this.#run(loop, lines, start, index, collector);
      if (this.finished) return;
      this.#pass.index = index;
      start = this.#check(lines.text(index), this.#lineOf(lines, index)) ? index : index + 1;
      this.counts.rowsRead += start - index;
      this.counts.slowRows += start - index;
    }
    this.#run(loop, lines, start, lines.count, collector);
  }

  #run(loop: Loop, source: Sources[Shape], start: number, end: number, collector: Collector<To>): void {
    const gaveUpBefore = gaveUp(loop);
    loop.run(source, start, end, collector.sink, this.#pass);
    const rows = (this.finished ? this.#pass.index + 1 : end) - start;
    const wasScanned = loop.scanners.length > 0 && !(source instanceof DecodedLines);
    this.counts.rowsRead += rows;
    this.counts.slowRows += wasScanned ? Math.min(rows, gaveUp(loop) - gaveUpBefore) : rows;
  }

  #lineOf(lines: Lines, index: number): number {
    return this.counts.linesRead + lines.linesBefore(index) + 1;
  }
}

function gaveUp(loop: Loop): number {
  return loop.scanners.reduce((sum, scanner) => sum + scanner.gaveUp, 0);
}

/** As many whole lines as fit a window, or one line that is longer. */
function windowAt(bytes: Uint8Array, start: number): Uint8Array {
  const window = bytes.subarray(start, start + WINDOW_BYTES);
  if (start + window.length === bytes.length) return window;
  const end = window.lastIndexOf(NEWLINE) + 1;
  return end > 0
    ? window.subarray(0, end)
    : bytes.subarray(start, bytes.indexOf(NEWLINE, start + WINDOW_BYTES) + 1 || bytes.length);
}
