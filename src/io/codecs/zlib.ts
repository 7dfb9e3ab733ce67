import { pipeline, type Transform } from "node:stream";
import { createGunzip, createInflateRaw } from "node:zlib";
import { type ByteStream, chunksOf } from "../input/bytes.js";

/** zlib works on another thread while this one runs the query, and each hand-over costs a turn of the event loop. */
const OPTIONS = { chunkSize: 1 << 20 };
const READ_BYTES = 1 << 18;

export function gzipChunks(stream: ByteStream): AsyncIterable<Buffer> {
  return through(stream, createGunzip(OPTIONS));
}

export function deflateChunks(stream: ByteStream): AsyncIterable<Buffer> {
  return through(stream, createInflateRaw(OPTIONS));
}

function through(stream: ByteStream, decoder: Transform): AsyncIterable<Buffer> {
  // The pipeline's errors surface where its last stream is read.
  return pipeline(chunksOf(stream, READ_BYTES), decoder, () => {});
}
