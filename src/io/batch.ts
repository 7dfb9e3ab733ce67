import { pathToFileURL } from "node:url";
import type { Column } from "../compiler/query.js";
import type { Fault } from "../errors/files.js";
import type { Vector } from "../runtime/vectors/vector.js";
import type { DataType, StructType } from "../types/data-type.js";
import type { Source } from "./input/sources.js";

/** How much input a batch should hold: enough to hide the cost of a call, little enough to stay in the processor's cache. */
export const BATCH_BYTES = 1 << 20;
export const BATCH_ROWS = 8192;

interface Records {
  /** The line of the file on which each record starts, for text that is not laid out one record to a line. */
  readonly lines?: readonly number[];
  /** What the reader found wrong with a record, by its index. */
  readonly faults?: ReadonlyMap<number, string>;
  /** What the query may ask of the batch's file. It is set as the batch goes to be run. */
  readonly file?: { readonly url: string; readonly partition: Source["partition"] };
}

/** Whole lines of JSON. The bytes are overwritten when the next batch is read. */
export interface LineBatch extends Records {
  readonly shape: "ndjson";
  readonly bytes: Buffer;
  /** Set where it is known that no line holds several records. */
  readonly isSplit?: true;
  /** Set if `lines` counts from the batch's own start, to how many lines of the file the batch stands for. */
  readonly linesSpanned?: number;
}

/** Rows that are still in their file, for the thread that runs them to read. */
export interface FileSlice {
  readonly path: string;
  readonly format: "parquet" | "arrow";
  /** That format's own description of them. Its type is left out, or the package's declarations would need its libraries'. */
  readonly slice: object;
}

export interface TableRows extends Records {
  readonly content: readonly Vector[] | FileSlice;
  readonly length: number;
}

/** Plain data, which a `TableDecoder` on any thread makes into a `VectorBatch`. */
export interface TableBatch extends TableRows {
  readonly shape: "table";
  /** The query's input. A column is the next of the content if it has a stored type `from`, and otherwise its `constant`. */
  readonly columns: readonly (Column & { readonly from: DataType | undefined; readonly constant: string | null })[];
}

export interface VectorBatch extends Records {
  readonly shape: "vectors";
  readonly vectors: readonly Vector[];
  readonly types: readonly DataType[];
  readonly length: number;
  /** Why it has no rows, if they could not be read. */
  readonly unreadable?: Fault;
}

export type Batch = LineBatch | TableBatch;
export type DecodedBatch = LineBatch | VectorBatch;

/** An open file whose columns are known before its rows are read. */
export interface Table {
  readonly schema: StructType;
  /** Reads only the columns at these positions, where the format allows that. */
  batches(positions: readonly number[]): AsyncIterable<TableRows>;
}

export interface SourcedBatch<Content extends Batch = Batch> {
  readonly source: Source;
  readonly batch: Content;
}

/** The file's name is a URL, as Spark's `input_file_name` gives it. */
export function withFile({ source: { origin, partition }, batch }: SourcedBatch): Batch {
  return { ...batch, file: { url: typeof origin === "string" ? pathToFileURL(origin).href : "", partition } };
}
