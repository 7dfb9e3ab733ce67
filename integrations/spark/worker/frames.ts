/** The pipes to Python. A frame is one letter for its kind, its length in four bytes, and then that many bytes. */
import { readSync, writeSync } from "node:fs";

const STDIN = 0;
const STDOUT = 1;
const HEAD_BYTES = 5;

export const Kind = {
  plan: "P",
  folders: "D",
  source: "S",
  lines: "L",
  arrow: "A",
  more: "M",
  finished: "F",
  error: "E",
} as const;
export type Kind = (typeof Kind)[keyof typeof Kind];

export interface Frame {
  readonly kind: Kind;
  readonly body: Buffer;
}

/** Ends when Python closes the pipe or dies. Each body is overwritten by the next. */
export function* receive(): Generator<Frame, undefined> {
  const head = Buffer.alloc(HEAD_BYTES);
  let room = Buffer.alloc(0);
  while (fill(head)) {
    const length = head.readUInt32LE(1);
    if (length > room.length) room = Buffer.allocUnsafeSlow(length + (length >>> 3));
    const body = room.subarray(0, length);
    if (!fill(body)) return;
    yield { kind: head.toString("latin1", 0, 1) as Kind, body };
  }
}

function fill(bytes: Buffer): boolean {
  for (let done = 0; done < bytes.length; ) {
    const count = readSync(STDIN, bytes.subarray(done));
    if (count === 0) return false;
    done += count;
  }
  return true;
}

export function send(kind: Kind, body: Uint8Array = new Uint8Array()): void {
  const head = Buffer.alloc(HEAD_BYTES, kind);
  head.writeUInt32LE(body.length, 1);
  for (const bytes of [head, body]) for (let done = 0; done < bytes.length; ) done += writeSync(STDOUT, bytes, done);
}

export function sendJson(kind: Kind, value: object): void {
  send(kind, Buffer.from(JSON.stringify(value)));
}
