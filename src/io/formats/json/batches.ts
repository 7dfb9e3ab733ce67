import { isUtf8 } from "node:buffer";
import { cannotRead, wrongEncoding } from "../../../errors/files.js";
import { compile } from "../../../index.js";
import type { LineBatch, SourcedBatch, Table } from "../../batch.js";
import { inFile } from "../../failure.js";
import { asBuffer } from "../../input/bytes.js";
import { lineEnd } from "../../input/lines.js";
import { TableDecoder } from "../decoder.js";
import type { Reader } from "../reader.js";

/**
 * Every source as lines of JSON, even a table that is given among JSON files.
 * With `toleratesBadBytes`, a line that is not UTF-8 comes as a malformed record.
 */
export async function* jsonBatches(reader: Reader, toleratesBadBytes: boolean): AsyncGenerator<SourcedBatch<LineBatch>> {
  for (const source of reader.sources) {
    const content = await reader.open(source);
    try {
      const batches = content.kind === "json" ? content.batches : content.kind === "table" ? asJson(content.table) : [];
      for await (const batch of batches) yield { source, batch: toleratesBadBytes ? withBadLinesMarked(batch) : batch };
    } catch (error) {
      throw inFile(source.name, error, cannotRead);
    }
    reader.close(source);
  }
}

async function* asJson({ schema, batches }: Table): AsyncGenerator<LineBatch> {
  const query = compile("SELECT *", { schema });
  const cursor = query.open("vectors", "ndjson");
  const positions = query.inputColumns.map((column) => schema.fields.findIndex(({ name }) => name === column.name));
  const decoder = new TableDecoder({});
  for await (const { content, length, lines, faults } of batches(positions)) {
    const bytes = asBuffer(cursor.push({ vectors: await decoder.vectorsOf(content), length }));
    yield { shape: "ndjson", bytes, lines, faults, isSplit: true };
  }
}

/** U+FFFD takes the place of the bad bytes, and another before the record makes it malformed to every function that reads it. */
function withBadLinesMarked(batch: LineBatch): LineBatch {
  const { bytes } = batch;
  if (isUtf8(bytes)) return batch;
  const faults = new Map(batch.faults);
  const lines: Buffer[] = [];
  for (let start = 0; start < bytes.length; ) {
    const line = bytes.subarray(start, lineEnd(bytes, start) + 1);
    const isValid = isUtf8(line);
    if (!isValid) faults.set(lines.length, wrongEncoding("utf-8").reason);
    lines.push(isValid ? line : Buffer.from(`\ufffd${line}`));
    start += line.length;
  }
  return { ...batch, bytes: Buffer.concat(lines), faults };
}
