/** LZ4's three wrappings. Each function expands to at most `length` bytes. */
import xxh32 from "lz4js/xxh32.js";
import { asBuffer } from "../input/bytes.js";
import { freshScratch, Scratch } from "../kernel/scratch.js";

const FRAME_MAGIC = 0x184d2204;
const FLAG = { dictionary: 1, contentChecksum: 4, contentSize: 8, blockChecksums: 16 };
const IS_STORED = 0x8000_0000;
/** A larger output stays in a kernel of its own, since a copy would double the memory that it takes. */
const LARGE_BYTES = 8 << 20;

/** The output of one or more blocks, each of which may repeat from those before. */
class Expansion {
  readonly #scratch: Scratch;
  readonly #isLarge: boolean;
  readonly #input: number;
  readonly #start: number;
  readonly #limit: number;
  #end: number;

  constructor(bytes: Uint8Array, length: number) {
    this.#isLarge = length > LARGE_BYTES;
    this.#scratch = this.#isLarge ? new Scratch() : freshScratch();
    this.#input = this.#scratch.put(bytes);
    this.#start = this.#scratch.reserve(length);
    this.#end = this.#start;
    this.#limit = this.#start + length;
  }

  get bytes(): Uint8Array {
    return this.#scratch.bytes.subarray(this.#start, this.#end);
  }

  /** The bytes, for the caller to keep. */
  take(): Uint8Array {
    return this.#isLarge ? this.bytes : new Uint8Array(this.bytes);
  }

  /** Returns how many bytes the block gave, or -1 if it is not valid. */
  add(start: number, end: number): number {
    const count = this.#scratch.kernel.expandLz4(this.#input + start, this.#input + end, this.#start, this.#end, this.#limit);
    this.#end += Math.max(count, 0);
    return count;
  }

  addStored(start: number, end: number): number {
    if (end - start > this.#limit - this.#end) return -1;
    this.#scratch.bytes.copyWithin(this.#end, this.#input + start, this.#input + end);
    this.#end += end - start;
    return end - start;
  }
}

export function expandLz4Block(bytes: Uint8Array, length: number): Uint8Array {
  const output = new Expansion(bytes, length);
  if (output.add(0, bytes.length) < 0) throw new Error("an LZ4 block is not valid");
  return output.take();
}

/** Hadoop puts both lengths before each block. Other writers have given the same name to a bare block, or to frames. */
export function expandHadoopLz4(block: Uint8Array, length: number): Uint8Array {
  const bytes = asBuffer(block);
  if (bytes.length >= 4 && bytes.readUInt32LE(0) === FRAME_MAGIC) return expandLz4Frames(bytes, length);
  const output = new Expansion(bytes, length);
  let at = 0;
  while (at + 8 <= bytes.length) {
    const end = at + 8 + bytes.readUInt32BE(at + 4);
    if (end > bytes.length || output.add(at + 8, end) !== bytes.readUInt32BE(at)) break;
    at = end;
  }
  return at === bytes.length ? output.take() : expandLz4Block(bytes, length);
}

export function expandLz4Frames(frames: Uint8Array, length: number): Uint8Array {
  const bytes = asBuffer(frames);
  const output = new Expansion(bytes, length);
  const check = (content: Uint8Array, at: number): number => {
    if (xxh32.hash(0, content, 0, content.length) !== bytes.readUInt32LE(at)) throw new Error("an LZ4 checksum does not match");
    return at + 4;
  };
  for (let at = 0; at < bytes.length; ) {
    const [flags, before] = [bytes[at + 4], output.bytes.length];
    if (bytes.readUInt32LE(at) !== FRAME_MAGIC || flags & FLAG.dictionary) throw new Error("an LZ4 frame has no valid start");
    at += flags & FLAG.contentSize ? 15 : 7;
    for (let size = bytes.readUInt32LE(at); size !== 0; size = bytes.readUInt32LE(at)) {
      const [start, end] = [at + 4, at + 4 + (size % IS_STORED)];
      const count = end > bytes.length ? -1 : size >= IS_STORED ? output.addStored(start, end) : output.add(start, end);
      if (count < 0) throw new Error("an LZ4 block is not valid");
      at = flags & FLAG.blockChecksums ? check(bytes.subarray(start, end), end) : end;
    }
    at = flags & FLAG.contentChecksum ? check(output.bytes.subarray(before), at + 4) : at + 4;
  }
  return output.take();
}
