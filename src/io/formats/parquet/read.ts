import { setImmediate as nextTurn } from "node:timers/promises";
import type { ColumnChunk, RowGroup } from "hyparquet";
import { parquetSchema } from "hyparquet/src/metadata.js";
import { unreadableFormat } from "../../../errors/files.js";
import type { StructType } from "../../../types/data-type.js";
import { BATCH_BYTES, BATCH_ROWS, type Table } from "../../batch.js";
import { asDamage } from "../../failure.js";
import type { RandomAccess } from "../../input/random-access.js";
import { readableFields } from "../refusals.js";
import { legacyCalendar } from "./calendar.js";
import type { Chunk } from "./column.js";
import { leavesOf, rootField } from "./fields.js";
import { encrypted, readFooter } from "./footer.js";
import { sparkSchemaIn } from "./hints.js";
import { pageAt } from "./pages.js";
import { type ParquetSlice, ParquetSliceReader } from "./slices.js";

const SLICE_ROWS = 4 * BATCH_ROWS;

let groupsEntered = 0;

/** `onRead` hears of each batch's share of the file, whichever columns were read. */
export function openParquet(file: RandomAccess, timeZone: string, onRead: (count: number) => void): Table {
  try {
    const metadata = readFooter(file);
    const facts = new Map(metadata.key_value_metadata?.map(({ key, value }) => [key, value]));
    const root = rootField(parquetSchema(metadata), sparkSchemaIn(facts));
    const schema = root.type as StructType;
    const calendar = legacyCalendar(facts, timeZone);
    const rows = metadata.row_groups.reduce((sum, { num_rows }) => sum + Number(num_rows), 0);
    return {
      schema,
      async *batches(positions) {
        const fields = readableFields(root.children, schema, positions);
        const reader = new ParquetSliceReader();
        for (const slice of slicesOf(file, metadata.row_groups, { fields, calendar })) {
          onRead((file.size * slice.length) / rows);
          // Another thread can open a file only by its path.
          const content =
            file.path === undefined ? await reader.read(file, slice) : { path: file.path, format: "parquet" as const, slice };
          yield { content, length: slice.length };
          await nextTurn();
        }
      },
    };
  } catch (error) {
    throw asDamage("Parquet", error);
  }
}

function* slicesOf(
  file: RandomAccess,
  groups: readonly RowGroup[],
  common: Pick<ParquetSlice, "fields" | "calendar">,
): Generator<ParquetSlice> {
  const columns = common.fields.flatMap(leavesOf).map(({ leaf }) => leaf.column);
  try {
    for (const { columns: stored, num_rows } of groups.filter(({ num_rows }) => num_rows > 0)) {
      const [group, rows] = [groupsEntered++, Number(num_rows)];
      const chunks = new Map(columns.map((column) => [column, chunkOf(file, stored[column])]));
      const weight = [...chunks.values()].reduce((sum, chunk) => sum + chunk.weight, 1);
      const size = Math.min(Math.ceil((rows * BATCH_BYTES) / weight), SLICE_ROWS);
      for (let start = 0; start < rows; start += size)
        yield { ...common, group, chunks, start, length: Math.min(size, rows - start) };
    }
  } catch (error) {
    throw asDamage("Parquet", error);
  }
}

/** `weight` is about how many bytes the chunk decodes to. */
function chunkOf(file: RandomAccess, column: ColumnChunk | undefined): Chunk & { weight: number } {
  if (column?.crypto_metadata) throw encrypted();
  if (column?.file_path) throw unreadableFormat("a summary of other Parquet files", "name their folder");
  if (!column?.meta_data) throw new Error("a row group lacks a column");
  const { codec, type, num_values, dictionary_page_offset, data_page_offset, total_uncompressed_size, size_statistics } =
    column.meta_data;
  const start = Math.min(...[dictionary_page_offset, data_page_offset].map(Number).filter((offset) => offset > 0));
  const entries = Number(num_values);
  const text = Number(
    size_statistics?.unencoded_byte_array_data_bytes ?? (type.endsWith("ARRAY") ? entries * meanEntry(file, start) : 0),
  );
  return { start, entries, codec, weight: Math.max(Number(total_uncompressed_size), text) + 8 * entries };
}

/** The mean size of what the chunk's dictionary holds, if it has one. */
function meanEntry(file: RandomAccess, start: number): number {
  const { dictionary_page_header: dictionary, uncompressed_page_size } = pageAt(file, start);
  return dictionary?.num_values ? Math.ceil(uncompressed_page_size / dictionary.num_values) : 0;
}
