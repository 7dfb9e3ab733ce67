import { wrongInput } from "../../errors/rows.js";
import { lineTooLong, MAX_LINE_BYTES, NEWLINE } from "../scan/lines.js";
import { isBytes } from "../values/input.js";
import type { Cursor } from "../values/shapes.js";
import { EarlyEnd } from "./early-end.js";

/** Feeds a cursor from chunks that are cut anywhere. */
export function lineStream(cursor: Cursor<"ndjson", "ndjson">, hasLimit: boolean): TransformStream<Uint8Array, Uint8Array> {
  let pieces: Uint8Array[] = [];
  let held = 0;
  let isOver = false;

  function hold(piece: Uint8Array): void {
    held += piece.length;
    if (held > MAX_LINE_BYTES + 1) throw lineTooLong().at({ inputLine: cursor.counts.linesRead + 1 });
    // Copied, since the writer may reuse its chunk.
    if (piece.length > 0) pieces.push(new Uint8Array(piece));
  }

  function takeLine(): Uint8Array {
    const line = new Uint8Array(held);
    held = 0;
    for (const piece of pieces) {
      line.set(piece, held);
      held += piece.length;
    }
    pieces = [];
    held = 0;
    return line;
  }

  function send(lines: Uint8Array, controller: TransformStreamDefaultController<Uint8Array>): void {
    const output = cursor.push(lines);
    if (output.length > 0) controller.enqueue(output);
  }

  function finish(controller: TransformStreamDefaultController<Uint8Array>): void {
    isOver = true;
    for (const output of cursor.finishInPieces()) if (output.length > 0) controller.enqueue(output);
  }

  const stream = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      if (!isBytes(chunk)) throw wrongInput("a chunk", "a Uint8Array", chunk);
      if (isOver) return;
      const end = chunk.lastIndexOf(NEWLINE) + 1;
      const start = held > 0 ? chunk.indexOf(NEWLINE) + 1 : 0;
      if (start > 0) {
        hold(chunk.subarray(0, start));
        send(takeLine(), controller);
      }
      if (end > start) send(chunk.subarray(start, end), controller);
      if (!cursor.finished) return hold(chunk.subarray(end));
      finish(controller);
      earlyEnd?.end(controller);
    },
    flush(controller) {
      if (isOver) return;
      send(takeLine(), controller);
      finish(controller);
    },
  });
  const earlyEnd = hasLimit ? new EarlyEnd(stream.writable) : undefined;
  return stream;
}
