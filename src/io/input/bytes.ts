import { readSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import { LATE, Lookahead, within } from "../waiting.js";

/** Bytes read into the caller's memory, so that a plain file reaches the scanner with no copy on the way. */
export interface ByteStream {
  /** Waits for at least one byte, and returns how many it read: 0 only at the end. */
  read(into: Buffer): Promise<number>;
}

/** How long a pipe may take to fill a read, before we go on with what it has given. */
const GATHER_MILLISECONDS = 20;
const CHUNK_BYTES = 1 << 16;

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function fileStream(descriptor: number, onRead: (count: number) => void): ByteStream {
  return {
    async read(into) {
      // A direct read is quicker than one by the thread pool, but signals and workers' messages need their turn.
      await nextTurn();
      const count = readSync(descriptor, into);
      onRead(count);
      return count;
    },
  };
}

export function chunkStream(source: AsyncIterable<Uint8Array>): ByteStream {
  const chunks = new Lookahead(source);
  let used = 0;
  return {
    async read(into) {
      let filled = 0;
      let deadline = 0;
      while (filled < into.length) {
        // A failure that follows some bytes is left for the next read, so that those bytes are not lost.
        const chunk = await (filled === 0 ? chunks.peek() : within(deadline - performance.now(), chunks.peek()).catch(() => {}));
        if (chunk === LATE || chunk === undefined) break;
        deadline ||= performance.now() + GATHER_MILLISECONDS;
        const count = asBuffer(chunk).copy(into, filled, used);
        filled += count;
        used += count;
        if (used === chunk.length) {
          used = 0;
          chunks.advance();
        }
      }
      return filled;
    },
  };
}

/** Each chunk is the caller's to keep. */
export async function* chunksOf(stream: ByteStream, size = CHUNK_BYTES): AsyncGenerator<Buffer> {
  for (;;) {
    const chunk = Buffer.allocUnsafe(size);
    const count = await stream.read(chunk);
    if (count === 0) return;
    yield chunk.subarray(0, count);
  }
}

/** Fewer than `length` bytes only at the end. */
export async function readFully(stream: ByteStream, length: number): Promise<Buffer> {
  const bytes = Buffer.allocUnsafeSlow(length);
  let filled = 0;
  while (filled < length) {
    const count = await stream.read(bytes.subarray(filled));
    if (count === 0) break;
    filled += count;
  }
  return bytes.subarray(0, filled);
}

export interface Peeked {
  readonly head: Buffer;
  /** The whole stream, head included. */
  readonly stream: ByteStream;
  /** Set if the head is known to be all that there is. */
  readonly hasEnded: boolean;
}

/** Looks at up to `limit` bytes, but waits for no more than `isEnough` asks, so that a live pipe is not held up. */
export async function peek(stream: ByteStream, isEnough: (head: Buffer) => boolean, limit = CHUNK_BYTES): Promise<Peeked> {
  const room = Buffer.allocUnsafe(limit);
  let head = room.subarray(0, 0);
  let count: number;
  do {
    count = await stream.read(room.subarray(head.length));
    head = room.subarray(0, head.length + count);
  } while (count > 0 && head.length < room.length && !isEnough(head));
  return { head, stream: prepend(head, stream), hasEnded: count === 0 };
}

function prepend(head: Buffer, stream: ByteStream): ByteStream {
  let rest = head;
  return {
    async read(into) {
      if (rest.length === 0) return stream.read(into);
      const count = rest.copy(into);
      rest = rest.subarray(count);
      return count;
    },
  };
}

export function startsWith(bytes: Buffer, magic: string): boolean {
  return bytes.toString("latin1", 0, magic.length) === magic;
}
