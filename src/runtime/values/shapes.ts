import type { QueryError } from "../../errors/query-error.js";
import type { Vector } from "../vectors/vector.js";

export type Row = Record<string, unknown>;
export type Columns = Record<string, ArrayLike<unknown>>;

/** Hears of a row that fails the query, which is then left out. If it throws, the run ends. */
export type RowErrorHandler = (error: QueryError) => void;

export interface BindOptions {
  /** Takes the place of the one that the query had. */
  readonly onRowError?: RowErrorHandler;
}

/** The shapes that a batch of rows can take on its way in. NDJSON holds whole lines; the last may lack its newline. */
export interface Inputs {
  rows: readonly object[];
  /** `length` is that of the columns, unless it is given. A query that names no column may have none. */
  columns: { readonly columns: object; readonly length?: number };
  ndjson: Uint8Array;
  /** From this package's own readers, which are trusted. They come in the order of `inputColumns`. */
  vectors: { readonly vectors: readonly Vector[]; readonly length: number };
}

export interface Outputs<Result = Row> {
  rows: Result[];
  columns: { [Name in keyof Result]: Result[Name][] };
  ndjson: Uint8Array<ArrayBuffer>;
  /** As `columns`, but text that comes straight from a scan may stay UTF-8. */
  packed: { [Name in keyof Result]: Result[Name][] | PackedText };
  /** For this package's own writers. With no rows, there may be no columns. */
  vectors: Record<string, Vector>;
}

/** A column of strings, laid out as in Arrow. */
export interface PackedText {
  readonly length: number;
  readonly nullCount: number;
  /** A bit for each value, lowest first, set unless it is null. */
  readonly validity: Uint8Array;
  /** Where each value starts in `values`, and then where the last ends. */
  readonly offsets: Int32Array;
  readonly values: Uint8Array;
}

export type Shape = keyof Inputs;
export type OutputShape = keyof Outputs;

export interface Counts {
  /** Lines of NDJSON, blank ones too; for the other shapes, the same as `rowsRead`. */
  linesRead: number;
  rowsRead: number;
  rowsWritten: number;
  /** Rows that the scanner gave up on or did not see, which the exact evaluators read. */
  slowRows: number;
}

/** An NDJSON line that Spark's JSON reader calls malformed. */
export interface MalformedRecord {
  readonly line: number;
  readonly text: string;
  /** Set if the line is a well-formed object, and the fault is that this column's value does not fit its type. */
  readonly column?: string;
}

export interface CursorOptions {
  /** Returns whether to keep the row, or throws. Without it, every row is kept. */
  readonly onMalformed?: (record: MalformedRecord) => boolean;
  /** The time that the query sees, in microseconds since 1970. Without it, each `push` reads the clock once. */
  readonly now?: bigint;
}

/**
 * One pass of a query over batches of input. `LIMIT`, the counts and the row numbers in errors run on from batch to batch.
 * A `push` that throws gives nothing and uses up none of a `LIMIT`, but its whole batch counts as read.
 */
export interface Cursor<From extends Shape, To extends OutputShape, Result = Row> {
  push(batch: Inputs[From]): Outputs<Result>[To];
  /** The output that was waiting for the end of the input. It is empty unless the query summarises. */
  finish(): Outputs<Result>[To];
  /** The same, a few thousand rows at a time. */
  finishInPieces(): Iterable<Outputs<Result>[To]>;
  /** True once a `LIMIT` is reached, so that no more input can give output. */
  readonly finished: boolean;
  readonly counts: Readonly<Counts>;
  /** The file that the next batches come from, as the query sees it. It is empty until it is set. */
  fileName: string;
  /** The values of `partitionSchema`'s columns in the next batches, as a row. They are null until it is set. */
  partition: Row;
}

/** The cursor of a query that summarises. Its pushes give no rows, and after one has thrown it takes no more. */
export interface SummarisingCursor<From extends Shape, To extends OutputShape> extends Cursor<From, To> {
  /** Summarises one batch alone, as plain data that can cross threads. The cursor's own summary does not change. */
  pushApart(batch: Inputs[From]): object;
  /** Adds what `pushApart` gave on any cursor of the same query, with the very result of pushing that batch here. */
  merge(part: object): void;
}
