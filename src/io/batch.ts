import { pathToFileURL } from "node:url";
import type { Columns } from "../runtime/values/shapes.js";
import type { StructType } from "../types/data-type.js";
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

/** Values as `compile` takes them, with dates and times as ISO text. */
export interface ColumnBatch extends Records {
  readonly shape: "columns";
  readonly columns: Columns;
  readonly length: number;
}

export type Batch = LineBatch | ColumnBatch;

/** An open file whose columns are known before its rows are read. */
export interface Table {
  readonly schema: StructType;
  /** Reads only the named columns, where the format allows that. */
  batches(names: readonly string[]): AsyncIterable<ColumnBatch>;
}

export interface SourcedBatch<Content extends Batch = Batch> {
  readonly source: Source;
  readonly batch: Content;
}

/** The file's name is a URL, as Spark's `input_file_name` gives it. */
export function withFile({ source: { origin, partition }, batch }: SourcedBatch): Batch {
  return { ...batch, file: { url: typeof origin === "string" ? pathToFileURL(origin).href : "", partition } };
}
