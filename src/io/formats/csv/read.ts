import { quoted } from "../../../errors/query-error.js";
import { NEWLINE } from "../../../runtime/scan/lines.js";
import { StringType, StructField, StructType } from "../../../types/data-type.js";
import { BATCH_BYTES, type Table, type TableRows } from "../../batch.js";
import { type ByteStream, chunkStream, chunksOf, peek } from "../../input/bytes.js";
import { counted } from "../../wording.js";
import { type CsvOptions, detectLayout, type Layout } from "./layout.js";
import { RETURN, takeRows } from "./records.js";
import { Rows } from "./rows.js";

/** Every column is a string, as in Spark, so that nothing is lost to a guess: `007` stays `007`. */
export async function openCsv(
  text: ByteStream,
  usual: string,
  given: CsvOptions,
  warn: (message: string) => void,
): Promise<Table> {
  const { skipLines = 0 } = given;
  // A tab is hard to type in a shell.
  const options = { ...given, delimiter: given.delimiter?.replaceAll("\\t", "\t") };
  // A live pipe is waited on only for a header and one row.
  const hasTwoRows = (head: Buffer): boolean =>
    new Rows(head, { delimiter: options.delimiter ?? usual, isSpaced: false, endsWithReturn: true }, false, 2).isFull;
  const rest = skipLines > 0 ? chunkStream(withoutLines(text, skipLines)) : text;
  const { head, stream, hasEnded } = await peek(rest, hasTwoRows, BATCH_BYTES);
  const layout = detectLayout({ bytes: head, isWhole: hasEnded }, usual, options);
  if (layout.title !== undefined) warn(`skipped the text above the header, which starts ${quoted(layout.title)}`);
  return {
    schema: StructType(layout.names.map((name) => StructField(name, StringType()))),
    async *batches(positions) {
      const chooser = new RowChooser(layout, positions);
      const start = { syntax: layout.syntax, width: layout.header.length || layout.names.length, line: skipLines + 1 };
      for await (const batch of takeRows(stream, start, (rows, line) => chooser.take(rows, line)))
        if (batch.length > 0) yield batch;
      const { bareRows, firstBareLine } = chooser;
      if (bareRows > 0) warn(`skipped ${counted(bareRows, "row")} with only delimiters, from line ${firstBareLine}`);
    },
  };
}

/** A line ends in LF, CRLF or CR. */
async function* withoutLines(stream: ByteStream, count: number): AsyncGenerator<Uint8Array> {
  let [left, followsReturn] = [count, false];
  for await (const chunk of chunksOf(stream)) {
    let at = 0;
    for (; at < chunk.length && (left > 0 || (followsReturn && chunk[at] === NEWLINE)); at++) {
      if (chunk[at] === RETURN || (chunk[at] === NEWLINE && !followsReturn)) left--;
      followsReturn = chunk[at] === RETURN;
    }
    if (at === chunk.length) continue;
    followsReturn = false;
    yield chunk.subarray(at);
  }
}

/** Empty rows are not data, nor is the header where joining files has repeated it. */
class RowChooser {
  bareRows = 0;
  firstBareLine: number | undefined;
  readonly #positions: readonly number[];
  readonly #width: number;
  readonly #header: readonly Uint8Array[];
  #rowsAbove: number;

  constructor({ header, names, rowsAbove }: Layout, positions: readonly number[]) {
    this.#positions = positions;
    this.#width = names.length;
    this.#header = header.map((name) => Buffer.from(name));
    this.#rowsAbove = rowsAbove;
  }

  take(rows: Rows, firstLine: number): TableRows {
    const [width, header] = [this.#width, this.#header];
    const chosen = new Int32Array(rows.count);
    const lines: number[] = [];
    const faults = new Map<number, string>();
    for (let row = this.#rowsAbove; row < rows.count; row++) {
      const [cells, filled, line] = [rows.width(row), rows.filledWidth(row), firstLine + rows.linesBefore(row)];
      if (filled === 0 && !(rows.hasQuotes(row) && cells === width)) {
        if (cells === 1) continue;
        this.bareRows++;
        this.firstBareLine ??= line;
      } else if (header.length < 2 || !rows.startsWith(row, header)) {
        if (cells < width || filled > width)
          faults.set(lines.length, `the ${header.length > 0 ? "header" : "table"} has ${width} cells and this row has ${cells}`);
        chosen[lines.length] = row;
        lines.push(line);
      }
    }
    this.#rowsAbove = Math.max(this.#rowsAbove - rows.count, 0);
    return { content: rows.columns(chosen.subarray(0, lines.length), this.#positions), length: lines.length, lines, faults };
  }
}
