import { parquetHeader } from "hyparquet/src/column.js";
import type { PageHeader } from "hyparquet/src/types.js";
import { limitExceeded } from "../../../errors/arguments.js";
import { crc32 } from "../../codecs/checksum.js";
import type { RandomAccess } from "../../input/random-access.js";
import { viewOf } from "../../vectors/numbers.js";

export interface Page extends PageHeader {
  /** Where the header ends, and where the page does. */
  readonly start: number;
  readonly end: number;
}

const USUAL_HEADER_BYTES = 1024;
const MAX_HEADER_BYTES = 64 << 20;
const MAX_PAGE_BYTES = 1 << 30;

/** A header does not state its length, and its statistics may be long, so any failure is tried again with more bytes. */
export function pageAt(file: RandomAccess, position: number): Page {
  for (let length = USUAL_HEADER_BYTES; ; length *= 16) {
    const reader = { view: viewOf(file.read(position, Math.min(length, file.size - position))), offset: 0 };
    try {
      const header = parquetHeader(reader);
      const start = position + reader.offset;
      if (!(header.compressed_page_size >= 0 && header.uncompressed_page_size >= 0)) throw new Error("a page has no size");
      return { ...header, start, end: start + header.compressed_page_size };
    } catch (error) {
      if (position + length >= file.size || length >= MAX_HEADER_BYTES) throw error;
    }
  }
}

export function storedBytes(file: RandomAccess, { start, end, crc, uncompressed_page_size }: Page): Uint8Array {
  if (uncompressed_page_size > MAX_PAGE_BYTES) throw limitExceeded("a page of Parquet", "1 GiB");
  const bytes = file.read(start, end - start);
  if (crc !== undefined && crc32(bytes) !== crc >>> 0) throw new Error("a page fails its checksum");
  return bytes;
}
