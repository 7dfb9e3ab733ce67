/** The files in a ZIP archive. yauzl reads its directory, and our own decoders its entries, since yauzl knows only deflate. */
import { closeSync, openSync } from "node:fs";
import yauzl, { type Entry } from "yauzl";
import { damagedFile, unreadableFormat } from "../../errors/files.js";
import { asDamage } from "../failure.js";
import { type ByteStream, chunksOf } from "../input/bytes.js";
import { fileAccess, streamOfRange } from "../input/random-access.js";
import type { Compression } from "../input/sniff.js";
import { crc32 } from "./checksum.js";
import { decompress } from "./index.js";

export interface ZipEntry {
  readonly path: string;
  /** Reads the entry from its start. `onRead` hears of the archive's own bytes. */
  chunks(onRead: (count: number) => void): AsyncGenerator<Uint8Array>;
}

const METHODS: Readonly<Record<number, Compression | "stored">> = {
  0: "stored",
  8: "deflate",
  12: "bzip2",
  93: "zstd",
  95: "xz",
};
const OTHER_METHODS: Readonly<Record<number, string>> = { 9: "Deflate64", 14: "LZMA", 98: "PPMd" };
/** What Office's and OpenDocument's files hold. */
const DOCUMENT_PARTS = ["[Content_Types].xml", "mimetype"];
const READ_BYTES = 1 << 18;

/** An archive that has a path is opened anew for each entry, since a folder may hold more of them than may be open. */
export async function zipEntries(archive: string | number): Promise<ZipEntry[]> {
  const open = (): number => (typeof archive === "string" ? openSync(archive, "r") : archive);
  const close = (descriptor: number): void => void (descriptor !== archive && closeSync(descriptor));
  const entries = await listed(open(), close);
  if (entries.some(({ path }) => DOCUMENT_PARTS.includes(path)))
    throw unreadableFormat("a spreadsheet or another document", "save it as CSV");
  return entries.map(({ path, entry, start }) => ({
    path,
    async *chunks(onRead) {
      const descriptor = open();
      try {
        yield* checked(entry, expanded(entry, streamOfRange(fileAccess(descriptor), start, entry.compressedSize, onRead)));
      } catch (error) {
        throw asDamage("ZIP", error);
      } finally {
        close(descriptor);
      }
    },
  }));
}

async function listed(
  descriptor: number,
  close: (descriptor: number) => void,
): Promise<{ path: string; entry: Entry; start: number }[]> {
  try {
    // Names are only shown, never made into files, so those that yauzl would refuse as unsafe are decoded here.
    const zip = await yauzl.fromFdPromise(descriptor, {
      lazyEntries: true,
      autoClose: false,
      decodeStrings: false,
      validateEntrySizes: false,
    });
    const entries = [];
    for await (const entry of zip.eachEntry()) {
      const path = yauzl.getFileNameLowLevel(entry.generalPurposeBitFlag, entry.fileNameRaw, entry.extraFields, false);
      if (!path.endsWith("/"))
        entries.push({ path, entry, start: (await zip.readLocalFileHeaderPromise(entry, { minimal: true })).fileDataStart });
    }
    return entries;
  } catch (error) {
    throw asDamage("ZIP", error);
  } finally {
    close(descriptor);
  }
}

function expanded(entry: Entry, stored: ByteStream): ByteStream {
  if (entry.isEncrypted()) throw unreadableFormat("encrypted ZIP", "unpack it first");
  const method = METHODS[entry.compressionMethod];
  if (method) return method === "stored" ? stored : decompress(method, stored);
  throw unreadableFormat(
    `ZIP compressed with ${OTHER_METHODS[entry.compressionMethod] ?? `method ${entry.compressionMethod}`}`,
    "unpack it first",
  );
}

async function* checked(entry: Entry, stream: ByteStream): AsyncGenerator<Uint8Array> {
  let [checksum, size] = [0, 0];
  for await (const chunk of chunksOf(stream, READ_BYTES)) {
    checksum = crc32(chunk, checksum);
    size += chunk.length;
    yield chunk;
  }
  if (checksum !== entry.crc32 || size !== entry.uncompressedSize) throw damagedFile("ZIP", "an entry fails its checksum");
}
