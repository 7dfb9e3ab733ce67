import * as zlib from "node:zlib";
import portable from "crc-32";

/** Node has had its own since 20.15, which is many times quicker. */
export function crc32(bytes: Uint8Array, before = 0): number {
  // Node answers 0 for no bytes, whatever came before.
  if (bytes.length === 0) return before;
  return typeof zlib.crc32 === "function" ? zlib.crc32(bytes, before) : portable.buf(bytes, before) >>> 0;
}
