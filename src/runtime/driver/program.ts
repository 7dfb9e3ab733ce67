import type { Lines, LoopScanner } from "../scan/lines.js";
import type { TextPacker } from "../scan/text-packer.js";
import type { OutputShape, Row, Shape } from "../values/shapes.js";
import type { Surroundings } from "../values/surroundings.js";
import type { ByteWriter } from "../write/byte-writer.js";

/** What a row loop reads. Columns come in the order of `Outline.input`. */
export interface Sources {
  rows: readonly Row[];
  columns: readonly ArrayLike<unknown>[];
  ndjson: Lines;
}

/** What a row loop appends to. Columns come in the order of `Outline.output`. */
export interface Sinks {
  rows: Row[];
  columns: unknown[][];
  ndjson: ByteWriter;
  packed: (unknown[] | TextPacker)[];
}

/** A query's one row loop, between two shapes. Both backends make these, and the drivers run either. */
export interface Loop<From extends Shape = Shape, To extends OutputShape = OutputShape> {
  /** For NDJSON, the first is the one that reads the lines. */
  readonly scanners: readonly LoopScanner[];
  /** By the position of their column. */
  readonly packers?: Readonly<Record<number, TextPacker>>;
  run(source: Sources[From], start: number, end: number, sink: Sinks[To], pass: Pass): void;
}

export interface Outline {
  readonly input: readonly string[];
  readonly output: readonly string[];
  readonly hasLimit: boolean;
  readonly explodes: boolean;
}

export interface Program extends Outline {
  makeLoop(from: Shape, to: OutputShape): Loop;
}

/** What a row loop keeps from batch to batch. */
export class Pass {
  /** The row in hand, for an error's place. */
  index = 0;
  /** Set once a `LIMIT` is full. The loop finishes the row in hand, and takes no other. */
  finished = false;
  surroundings: Surroundings = { now: 0n, fileName: "", parameters: [] };
  readonly #admitted: number[] = [];

  /** Counts a row against the `LIMIT` at one step of the plan. */
  admit(step: number, limit: number): boolean {
    const count = (this.#admitted[step] ?? 0) + 1;
    this.#admitted[step] = count;
    if (count >= limit) this.finished = true;
    return count <= limit;
  }
}
