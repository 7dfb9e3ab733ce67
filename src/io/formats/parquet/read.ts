import { randomUUID } from "node:crypto";
import { closeSync, fstatSync, openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { RowGroup } from "hyparquet";
import { parquetMetadata, parquetSchema } from "hyparquet/src/metadata.js";
import { StructField, StructType } from "../../../types/data-type.js";
import { BATCH_BYTES, BATCH_ROWS, type ColumnBatch, type Table } from "../../batch.js";
import { asDamage } from "../../failure.js";
import { asBuffer, type ByteStream, chunksOf } from "../../input/bytes.js";
import { PARQUET_MAGIC } from "../../input/sniff.js";
import { type Assembler, fieldAssembler } from "./assemble.js";
import { loadCodec, type ReadRange } from "./pages.js";

const TRAILER_BYTES = 8;

/** `onRead` hears of each batch's share of the file, whichever columns were read. */
export function openParquet(descriptor: number, onRead: (count: number) => void): Table {
  const { size } = fstatSync(descriptor);
  const read: ReadRange = (position, length) => {
    const bytes = new Uint8Array(Math.min(length, size - position));
    readSync(descriptor, bytes, 0, bytes.length, position);
    return bytes;
  };
  try {
    const metadata = parquetMetadata(readFooter(read, size), { geoparquet: false });
    const root = parquetSchema(metadata);
    const columns = new Map(root.children.map((child) => [child.element.name, fieldAssembler([root, child], read)]));
    return {
      schema: StructType([...columns].map(([name, { type }]) => StructField(name, type))),
      async *batches(names) {
        const wanted = [...columns].filter(([name]) => names.includes(name));
        for await (const batch of readGroups(metadata.row_groups, wanted)) {
          onRead((size * batch.length) / Number(metadata.num_rows));
          yield batch;
        }
      },
    };
  } catch (error) {
    throw asDamage("Parquet", error);
  }
}

function readFooter(read: ReadRange, size: number): ArrayBuffer {
  const trailer = asBuffer(read(Math.max(size - TRAILER_BYTES, 0), TRAILER_BYTES));
  if (trailer.toString("latin1", 4) !== PARQUET_MAGIC) throw new Error("its footer is missing");
  const length = trailer.readUInt32LE(0) + TRAILER_BYTES;
  if (length > size) throw new Error("its footer is longer than the file");
  return read(size - length, length).buffer;
}

async function* readGroups(groups: readonly RowGroup[], wanted: readonly [string, Assembler][]): AsyncGenerator<ColumnBatch> {
  const leaves = wanted.flatMap(([, column]) => column.leaves);
  const weight = (): number => leaves.reduce((sum, leaf) => sum + leaf.weight, 0);
  try {
    for (const group of groups.filter(({ num_rows }) => num_rows > 0)) {
      const chunks = new Map(group.columns.map(({ meta_data: chunk }) => [JSON.stringify(chunk?.path_in_schema), chunk]));
      for (const leaf of leaves) {
        const chunk = chunks.get(JSON.stringify(leaf.path));
        if (!chunk) throw new Error(`a row group lacks the column ${leaf.path.join(".")}`);
        await loadCodec(chunk.codec);
        leaf.start(chunk);
      }
      for (let rowsLeft = Number(group.num_rows); rowsLeft > 0; ) {
        const values = wanted.map((): unknown[] => []);
        const full = weight() + BATCH_BYTES;
        let length = 0;
        for (; length < Math.min(rowsLeft, BATCH_ROWS) && weight() < full; length++) {
          for (let index = 0; index < wanted.length; index++) values[index].push(wanted[index][1].next());
        }
        rowsLeft -= length;
        yield { shape: "columns", columns: Object.fromEntries(wanted.map(([name], index) => [name, values[index]])), length };
        await nextTurn();
      }
    }
  } catch (error) {
    throw asDamage("Parquet", error);
  }
}

/** Copies a stream to a file with no name, which goes when its descriptor is closed. */
export async function spool(stream: ByteStream): Promise<number> {
  const path = join(tmpdir(), `tungsten-json-${randomUUID()}`);
  const descriptor = openSync(path, "wx+", 0o600);
  try {
    unlinkSync(path);
    for await (const chunk of chunksOf(stream)) writeFileSync(descriptor, chunk);
    return descriptor;
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}
