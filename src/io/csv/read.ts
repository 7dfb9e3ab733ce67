import { isUtf8 } from "node:buffer";
import { CsvError, type Options, Parser } from "csv-parse";
import { lineTooLong, MAX_LINE_BYTES } from "../../runtime/lines.js";
import { StringType, StructField, StructType } from "../../types/data-type.js";
import { damagedFile, wrongEncoding } from "../../types/errors/files.js";
import { QueryError, quoted } from "../../types/errors/query-error.js";
import { BATCH_BYTES, type ColumnBatch, type Table } from "../batch.js";
import { type ByteStream, peek } from "../input/bytes.js";
import { lineBatches, lineEnd, linesBefore } from "../input/lines.js";
import { countNewlines } from "../input/text.js";
import { detectLayout, filledWidth, type Layout } from "./layout.js";

interface CsvRecord {
  readonly cells: readonly string[];
  readonly line: number;
}

/** Every column is a string, as in Spark, so that nothing is lost to a guess: `007` stays `007`. */
export async function openCsv(text: ByteStream, delimiter: string, warn: (message: string) => void): Promise<Table> {
  const { head, stream } = await peek(text, (start) => linesBefore(start, start.length) > 1, BATCH_BYTES);
  const layout = detectLayout(head.toString(), delimiter);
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

async function* recordBatches(stream: ByteStream, syntax: Options): AsyncGenerator<CsvRecord[]> {
  let records: CsvRecord[] = [];
  let line = 1;
  const parser = new Parser({ ...syntax, max_record_size: MAX_LINE_BYTES });
  // Taking records as they are pushed spares the stream's queue, and keeps those that come before a fault.
  parser.push = (cells: string[] | null) => {
    if (cells === null) return true;
    records.push({ cells, line });
    line += cells.reduce((count, cell) => count + countNewlines(cell), 1);
    return true;
  };
  parser.on("error", () => {});
  let linesRead = 0;
  try {
    for await (const { bytes } of lineBatches(stream)) {
      checkUtf8(bytes, linesRead);
      linesRead += linesBefore(bytes, bytes.length);
      // The parser may hold on to the end of what it is given.
      await settle((done) => parser.write(Buffer.from(bytes), done));
      yield records;
      records = [];
    }
    await settle((done) => parser.end(done));
    yield records;
  } catch (error) {
    const fault = error instanceof CsvError ? describeFault(error) : error;
    throw fault instanceof QueryError ? fault.at({ inputLine: line }) : fault;
  }
}

function settle(start: (done: (error?: Error | null) => void) => void): Promise<void> {
  return new Promise((resolve, reject) => start((error) => (error ? reject(error) : resolve())));
}

function describeFault({ code, message }: CsvError): QueryError {
  if (code === "CSV_MAX_RECORD_SIZE") return lineTooLong();
  return damagedFile("CSV", code === "CSV_QUOTE_NOT_CLOSED" ? "a quote in the row that starts here is never closed" : message);
}

function checkUtf8(bytes: Buffer, linesRead: number): void {
  if (isUtf8(bytes)) return;
  let start = 0;
  while (isUtf8(bytes.subarray(start, lineEnd(bytes, start)))) start = lineEnd(bytes, start) + 1;
  throw wrongEncoding("utf-8").at({ inputLine: linesRead + linesBefore(bytes, start) + 1 });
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
