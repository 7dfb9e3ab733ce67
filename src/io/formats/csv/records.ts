import { isUtf8 } from "node:buffer";
import { limitExceeded } from "../../../errors/arguments.js";
import { damagedFile, wrongEncoding } from "../../../errors/files.js";
import { MAX_LINE_BYTES, NEWLINE } from "../../../runtime/scan/lines.js";
import { BATCH_BYTES } from "../../batch.js";
import type { ByteStream } from "../../input/bytes.js";
import { RecordBuffer } from "../../input/lines.js";
import { cutRows, type Rows, type Syntax } from "./rows.js";

export const RETURN = 13;

/** Cuts a stream into whole rows, and gives what `take` makes of each lot, since rows last only until the kernel is next used. */
export async function* takeRows<Taken>(
  stream: ByteStream,
  { syntax: first, width, line: firstLine }: { syntax: Syntax; width: number; line: number },
  take: (rows: Rows, line: number) => Taken,
): AsyncGenerator<Taken> {
  const buffer = new RecordBuffer();
  let [syntax, line] = [first, firstLine];
  let [held, unfinished] = [0, 0];
  for (let isLast = false; !isLast; ) {
    const count = await stream.read(buffer.bytes.subarray(held, held + BATCH_BYTES));
    held += count;
    isLast = count === 0;
    // A long row is tried again only when it has doubled, which keeps the time linear.
    const isDue = isLast || unfinished <= BATCH_BYTES || held > Math.min(2 * unfinished, MAX_LINE_BYTES);
    let start = 0;
    for (let goesOn = isDue; goesOn; ) {
      const text = buffer.bytes.subarray(start, held);
      const { rows, syntax: settled } = cutRows(text, syntax, isLast, width);
      checkUtf8(text.subarray(0, rows.consumed), line, syntax);
      const [taken, lines] = [take(rows, line), rows.linesBefore(rows.count)];
      [syntax, line, start, goesOn] = [settled, line + lines, start + rows.consumed, rows.isFull];
      unfinished = held - start;
      yield taken;
    }
    if (unfinished > MAX_LINE_BYTES)
      throw limitExceeded("a row", `${MAX_LINE_BYTES >> 20} MiB`, "look for a quote left open").at({ inputLine: line });
    buffer.keep(start, held);
    held -= start;
  }
  buffer.release();
  if (held > 0) throw damagedFile("CSV", "a quote in the row that starts here is never closed").at({ inputLine: line });
}

function checkUtf8(bytes: Buffer, firstLine: number, { endsWithReturn }: Syntax): void {
  if (isUtf8(bytes)) return;
  for (let start = 0, inputLine = firstLine; ; inputLine++) {
    const end = bytes.indexOf(endsWithReturn ? RETURN : NEWLINE, start) + 1 || bytes.length;
    if (!isUtf8(bytes.subarray(start, end))) throw wrongEncoding("utf-8").at({ inputLine });
    start = end;
  }
}
