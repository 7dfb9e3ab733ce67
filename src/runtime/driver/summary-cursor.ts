import { summaryClosed } from "../../errors/summary.js";
import { DEFAULT_MEMORY_LIMIT, Memory } from "../summary/memory.js";
import type { BeginSummary, Part, Summary } from "../summary/summary.js";
import type { Counts, Inputs, OutputShape, Outputs, Row, Shape, SummarisingCursor } from "../values/shapes.js";
import { readClock } from "../values/surroundings.js";
import { BatchCursor, type CursorSettings } from "./batch-cursor.js";
import { type Collector, collectorFor } from "./collectors.js";
import { LoopPool } from "./loop-pool.js";
import { type Bindings, type Loop, type Outline, Pass, type Summarising } from "./program.js";
import { reportRowError } from "./row-errors.js";
import { SummaryCollector } from "./summary-collector.js";

const BATCH_ROWS = 1024;
const PIECE_ROWS = 8 * BATCH_ROWS;
/** Where rows are so large that it matters, a piece has about this many bytes of what was kept. */
const PIECE_BYTES = 2 ** 23;

const laterLoops = new WeakMap<Summarising, LoopPool>();

/** Runs a query whose result needs all its input: the first pipeline on each push, and the others when it finishes. */
export class SummaryCursor<From extends Shape, To extends OutputShape> implements SummarisingCursor<From, To> {
  readonly counts: Counts;
  fileName = "";
  partition: Row = {};
  readonly #first: BatchCursor<From, To>;
  readonly #outline: Outline;
  readonly #bindings: Bindings;
  readonly #to: To;
  readonly #now: bigint;
  readonly #memory: Memory;
  readonly #summarising: Summarising;
  readonly #summary: Summary;
  /** Where the rows of the push in hand go. */
  #target: Summary;
  #closed: "finished" | "failed" | undefined;

  constructor(outline: Outline, loops: LoopPool, bindings: Bindings, settings: CursorSettings) {
    const loop = loops.borrow();
    loops.giveBack(loop);
    this.#outline = outline;
    this.#bindings = bindings;
    this.#to = loops.to as To;
    const earlier = settings.after instanceof SummaryCursor ? settings.after : undefined;
    this.#now = settings.now ?? readClock();
    this.#memory = earlier ? earlier.#memory : new Memory(bindings.memoryLimit);
    this.#summarising = loop.summarising as Summarising;
    this.#target = this.#summary = this.#summarising.begin(this.#memory, false);
    if (earlier) this.#summary.takeOver(earlier.#summary, settings.origins ?? []);
    const collect = (): Collector<To> => this.#collector(this.#target, this.#summarising.begin);
    this.#first = new BatchCursor(outline, loops, bindings, {
      ...settings,
      now: this.#now,
      after: earlier ? earlier.#first : undefined,
      collect,
    });
    this.counts = this.#first.counts;
  }

  get finished(): boolean {
    return this.#first.finished;
  }

  push(batch: Inputs[From]): Outputs[To] {
    return this.#changing(() => this.#pushInto(this.#summary, batch));
  }

  pushApart(batch: Inputs[From]): Part {
    const apart = this.#beginPart(this.#summarising.begin);
    this.#pushInto(apart, batch);
    return apart.part();
  }

  merge(part: Part): void {
    this.#changing(() => this.#summary.merge(part));
  }

  finish(): Outputs[To] {
    const [whole] = this.#pieces(Number.POSITIVE_INFINITY);
    return whole ?? this.#first.finish();
  }

  finishInPieces(): Iterable<Outputs[To]> {
    return this.#pieces(PIECE_ROWS);
  }

  /** A summary cannot give rows back, so after a failure it is of no use. */
  #changing<Result>(change: () => Result): Result {
    if (this.#closed) throw summaryClosed(this.#closed);
    this.#closed = "failed";
    const result = change();
    this.#closed = undefined;
    return result;
  }

  #pushInto(target: Summary, batch: Inputs[From]): Outputs[To] {
    this.#target = target;
    this.#first.fileName = this.fileName;
    this.#first.partition = this.partition;
    return this.#first.push(batch);
  }

  *#pieces(rows: number): Generator<Outputs[To]> {
    if (this.#closed === "finished") return;
    if (this.#closed) throw summaryClosed(this.#closed);
    this.#closed = "finished";
    yield* this.#drain(this.#summary, this.#summarising, rows);
  }

  /** Runs the pipeline that reads a summary, and those after it. */
  *#drain(summary: Summary, summarising: Summarising, mostRows: number): Generator<Outputs[To]> {
    const loops = laterLoops.get(summarising) ?? new LoopPool({ makeLoop: summarising.next }, "columns", this.#to);
    laterLoops.set(summarising, loops);
    const size = summary.close();
    const fitting = Math.ceil((size * PIECE_BYTES) / Math.max(this.#memory.used, 1));
    const pieceRows = Number.isFinite(mostRows) ? Math.min(mostRows, fitting) : mostRows;
    const pass = new Pass(this.#bindings.parameters);
    pass.surroundings.now = this.#now;
    const first = loops.borrow();
    loops.giveBack(first);
    const later = first.summarising && { summarising: first.summarising, summary: first.summarising.begin(this.#memory, false) };
    for (let start = 0; start < size && !pass.finished; start += pieceRows) {
      const loop = loops.borrow();
      let piece: Outputs[To];
      try {
        const collector = later
          ? this.#collector(later.summary, later.summarising.begin)
          : collectorFor(this.#to, this.#outline.output, loop);
        piece = this.#run(loop, summary, start, Math.min(start + pieceRows, size), collector, pass);
      } finally {
        loops.giveBack(loop);
      }
      if (!later) yield piece;
    }
    if (later) yield* this.#drain(later.summary, later.summarising, mostRows);
  }

  #run(loop: Loop, summary: Summary, start: number, end: number, collector: Collector<To>, pass: Pass): Outputs[To] {
    for (let from = start; from < end && !pass.finished; from += BATCH_ROWS) {
      const count = Math.min(BATCH_ROWS, end - from);
      const columns = summary.columns(from, from + count);
      if (!this.#bindings.onRowError) loop.run(columns, 0, count, collector.sink, pass);
      else for (let index = 0; index < count && !pass.finished; index++) this.#runAlone(loop, columns, index, collector, pass);
      this.counts.rowsWritten += collector.flush((from + count - start) / (end - start));
    }
    return collector.result();
  }

  /** A group or a sorted row has no place in the input. */
  #runAlone(loop: Loop, columns: unknown[][], index: number, collector: Collector<To>, pass: Pass): void {
    const rewinds = [collector.mark(), pass.mark()];
    try {
      loop.run(columns, index, index + 1, collector.sink, pass);
    } catch (error) {
      reportRowError(error, {}, this.#bindings);
      for (const rewind of rewinds) rewind();
    }
  }

  /** A part may list values that its summary would only add up, so a small limit must not refuse it. */
  #beginPart(begin: BeginSummary): Summary {
    return begin(new Memory(Math.max(this.#bindings.memoryLimit, DEFAULT_MEMORY_LIMIT)), true);
  }

  #collector(summary: Summary, begin: BeginSummary): Collector<To> {
    const beginPart = this.#outline.explodes ? () => this.#beginPart(begin) : undefined;
    return new SummaryCollector(summary, beginPart, () => this.#first.finish());
  }
}
