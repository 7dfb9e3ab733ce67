import { extname } from "node:path";
import type { InputFormat } from "./options.js";

const GZIP_ENDING = /\.(gz|gzip)$/i;
const COMPRESSED_ENDING = /\.(gz|gzip|zst|zstd|bz2|xz|zip|lz4|lzma|br|7z|snappy)$/i;
const FORMAT_BY_EXTENSION: Readonly<Record<string, InputFormat>> = {
  ".ndjson": "ndjson",
  ".jsonl": "ndjson",
  ".json": "json",
  ".csv": "csv",
  ".tsv": "tsv",
  ".tab": "tsv",
  ".parquet": "parquet",
  ".pq": "parquet",
  ".arrow": "arrow",
  ".arrows": "arrow",
  ".feather": "arrow",
  ".ipc": "arrow",
};

export function isGzipName(path: string): boolean {
  return GZIP_ENDING.test(path);
}

/** The ending of a name that promises a compression other than gzip. */
export function otherCompressionIn(path: string): string | undefined {
  return isGzipName(path) ? undefined : COMPRESSED_ENDING.exec(path)?.[0];
}

/** In lower case, and looking past `.gz` and its kin. */
export function extensionOf(path: string): string {
  return extname(path.replace(COMPRESSED_ENDING, "")).toLowerCase();
}

export function formatOfName(path: string): InputFormat | undefined {
  return FORMAT_BY_EXTENSION[extensionOf(path)];
}
