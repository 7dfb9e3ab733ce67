import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { damagedFile } from "../../errors/files.js";
import { messageOf } from "../failure.js";
import { type ByteStream, chunkStream, chunksOf } from "./bytes.js";

export function gunzip(stream: ByteStream): ByteStream {
  return chunkStream(unzippedChunks(stream));
}

async function* unzippedChunks(stream: ByteStream): AsyncGenerator<Buffer> {
  try {
    // The pipeline's errors surface where its last stream is read.
    yield* pipeline(chunksOf(stream), createGunzip({ chunkSize: 1 << 18 }), () => {});
  } catch (error) {
    const isFromZlib = (error as NodeJS.ErrnoException).code?.startsWith("Z_");
    throw isFromZlib ? damagedFile("gzip", messageOf(error)) : error;
  }
}
