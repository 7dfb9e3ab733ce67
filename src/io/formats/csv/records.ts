import { isUtf8 } from "node:buffer";
import { CsvError, type Options, parse } from "csv-parse/sync";
import { limitExceeded } from "../../../errors/arguments.js";
import { damagedFile, wrongEncoding } from "../../../errors/files.js";
import { QueryError } from "../../../errors/query-error.js";
import { MAX_LINE_BYTES } from "../../../runtime/scan/lines.js";
import { BATCH_BYTES } from "../../batch.js";
import { asDamage } from "../../failure.js";
import type { ByteStream } from "../../input/bytes.js";
import { lineBatches, lineEnd, linesBefore, startOfLine } from "../../input/lines.js";
import { countNewlines } from "../../input/text.js";

export interface CsvRecord {
  readonly cells: readonly string[];
  readonly line: number;
}

/** Cells take many times the memory of their text, so CSV comes in smaller batches. */
const READ_BYTES = BATCH_BYTES / 8;

/** Parses each batch of lines by itself, since the streaming parser holds a record back until more input follows it. */
export async function* recordBatches(stream: ByteStream, syntax: Options): AsyncGenerator<CsvRecord[]> {
  let line = 1;
  let held: Buffer[] = [];
  let heldBytes = 0;
  let unfinishedBytes = 0;

  function parseHeld(): CsvRecord[] {
    const bytes = Buffer.concat(held);
    checkUtf8(bytes, line);
    const firstLine = line;
    const { rows, isFinished } = parseWholeRows(bytes, syntax);
    const records = rows.map((cells) => {
      const record = { cells, line };
      line += cells.reduce((count, cell) => count + countNewlines(cell), 1);
      return record;
    });
    held = isFinished ? [] : [bytes.subarray(startOfLine(bytes, line - firstLine))];
    unfinishedBytes = held[0]?.length ?? 0;
    heldBytes = unfinishedBytes;
    return records;
  }

  try {
    for await (const { bytes } of lineBatches(stream, READ_BYTES)) {
      held.push(Buffer.from(bytes));
      heldBytes += bytes.length;
      // A long cell is tried again only when it has doubled, which keeps the time linear.
      if (unfinishedBytes < READ_BYTES || heldBytes > Math.min(2 * unfinishedBytes, MAX_LINE_BYTES)) yield parseHeld();
      if (unfinishedBytes > MAX_LINE_BYTES)
        throw limitExceeded("a row", `${MAX_LINE_BYTES >> 20} MiB`, "look for a quote left open");
    }
    if (heldBytes > unfinishedBytes) yield parseHeld();
    if (unfinishedBytes > 0) throw damagedFile("CSV", "a quote in the row that starts here is never closed");
  } catch (error) {
    const fault = asDamage("CSV", error);
    throw fault instanceof QueryError ? fault.at({ inputLine: line }) : fault;
  }
}

/** The text may end inside a quoted cell, and then that row is left out. */
export function parseWholeRows(text: Buffer, syntax: Options): { rows: string[][]; isFinished: boolean } {
  try {
    return { rows: parse(text, syntax), isFinished: true };
  } catch (error) {
    if (!(error instanceof CsvError) || error.code !== "CSV_QUOTE_NOT_CLOSED") throw error;
    return { rows: error.records ? parse(text, { ...syntax, to: error.records as number }) : [], isFinished: false };
  }
}

function checkUtf8(bytes: Buffer, firstLine: number): void {
  if (isUtf8(bytes)) return;
  let start = 0;
  while (isUtf8(bytes.subarray(start, lineEnd(bytes, start)))) start = lineEnd(bytes, start) + 1;
  throw wrongEncoding("utf-8").at({ inputLine: firstLine + linesBefore(bytes, start) });
}
