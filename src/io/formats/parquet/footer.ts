import type { FileMetaData } from "hyparquet";
import { parquetMetadata } from "hyparquet/src/metadata.js";
import { unreadableFormat } from "../../../errors/files.js";
import type { RandomAccess } from "../../input/random-access.js";
import { ENCRYPTED_PARQUET_MAGIC, PARQUET_MAGIC } from "../../input/sniff.js";

const TRAILER_BYTES = 8;

export function encrypted(): Error {
  return unreadableFormat("encrypted Parquet", "decrypt it with the tool that wrote it");
}

export function readFooter({ read, size }: RandomAccess): FileMetaData {
  const trailer = read(Math.max(size - TRAILER_BYTES, 0), TRAILER_BYTES);
  const magic = trailer.toString("latin1", 4);
  if (magic === ENCRYPTED_PARQUET_MAGIC) throw encrypted();
  if (magic !== PARQUET_MAGIC) throw new Error("its footer is missing");
  const length = trailer.readUInt32LE(0) + TRAILER_BYTES;
  if (length > size) throw new Error("its footer is longer than the file");
  return parquetMetadata(read(size - length, length).buffer as ArrayBuffer, { geoparquet: false });
}
