import type { Vector } from "../../../runtime/vectors/vector.js";
import { asDamage } from "../../failure.js";
import type { RandomAccess } from "../../input/random-access.js";
import { concat } from "../../vectors/rearrange.js";
import { Body } from "./body.js";
import { type Buffers, readColumn } from "./column.js";
import type { Field } from "./fields.js";
import type { StoredBatch } from "./messages.js";

/** Some rows of a record batch, described as plain data so that any thread can read them. */
export interface ArrowSlice {
  readonly batch: StoredBatch;
  readonly start: number;
  readonly length: number;
  readonly fields: readonly Field[];
  /** The parts of every dictionary, as they stand for this batch. */
  readonly dictionaries: readonly StoredBatch[];
}

/** Keeps what it has expanded of a batch, and the dictionaries, from one slice to the next. */
export class ArrowSliceReader {
  #body: Body | undefined;
  /** By the key of their last part. */
  #dictionaries = new Map<number, Vector>();

  /** There is no `file` if the batches hold their own bytes. */
  async read(file: RandomAccess | undefined, { batch, start, length, fields, dictionaries }: ArrowSlice): Promise<Vector[]> {
    try {
      if (this.#body?.batch.key !== batch.key) this.#body = await Body.of(batch);
      const parts = await Promise.all(dictionaries.map(Body.of));
      const [known, used] = [this.#dictionaries, new Map<number, Vector>()];
      const buffersOf = (body: Body): Buffers => ({
        nodes: body.batch.nodes,
        variadic: body.batch.variadic,
        read: (...stretch) => body.read(file, ...stretch),
        dictionary(id, values) {
          const own = parts.filter((part) => part.batch.dictionary?.id === id);
          const key = own.at(-1)?.batch.key ?? -1;
          const read = (part: Body): Vector => readColumn(buffersOf(part), values, 0, part.batch.length);
          const vector = used.get(key) ?? known.get(key) ?? concat(values.type, own.map(read));
          if (own.length > 0) used.set(key, vector);
          return vector;
        },
      });
      const buffers = buffersOf(this.#body);
      this.#dictionaries = used;
      return fields.map((field) => readColumn(buffers, field, start, start + length));
    } catch (error) {
      throw asDamage("Arrow", error);
    }
  }
}
