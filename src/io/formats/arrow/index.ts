import type { Column } from "../../../compiler/query.js";
import type { PackedText } from "../../../runtime/values/shapes.js";
import type { StructType } from "../../../types/data-type.js";
import { chunkStream } from "../../input/bytes.js";

export interface ArrowBatch {
  readonly schema: StructType;
  /** As `query.runColumns` takes them, with dates and timestamps as ISO text. */
  readonly columns: Record<string, ArrayLike<unknown>>;
  readonly length: number;
}

/** A result of `query.runColumns`, or of a cursor to `"packed"`, as a whole Arrow IPC stream with one record batch. `columns` is `query.columns`. */
export async function toArrow(
  columns: readonly Column[],
  result: Readonly<Record<string, readonly unknown[] | PackedText>>,
): Promise<Uint8Array> {
  return (await import("./write.js")).arrowEncoder(columns)([result], "stream");
}

/** The rows of Arrow IPC bytes, in the stream or the file form, in batches of a size that suits a query. */
export async function* fromArrow(bytes: Uint8Array | AsyncIterable<Uint8Array>): AsyncGenerator<ArrowBatch> {
  const { openArrow } = await import("./read.js");
  const { schema, batches } = await openArrow(chunkStream(asChunks(bytes)));
  for await (const { columns, length } of batches(schema.fields.map(({ name }) => name))) yield { schema, columns, length };
}

async function* asChunks(bytes: Uint8Array | AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  yield* bytes instanceof Uint8Array ? [bytes] : bytes;
}
