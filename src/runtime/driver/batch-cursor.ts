import { type Place, QueryError } from "../../errors/query-error.js";
import { invalidUtf8 } from "../../errors/rows.js";
import { DecodedLines, type Lines, lineTooLong, MAX_LINE_BYTES } from "../scan/lines.js";
import type { ColumnOrigin } from "../summary/summary.js";
import { isBytes } from "../values/input.js";
import type { Counts, Cursor, Inputs, OutputShape, Outputs, Row, Shape } from "../values/shapes.js";
import { readClock, type Surroundings } from "../values/surroundings.js";
import { checkedBatch, countLines, lengthOfLines, type Values, windowAt } from "./batches.js";
import { type Collector, collectorFor, noOutput } from "./collectors.js";
import type { LoopPool } from "./loop-pool.js";
import { type Bindings, type Loop, type Outline, Pass, type Sources } from "./program.js";
import { reportRowError } from "./row-errors.js";

const BATCH_ROWS = 1024;

/** Says whether to keep a row that the scanner does not vouch for. With `"stop"`, the push ends before that line. */
export type RecordCheck = (text: string, line: number) => boolean | "stop";

export interface CursorSettings {
  readonly check?: RecordCheck;
  readonly now?: bigint;
  readonly readPartition?: (partition: Row) => Surroundings["partition"];
  /** Gives what gathers a push, in place of the output. */
  readonly collect?: () => Collector<OutputShape>;
  /** A cursor of the same query, compiled for other types, whose `LIMIT`s this one goes on counting. */
  readonly after?: object;
  /** Where the summary of that cursor has each thing that this one keeps. */
  readonly origins?: readonly ColumnOrigin[];
}

/** What one `push` works with. */
interface Work<To extends OutputShape> {
  readonly loop: Loop;
  readonly collector: Collector<To>;
}

/** Cuts what it is given into batches for a row loop, and says where an error lies. */
export class BatchCursor<From extends Shape, To extends OutputShape> implements Cursor<From, To> {
  readonly counts: Counts = { linesRead: 0, rowsRead: 0, rowsWritten: 0, slowRows: 0 };
  fileName = "";
  partition: Row = {};
  readonly #pass: Pass;
  readonly #outline: Outline;
  readonly #loops: LoopPool;
  readonly #bindings: Bindings;
  readonly #settings: CursorSettings;

  constructor(outline: Outline, loops: LoopPool, bindings: Bindings, settings: CursorSettings) {
    this.#pass = settings.after instanceof BatchCursor ? settings.after.#pass : new Pass(bindings.parameters);
    this.#outline = outline;
    this.#loops = loops;
    this.#bindings = bindings;
    this.#settings = settings;
  }

  get finished(): boolean {
    return this.#pass.finished;
  }

  push(given: Inputs[From]): Outputs[To] {
    const batch = checkedBatch(given, this.#loops.from, this.#outline.input);
    const { surroundings } = this.#pass;
    surroundings.fileName = this.fileName;
    if (this.#settings.readPartition) surroundings.partition = this.#settings.readPartition(this.partition);
    if (this.#outline.readsClock) surroundings.now = this.#settings.now ?? readClock();
    const { linesRead, rowsRead, rowsWritten } = this.counts;
    const rewind = this.#pass.mark();
    const loop = this.#loops.borrow();
    try {
      const collector = this.#settings.collect?.() ?? collectorFor(this.#loops.to, this.#outline.output, loop);
      const work = { loop, collector: collector as Collector<To> };
      if (isBytes(batch)) this.#pushBytes(work, batch);
      else this.#pushValues(work, batch);
      return work.collector.result();
    } catch (error) {
      rewind();
      const { lines, rows } = isBytes(batch) ? countLines(batch) : { lines: batch.length, rows: batch.length };
      Object.assign(this.counts, { linesRead: linesRead + lines, rowsRead: rowsRead + rows, rowsWritten });
      throw error;
    } finally {
      this.#loops.giveBack(loop);
    }
  }

  finish(): Outputs[To] {
    return noOutput(this.#loops.to as To, this.#outline.output);
  }

  finishInPieces(): Iterable<Outputs[To]> {
    return [];
  }

  #pushValues(work: Work<To>, { source, length }: Values): void {
    const { counts } = this;
    for (let start = 0; start < length && !this.finished; start += BATCH_ROWS) {
      const end = Math.min(start + BATCH_ROWS, length);
      this.#run(work, source, start, end);
      counts.rowsWritten += work.collector.flush(end / length);
    }
    counts.linesRead = counts.rowsRead;
  }

  #pushBytes(work: Work<To>, bytes: Uint8Array): void {
    const { counts } = this;
    const hasByteOrderMark = counts.linesRead === 0 && bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    for (let start = hasByteOrderMark ? 3 : 0; start < bytes.length && !this.finished; ) {
      const window = windowAt(bytes, start);
      if (window.length > MAX_LINE_BYTES + 1) throw lineTooLong().at({ inputLine: counts.linesRead + 1 });
      const lines = work.loop.scanners[0]?.scanLines(window) ?? new DecodedLines(window);
      const stop = this.#runLines(work, lines);
      if (stop !== undefined) {
        counts.linesRead = stop - 1;
        counts.rowsWritten += work.collector.flush(1);
        return;
      }
      counts.linesRead = this.finished ? this.#lineOf(lines, this.#pass.index) : counts.linesRead + lines.total;
      if (lines.stopped && !this.finished) {
        reportRowError(invalidUtf8(), { inputLine: ++counts.linesRead }, this.#bindings);
        counts.rowsRead++;
        start += lengthOfLines(window, lines.total + 1);
      } else start += window.length;
      counts.rowsWritten += work.collector.flush(start / bytes.length);
    }
  }

  /** Returns the number of the line that the check stopped at, if it did. */
  #runLines(work: Work<To>, lines: Lines): number | undefined {
    const { check } = this.#settings;
    let start = 0;
    for (let index = 0; check && index < lines.count; index++) {
      if (lines.isRecord(index)) continue;
      // The rows before it go first, since one of them may fail or fill a LIMIT.
      this.#run(work, lines, start, index);
      if (this.finished) return undefined;
      const inputLine = this.#lineOf(lines, index);
      try {
        const verdict = check(lines.text(index), inputLine);
        if (verdict === "stop") return inputLine;
        start = verdict ? index : index + 1;
      } catch (error) {
        throw error instanceof QueryError ? error.at({ inputLine }) : error;
      }
      this.counts.rowsRead += start - index;
      this.counts.slowRows += start - index;
    }
    this.#run(work, lines, start, lines.count);
    return undefined;
  }

  #run(work: Work<To>, source: Sources[Shape], start: number, end: number): void {
    const { loop } = work;
    const gaveUpBefore = gaveUp(loop);
    let next = start;
    while (next < end && !this.finished) next = this.#runUpToError(work, source, next, end);
    const rows = (this.finished ? this.#pass.index + 1 : end) - start;
    const wasScanned = loop.scanners.length > 0 && !(source instanceof DecodedLines);
    this.counts.rowsRead += rows;
    this.counts.slowRows += wasScanned ? Math.min(rows, gaveUp(loop) - gaveUpBefore) : rows;
  }

  /** Returns the row to go on from. A row that fails leaves nothing in the output. */
  #runUpToError({ loop, collector }: Work<To>, source: Sources[Shape], start: number, end: number): number {
    const pass = this.#pass;
    // A row that may have done more than begin one row of output runs alone, so that all it did can be undone.
    const runsAlone = this.#bindings.onRowError && (this.#outline.explodes || this.#outline.hasLimit);
    const rewinds = runsAlone ? [collector.mark(), pass.mark()] : undefined;
    const stop = runsAlone ? start + 1 : end;
    pass.index = start;
    try {
      loop.run(source, start, stop, collector.sink, pass);
      return stop;
    } catch (error) {
      reportRowError(error, this.#placeOf(source, pass.index), this.#bindings);
      for (const rewind of rewinds ?? [collector.mark()]) rewind();
      return pass.index + 1;
    }
  }

  #placeOf(source: Sources[Shape], index: number): Place {
    if (this.#loops.from === "ndjson") return { inputLine: this.#lineOf(source as Lines, index) };
    return { row: this.counts.linesRead + index + 1 };
  }

  #lineOf(lines: Lines, index: number): number {
    return this.counts.linesRead + lines.linesBefore(index) + 1;
  }
}

function gaveUp(loop: Loop): number {
  return loop.scanners.reduce((sum, scanner) => sum + scanner.gaveUp, 0);
}
