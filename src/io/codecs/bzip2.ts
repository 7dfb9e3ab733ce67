/** Drives the block decoder of unbzip2-stream, whose own stream would expand all that it is given at once. */
import library from "unbzip2-stream/lib/bzip2.js";
import { type ByteStream, readFully } from "../input/bytes.js";

const BLOCK_UNIT = 100_000;
/** The decoder cannot wait for input, so more than the largest block is held before it starts on one. */
const HELD_BYTES = 1_200_000;

export async function* bzip2Chunks(stream: ByteStream): AsyncGenerator<Uint8Array> {
  // The library keeps its tables on `this`.
  const decoder: typeof library = Object.create(library);
  const [input, output] = [new BitInput(), new BlockOutput()];
  const table = new Int32Array(9 * BLOCK_UNIT);
  let blockSize = 0;
  let checksum: number | null = null;
  while (await input.fill(stream)) {
    try {
      if (checksum === null) {
        blockSize = decoder.header(input.read) * BLOCK_UNIT;
        checksum = 0;
      } else checksum = decoder.decompress(input.read, output.write, table, blockSize, checksum);
    } catch {
      throw new Error(input.hasRunOut ? "it ends too soon" : "a block or its checksum is wrong");
    }
    const block = output.take();
    if (block.length > 0) yield block;
  }
  if (checksum !== null) throw new Error("it ends too soon");
}

class BitInput {
  hasRunOut = false;
  #bytes = Buffer.alloc(0);
  #at = 0;
  #held = 0;
  #heldCount = 0;

  /** Returns whether any bytes are left. */
  async fill(stream: ByteStream): Promise<boolean> {
    const rest = this.#bytes.subarray(this.#at);
    const more = rest.length < HELD_BYTES ? await readFully(stream, HELD_BYTES) : undefined;
    if (more?.length) [this.#bytes, this.#at] = [Buffer.concat([rest, more]), 0];
    return this.#at < this.#bytes.length;
  }

  /** Given null, skips to the next whole byte. */
  readonly read = (count: number | null): number => {
    if (count === null) return this.read(this.#heldCount);
    if (count > 24) return (this.read(count - 16) << 16) | this.read(16);
    while (this.#heldCount < count) {
      this.hasRunOut = this.#at === this.#bytes.length;
      if (this.hasRunOut) throw new RangeError("no bits are left");
      this.#held = (this.#held << 8) | this.#bytes[this.#at++];
      this.#heldCount += 8;
    }
    this.#heldCount -= count;
    return (this.#held >>> this.#heldCount) & ((1 << count) - 1);
  };
}

class BlockOutput {
  #bytes = Buffer.allocUnsafe(1 << 20);
  #length = 0;

  readonly write = (byte: number): void => {
    if (this.#length === this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], 2 * this.#length);
    this.#bytes[this.#length++] = byte;
  };

  /** The bytes last until the next write. */
  take(): Uint8Array {
    const block = this.#bytes.subarray(0, this.#length);
    this.#length = 0;
    return block;
  }
}
