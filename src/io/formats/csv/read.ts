import { quoted } from "../../../errors/query-error.js";
import { StringType, StructField, StructType } from "../../../types/data-type.js";
import { BATCH_BYTES, type ColumnBatch, type Table } from "../../batch.js";
import { type ByteStream, peek } from "../../input/bytes.js";
import { linesBefore } from "../../input/lines.js";
import { detectLayout, filledWidth, type Layout } from "./layout.js";
import { type CsvRecord, recordBatches } from "./records.js";

/** Every column is a string, as in Spark, so that nothing is lost to a guess: `007` stays `007`. */
export async function openCsv(text: ByteStream, delimiter: string, warn: (message: string) => void): Promise<Table> {
  const { head, stream } = await peek(text, (start) => linesBefore(start, start.length) > 1, BATCH_BYTES);
  const layout = detectLayout(head, delimiter);
  if (layout.title !== undefined) warn(`skipped the text above the header, which starts ${quoted(layout.title)}`);
  return {
    schema: StructType(layout.names.map((name) => StructField(name, StringType()))),
    async *batches(names) {
      let skipped = 0;
      for await (const records of recordBatches(stream, layout.syntax)) {
        const rows = records.filter(({ cells }) => skipped++ > layout.headerIndex && isRow(cells, layout));
        if (rows.length > 0) yield toColumns(rows, layout, names);
      }
    },
  };
}

/** Empty rows are not data, nor is the header where joining files has repeated it. */
function isRow(cells: readonly string[], { header }: Layout): boolean {
  const repeatsHeader = header.length > 1 && header.every((name, position) => name === cells[position]);
  return filledWidth(cells) > 0 && !repeatsHeader;
}

function toColumns(rows: readonly CsvRecord[], layout: Layout, names: readonly string[]): ColumnBatch {
  const width = layout.names.length;
  const faults = new Map<number, string>();
  rows.forEach(({ cells }, index) => {
    const fits = cells.length === width || (cells.length > width && filledWidth(cells) <= width);
    if (!fits) faults.set(index, `the header has ${width} cells and this row has ${cells.length}`);
  });
  const columns = names.map((name) => {
    const position = layout.names.indexOf(name);
    return [name, rows.map(({ cells }) => cells[position] || null)];
  });
  return {
    shape: "columns",
    columns: Object.fromEntries(columns),
    length: rows.length,
    lines: rows.map(({ line }) => line),
    faults,
  };
}
