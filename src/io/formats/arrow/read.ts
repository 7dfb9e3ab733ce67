import { setImmediate as nextTurn } from "node:timers/promises";
import type { DataType } from "../../../types/data-type.js";
import { BATCH_BYTES, BATCH_ROWS, type Table } from "../../batch.js";
import { asDamage } from "../../failure.js";
import type { ByteStream } from "../../input/bytes.js";
import type { RandomAccess } from "../../input/random-access.js";
import { readableFields } from "../refusals.js";
import { weightOf } from "./body.js";
import { type Field, fieldsOf, structOf } from "./fields.js";
import { messagesInFile, messagesInStream, type StoredBatch } from "./messages.js";
import { type ArrowSlice, ArrowSliceReader } from "./slices.js";

export interface ArrowReading {
  /** Hears of each batch's share of a file. */
  readonly onRead?: (count: number) => void;
  /** The type that a column is meant to have. */
  readonly hintFor?: (name: string) => DataType | undefined;
}

/** Only the stream form can come as a `ByteStream`. */
export async function openArrow(input: RandomAccess | ByteStream, { onRead, hintFor }: ArrowReading = {}): Promise<Table> {
  const file = "size" in input ? input : undefined;
  try {
    const messages = await ("size" in input ? messagesInFile(input) : messagesInStream(input));
    const all = fieldsOf(messages.schema, hintFor ?? (() => undefined));
    const schema = structOf(messages.schema.fields, all);
    return {
      schema,
      async *batches(positions) {
        const reader = new ArrowSliceReader();
        let counted = 0;
        for await (const slice of slicesOf(file, messages.batches, readableFields(all, schema, positions))) {
          const { body, bodyLength, length } = slice.batch;
          const reached = typeof body === "number" ? body + (bodyLength * (slice.start + slice.length)) / length : 0;
          onRead?.(reached - counted);
          counted = reached;
          // Another thread can open a file only by its path. And each that had a slice of a compressed batch would expand all of it.
          const path = slice.batch.compression && slice.length < length ? undefined : file?.path;
          const content = path === undefined ? await reader.read(file, slice) : { path, format: "arrow" as const, slice };
          yield { content, length: slice.length };
          await nextTurn();
        }
        if (file) onRead?.(file.size - counted);
      },
    };
  } catch (error) {
    throw asDamage("Arrow", error);
  }
}

async function* slicesOf(
  file: RandomAccess | undefined,
  batches: AsyncIterable<StoredBatch>,
  fields: readonly Field[],
): AsyncGenerator<ArrowSlice> {
  let dictionaries: StoredBatch[] = [];
  /** What each dictionary adds to a row, by its id. */
  const entryWeights = new Map<number, number>();
  try {
    for await (const batch of batches) {
      const rowWeight = weightOf(file, batch) / Math.max(batch.length, 1);
      const { dictionary } = batch;
      if (dictionary) {
        dictionaries = [...dictionaries.filter((old) => dictionary.isDelta || old.dictionary?.id !== dictionary.id), batch];
        entryWeights.set(dictionary.id, rowWeight);
        continue;
      }
      const size = Math.min(
        BATCH_ROWS,
        Math.ceil(BATCH_BYTES / [...entryWeights.values()].reduce((sum, weight) => sum + weight, rowWeight)),
      );
      for (let start = 0; start < batch.length; start += size)
        yield { batch, start, length: Math.min(size, batch.length - start), fields, dictionaries };
    }
  } catch (error) {
    throw asDamage("Arrow", error);
  }
}
