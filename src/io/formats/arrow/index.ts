import type { Column } from "../../../compiler/query.js";
import type { Inputs, PackedText } from "../../../runtime/values/shapes.js";
import type { Vector } from "../../../runtime/vectors/vector.js";
import type { StructType } from "../../../types/data-type.js";

export interface ArrowBatch {
  readonly schema: StructType;
  /** As `query.runColumns` takes them, with dates and timestamps as ISO text. */
  readonly columns: Record<string, ArrayLike<unknown>>;
  readonly length: number;
}

export type ArrowBytes = Uint8Array | AsyncIterable<Uint8Array>;
export type ResultColumns = Readonly<Record<string, readonly unknown[] | PackedText | Vector>>;

/** A result of `query.runColumns`, or of a cursor to `"packed"`, as a whole Arrow IPC stream with one record batch. `columns` is `query.columns`. */
export async function toArrow(columns: readonly Column[], result: ResultColumns): Promise<Uint8Array> {
  return (await import("./exchange.js")).encodeResult(columns, result);
}

/** The rows of Arrow IPC bytes, in the stream or the file form, in batches of a size that suits a query. */
export async function* fromArrow(bytes: ArrowBytes): AsyncGenerator<ArrowBatch> {
  yield* (await import("./exchange.js")).valueBatches(bytes);
}

/** The same for a cursor from `"vectors"`, with no JavaScript value made. `columns` is `query.inputColumns`. */
export async function* arrowVectors(bytes: ArrowBytes, columns: readonly Column[]): AsyncGenerator<Inputs["vectors"]> {
  yield* (await import("./exchange.js")).vectorBatches(bytes, columns);
}
