/** Compressed streams. The code for each is loaded when a file first needs it. */
import { asDamage } from "../failure.js";
import { type ByteStream, chunkStream } from "../input/bytes.js";
import type { Compression } from "../input/sniff.js";

const DECODERS: Record<Compression, () => Promise<(stream: ByteStream) => AsyncIterable<Uint8Array>>> = {
  gzip: async () => (await import("./zlib.js")).gzipChunks,
  deflate: async () => (await import("./zlib.js")).deflateChunks,
  zstd: async () => (await import("./zstd.js")).zstdChunks,
  bzip2: async () => (await import("./bzip2.js")).bzip2Chunks,
  xz: async () => (await import("./xz.js")).xzChunks,
};

export function decompress(compression: Compression, stream: ByteStream): ByteStream {
  return chunkStream(plainChunks(compression, stream));
}

async function* plainChunks(compression: Compression, stream: ByteStream): AsyncGenerator<Uint8Array> {
  const decode = await DECODERS[compression]();
  try {
    yield* decode(stream);
  } catch (error) {
    throw asDamage(compression, error);
  }
}
