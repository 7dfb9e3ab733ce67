import { closeSync, fstatSync, openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { type ByteStream, chunksOf } from "./bytes.js";

const SPOOL_BYTES = 1 << 20;

/** For the formats that are read from their end. */
export interface RandomAccess {
  readonly size: number;
  /** Set if other threads can open the same bytes. */
  readonly path?: string;
  /** Exactly these bytes, in memory of their own. */
  read(position: number, length: number): Buffer;
}

function accessBy(size: number, fill: (into: Buffer, position: number) => number, path?: string): RandomAccess {
  const read = (position: number, length: number): Buffer => {
    if (!(position >= 0 && length >= 0 && position + length <= size)) throw new Error("it ends too soon");
    const bytes = Buffer.allocUnsafeSlow(length);
    for (let filled = 0, count = 0; filled < length; filled += count) {
      count = fill(bytes.subarray(filled), position + filled);
      if (count === 0) throw new Error("it ends too soon");
    }
    return bytes;
  };
  return { size, path, read };
}

export function fileAccess(descriptor: number, path?: string): RandomAccess {
  const fill = (into: Buffer, position: number): number =>
    readSync(descriptor, into, 0, Math.min(into.length, 1 << 30), position);
  return accessBy(fstatSync(descriptor).size, fill, path);
}

export function memoryAccess(bytes: Buffer): RandomAccess {
  return accessBy(bytes.length, (into, position) => bytes.copy(into, 0, position));
}

/** Copies a stream to a file with no name, which goes when its descriptor is closed. */
export async function spool(stream: ByteStream): Promise<number> {
  const path = join(tmpdir(), `tungsten-json-${crypto.randomUUID()}`);
  const descriptor = openSync(path, "wx+", 0o600);
  try {
    unlinkSync(path);
    for await (const chunk of chunksOf(stream, SPOOL_BYTES)) writeFileSync(descriptor, chunk);
    return descriptor;
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}

export function streamOfRange(file: RandomAccess, start: number, length: number, onRead: (count: number) => void): ByteStream {
  let done = 0;
  return {
    async read(into) {
      // Signals and workers' messages need their turn.
      await nextTurn();
      const count = file.read(start + done, Math.min(into.length, length - done)).copy(into);
      done += count;
      onRead(count);
      return count;
    },
  };
}
