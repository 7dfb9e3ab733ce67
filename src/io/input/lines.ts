import { recordTooLong } from "../../errors/files.js";
import { MAX_LINE_BYTES, NEWLINE } from "../../runtime/scan/lines.js";
import { BATCH_BYTES, type LineBatch } from "../batch.js";
import type { ByteStream } from "./bytes.js";

/** Making and collecting these would take most of the time for a folder of small files. */
const spareBuffers: Buffer[] = [];
const MOST_SPARE_BUFFERS = 2;

/** One buffer for a whole file. It starts with the unfinished record of the last read, which may be very long. */
export class RecordBuffer {
  readonly #usual = spareBuffers.pop() ?? Buffer.allocUnsafeSlow(2 * BATCH_BYTES);
  bytes: Buffer = this.#usual;

  /** Moves an unfinished record to the front, with room after it for one more read. */
  keep(start: number, end: number): void {
    const length = end - start;
    const old = this.bytes;
    if (length <= BATCH_BYTES) this.bytes = this.#usual;
    // The system gives memory only to the pages that are written, so one large step costs less than doubling.
    else if (old === this.#usual) this.bytes = Buffer.allocUnsafeSlow(MAX_LINE_BYTES + BATCH_BYTES);
    if (start > 0 || old !== this.bytes) old.copy(this.bytes, 0, start, end);
  }

  /** Lets another file have the memory. */
  release(): void {
    if (spareBuffers.length < MOST_SPARE_BUFFERS) spareBuffers.push(this.#usual);
  }
}

export async function* lineBatches(stream: ByteStream, readBytes = BATCH_BYTES): AsyncGenerator<LineBatch> {
  const buffer = new RecordBuffer();
  let kept = 0;
  for (;;) {
    const room = buffer.bytes.subarray(kept, kept + readBytes);
    const count = await stream.read(room);
    if (count === 0) break;
    const lastNewline = room.lastIndexOf(NEWLINE, count - 1);
    const end = lastNewline < 0 ? 0 : kept + lastNewline + 1;
    if (end > 0) yield { shape: "ndjson", bytes: buffer.bytes.subarray(0, end) };
    else if (kept + count > MAX_LINE_BYTES) throw recordTooLong("a line", MAX_LINE_BYTES);
    buffer.keep(end, kept + count);
    kept += count - end;
  }
  if (kept > 0) yield { shape: "ndjson", bytes: buffer.bytes.subarray(0, kept) };
  buffer.release();
}

/** Where the line that holds `offset` ends, not counting its newline. */
export function lineEnd(bytes: Buffer, offset: number): number {
  const newline = bytes.indexOf(NEWLINE, offset);
  return newline < 0 ? bytes.length : newline;
}

export function linesBefore(bytes: Buffer, offset: number): number {
  let count = 0;
  for (let end = lineEnd(bytes, 0); end < offset; end = lineEnd(bytes, end + 1)) count++;
  return count;
}

/** Where a line starts, counting lines from 0. */
export function startOfLine(bytes: Buffer, index: number): number {
  let start = 0;
  for (let line = 0; line < index; line++) start = lineEnd(bytes, start) + 1;
  return start;
}
