import type { Lines, LoopScanner } from "../scan/lines.js";
import type { BeginSummary, Summary } from "../summary/summary.js";
import type { OutputShape, Row, RowErrorHandler, Shape } from "../values/shapes.js";
import type { Surroundings } from "../values/surroundings.js";
import type { VectorBuilder } from "../vectors/builder.js";
import type { Vector } from "../vectors/vector.js";
import type { ByteWriter } from "../write/byte-writer.js";
import type { Parameter } from "./bindings.js";
import type { SummaryCursor } from "./summary-cursor.js";

/** What a row loop reads. Columns come in the order of `Outline.input`. */
export interface Sources {
  rows: readonly Row[];
  columns: readonly ArrayLike<unknown>[];
  ndjson: Lines;
  vectors: readonly Vector[];
}

/** What a row loop appends to. Columns come in the order of `Outline.output`. */
export interface Sinks {
  rows: Row[];
  columns: unknown[][];
  ndjson: ByteWriter;
  packed: (unknown[] | VectorBuilder)[];
  vectors: VectorBuilder[];
}

/** A query's one row loop, between two shapes. Both backends make these, and the drivers run either. */
export interface Loop<From extends Shape = Shape, To extends OutputShape = OutputShape> {
  /** For NDJSON, the first is the one that reads the lines. */
  readonly scanners: readonly LoopScanner[];
  /** By the position of their column. */
  readonly packers?: Readonly<Record<number, VectorBuilder>>;
  /** Set if its sink is a summary. */
  readonly summarising?: Summarising;
  run(source: Sources[From], start: number, end: number, sink: Sinks[To] | Summary, pass: Pass): void;
}

export interface Summarising {
  readonly begin: BeginSummary;
  /** Makes the loop of the next pipeline, whose source is the summary's columns. */
  next(): Loop;
}

export interface Outline {
  readonly input: readonly string[];
  readonly output: readonly string[];
  /** Whether a `LIMIT` or an `OFFSET` counts rows before any grouping or sorting. */
  readonly hasLimit: boolean;
  readonly summarises: boolean;
  readonly explodes: boolean;
  readonly readsClock: boolean;
}

export interface Program extends Outline {
  readonly parameters: readonly Parameter[];
  /** Given only if it summarises, so that other modules need not hold it. */
  readonly summaryCursor?: typeof SummaryCursor;
  makeLoop(from: Shape, to: OutputShape): Loop;
}

/** What may differ between two uses of one program. */
export interface Bindings {
  readonly parameters: Surroundings["parameters"];
  /** The parameters that the query reads, and that have a type but no value yet. */
  readonly unbound: readonly string[];
  readonly onRowError?: RowErrorHandler;
  readonly memoryLimit: number;
}

/** Undoes all that was done since it was made. */
export type Rewind = () => void;

/** What a row loop keeps from batch to batch. */
export class Pass {
  /** The row in hand, for an error's place. */
  index = 0;
  /** Set once a `LIMIT` is full. The loop finishes the row in hand, and takes no other. */
  finished = false;
  readonly surroundings: Surroundings;
  #admitted: number[] = [];

  constructor(parameters: Surroundings["parameters"]) {
    this.surroundings = { now: 0n, fileName: "", parameters, partition: [] };
  }

  /** Counts a row against the `LIMIT` at one step of the plan. */
  admit(step: number, limit: number): boolean {
    const count = (this.#admitted[step] ?? 0) + 1;
    this.#admitted[step] = count;
    if (count >= limit) this.finished = true;
    return count <= limit;
  }

  /** Counts a row against the `OFFSET` at one step of the plan. */
  skips(step: number, offset: number): boolean {
    this.#admitted[step] = (this.#admitted[step] ?? 0) + 1;
    return this.#admitted[step] <= offset;
  }

  /** Returns what takes the pass back to where it is now, for rows that fail and so use up no `LIMIT`. */
  mark(): Rewind {
    const { finished } = this;
    const admitted = this.#admitted.slice();
    return () => {
      this.finished = finished;
      this.#admitted = admitted;
    };
  }
}
