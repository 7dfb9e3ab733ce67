import { extname } from "node:path";
import type { InputFormat } from "./options.js";

const GZIP_ENDING = /\.(gz|gzip)$/i;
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

/** In lower case, and looking past `.gz`. */
export function extensionOf(path: string): string {
  return extname(path.replace(GZIP_ENDING, "")).toLowerCase();
}

export function formatOfName(path: string): InputFormat | undefined {
  return FORMAT_BY_EXTENSION[extensionOf(path)];
}
