import type { CompressionCodec } from "hyparquet";
import { unreadableFormat } from "../../../errors/files.js";

/** Gives a page's content whole, to keep, or in pieces, each of which lasts until the next is asked for. */
export type Expander = (stored: Uint8Array, length: number) => Uint8Array | Generator<Uint8Array>;

export const AS_IT_IS: Expander = (stored) => stored;
const LARGE_PAGE_BYTES = 4 << 20;

export async function loadExpander(codec: CompressionCodec): Promise<Expander> {
  if (codec === "UNCOMPRESSED") return AS_IT_IS;
  if (codec === "SNAPPY") return (await import("../../codecs/snappy.js")).snappyPieces;
  if (codec === "ZSTD") {
    const { expandZstd, zstdPieces } = await import("../../codecs/zstd.js");
    return (stored, length) => (length > LARGE_PAGE_BYTES ? zstdPieces(stored) : expandZstd(stored, length));
  }
  if (codec === "LZ4") return (await import("../../codecs/lz4.js")).expandHadoopLz4;
  if (codec === "LZ4_RAW") return (await import("../../codecs/lz4.js")).expandLz4Block;
  if (codec !== "GZIP" && codec !== "BROTLI")
    throw unreadableFormat(`Parquet compressed with ${codec}`, "write it again with Snappy");
  const { unzipSync, brotliDecompressSync } = await import("node:zlib");
  const expand = codec === "GZIP" ? unzipSync : brotliDecompressSync;
  return (stored, length) => expand(stored, { maxOutputLength: length, chunkSize: length + 64 });
}

/** The content of a page, of which only a window is held where its codec allows. */
export class PageContent {
  readonly #pieces: Iterator<Uint8Array, undefined> | undefined;
  #unexpanded = 0;
  #room: Uint8Array = new Uint8Array(0);
  #start = 0;
  #end = 0;

  constructor(expand: Expander, stored: Uint8Array, length: number) {
    const content = length === 0 ? this.#room : expand(stored, length);
    if (content instanceof Uint8Array) {
      if (content.length < length) throw new Error("a page is not as long as it declares");
      [this.#room, this.#end] = [content, length];
    } else [this.#pieces, this.#unexpanded] = [content, length];
  }

  get remaining(): number {
    return this.#end - this.#start + this.#unexpanded;
  }

  /** At least the next `count` bytes, as a view that lasts until the next call. */
  peek(count: number): Uint8Array {
    if (count < 0 || count > this.remaining) throw new Error("a page has fewer values than it declares");
    while (this.#end - this.#start < count) {
      const piece = this.#pieces?.next().value;
      if (!piece || piece.length > this.#unexpanded) throw new Error("a page is not as long as it declares");
      this.#append(piece, count);
    }
    return this.#room.subarray(this.#start, this.#end);
  }

  take(count: number): Uint8Array {
    const bytes = this.peek(count).subarray(0, count);
    this.#start += count;
    return bytes;
  }

  /** The bytes that follow their own 32-bit length. */
  takeSized(): Uint8Array {
    const [a, b, c, d] = this.take(4);
    return this.take(a | (b << 8) | (c << 16) | (d << 24));
  }

  #append(piece: Uint8Array, wanted: number): void {
    const held = this.#room.subarray(this.#start, this.#end);
    const end = held.length + piece.length;
    if (end > this.#room.length) {
      this.#room = Buffer.allocUnsafeSlow(Math.min(this.remaining, Math.max(wanted, end) + piece.length));
      this.#room.set(held);
    } else if (this.#start > 0) this.#room.copyWithin(0, this.#start, this.#end);
    this.#room.set(piece, held.length);
    this.#unexpanded -= piece.length;
    [this.#start, this.#end] = [0, end];
  }
}
