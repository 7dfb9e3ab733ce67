import { closeSync, openSync } from "node:fs";
import { cannotRead } from "../../errors/files.js";
import { QueryError } from "../../errors/query-error.js";
import type { CompileOptions } from "../../index.js";
import { vectorOf } from "../../runtime/vectors/from-values.js";
import type { Vector } from "../../runtime/vectors/vector.js";
import { StringType } from "../../types/data-type.js";
import type { Batch, DecodedBatch, FileSlice, TableRows } from "../batch.js";
import { inFile } from "../failure.js";
import { fileAccess } from "../input/random-access.js";
import { Arena } from "../vectors/arena.js";
import { Conformer } from "../vectors/conform.js";
import { gather, nulls } from "../vectors/rearrange.js";
import type { ArrowSlice, ArrowSliceReader } from "./arrow/slices.js";
import type { ParquetSlice, ParquetSliceReader } from "./parquet/slices.js";

/** Turns a table's batches into the query's input, on the thread that runs them. */
export class TableDecoder {
  readonly #conformer: Conformer;
  readonly #keepsBatches: boolean;
  #parquet: ParquetSliceReader | undefined;
  #arrow: ArrowSliceReader | undefined;

  /** Unless `keepsBatches`, each batch lasts only until the next is decoded. */
  constructor(options: CompileOptions, keepsBatches = false) {
    this.#keepsBatches = keepsBatches;
    this.#conformer = new Conformer(options);
  }

  /** What cannot be read gives a batch of no rows, which has the reason. */
  async decode(batch: Batch): Promise<DecodedBatch> {
    if (batch.shape === "ndjson") return batch;
    const { content, columns, ...records } = batch;
    const types = columns.map(({ type }) => type);
    const { length } = records;
    try {
      const stored = (await this.vectorsOf(content)).values();
      const faults = new Map(records.faults);
      const vectors = columns.map((column) => {
        const { from, constant } = column;
        if (from) return this.#conformer.conform(stored.next().value as Vector, from, column, faults);
        if (constant === null) return nulls(column.type, length);
        const texts = gather(StringType(), vectorOf(StringType(), [constant]), new Int32Array(length));
        return this.#conformer.conform(texts, StringType(), column, faults);
      });
      return { ...records, shape: "vectors", vectors, types, faults };
    } catch (thrown) {
      const error = inFile("", thrown, cannotRead);
      if (!(error instanceof QueryError)) throw error;
      return { shape: "vectors", vectors: types.map((type) => nulls(type, 0)), types, length: 0, unreadable: error };
    }
  }

  async vectorsOf(content: TableRows["content"]): Promise<readonly Vector[]> {
    return "path" in content ? this.#read(content) : content;
  }

  async #read({ path, format, slice }: FileSlice): Promise<Vector[]> {
    const descriptor = openSync(path, "r");
    try {
      const file = fileAccess(descriptor);
      if (format === "parquet") {
        this.#parquet ??= new (await import("./parquet/slices.js")).ParquetSliceReader(
          this.#keepsBatches ? undefined : new Arena(),
        );
        return await this.#parquet.read(file, slice as ParquetSlice);
      }
      this.#arrow ??= new (await import("./arrow/slices.js")).ArrowSliceReader();
      return await this.#arrow.read(file, slice as ArrowSlice);
    } finally {
      closeSync(descriptor);
    }
  }
}
