import { closeSync, createReadStream, openSync, statSync } from "node:fs";
import type { Readable } from "node:stream";
import { cannotRead, noFilesFound, notOfFormat } from "../../errors/files.js";
import type { LineBatch, Table } from "../batch.js";
import { decompress } from "../codecs/index.js";
import type { ZipEntry } from "../codecs/zip.js";
import { inFile } from "../failure.js";
import { formatOfName } from "../file-names.js";
import { type ByteStream, chunkStream, fileStream, type Peeked, peek, startsWith } from "../input/bytes.js";
import { fileAccess, spool } from "../input/random-access.js";
import { ARROW_FILE_MAGIC, binaryFormatOf, compressionOf, MAGIC_BYTES } from "../input/sniff.js";
import { HIDDEN, partitionOf, type Source } from "../input/sources.js";
import { openText } from "../input/text.js";
import type { Progress, Settings } from "../options.js";
import { chooseTextFormat, readJson } from "./json/open.js";

export type Content =
  | { readonly kind: "empty" }
  | { readonly kind: "json"; readonly batches: AsyncIterable<LineBatch> }
  | { readonly kind: "table"; readonly table: Table };

/** What macOS adds to an archive. */
const RESOURCE_FOLDER = "__MACOSX";

/** Opens sources, whatever their format. The code for a format is loaded when a file first needs it. */
export class Reader {
  /** The entries of an archive join these when it is opened, just after it. */
  readonly sources: Source[];
  readonly #options: Settings;
  readonly #wantsLines: boolean;
  readonly #totalBytes: number | undefined;
  readonly #opened = new Map<Source, Content>();
  readonly #closers = new Map<Source, (() => void)[]>();
  readonly #bytesRead = new Map<Source, number>();
  readonly #entries = new Map<Source, ZipEntry>();
  /** Those that have been listed, each with the temporary file that holds it, if it came as a stream. */
  readonly #archives = new Map<Source, number | undefined>();
  #allBytesRead = 0;

  constructor(sources: readonly Source[], options: Settings, wantsLines: boolean) {
    this.sources = [...sources];
    this.#options = options;
    this.#wantsLines = wantsLines;
    const isSized = sources.every(({ size }) => size !== undefined);
    this.#totalBytes = isSized ? sources.reduce((sum, { size = 0 }) => sum + size, 0) : undefined;
  }

  get progress(): Progress {
    return { bytesRead: this.#allBytesRead, totalBytes: this.#totalBytes };
  }

  /** Gives the same content until the source is closed. */
  async open(source: Source): Promise<Content> {
    try {
      const content = this.#opened.get(source) ?? (await this.#open(source));
      this.#opened.set(source, content);
      return content;
    } catch (error) {
      throw inFile(source.name, error, cannotRead);
    }
  }

  canReopen(source: Source): boolean {
    return isRegularFile(source) || this.#entries.has(source);
  }

  /** Closes a source that is wanted again later, if it can be opened again: a folder may hold more files than may be open. */
  setAside(source: Source): void {
    if (!this.canReopen(source)) return;
    this.close(source);
    this.#count(source, -(this.#bytesRead.get(source) ?? 0));
  }

  close(source: Source): void {
    for (const close of this.#closers.get(source) ?? []) close();
    this.#closers.delete(source);
    this.#opened.delete(source);
  }

  closeAll(): void {
    for (const source of this.#closers.keys()) this.close(source);
    for (const copy of this.#archives.values()) if (copy !== undefined) closeSync(copy);
    this.#archives.clear();
  }

  async #open(source: Source): Promise<Content> {
    if (this.#archives.has(source)) return { kind: "empty" };
    const { inputFormat, encoding, delimiter, header, skipLines } = this.#options;
    const stored = await peekMagic(await this.#bytesOf(source));
    const compression = compressionOf(stored.head);
    const bytes = compression ? await peekMagic(decompress(compression, stored.stream)) : stored;
    const hasCsvOptions = delimiter !== undefined || header === false || skipLines !== undefined;
    const named = inputFormat ?? formatOfName(source.name) ?? (hasCsvOptions ? "csv" : undefined);
    const binary = binaryFormatOf(bytes.head);
    if (inputFormat && binary && binary !== "zip" && binary !== inputFormat) throw notOfFormat(`${inputFormat}, but ${binary}`);
    if (binary) return this.#openBinary(source, binary, bytes, compression !== undefined);
    if (named === "parquet" || named === "arrow") throw notOfFormat(named === "arrow" ? "Arrow" : "Parquet");

    const { head, stream } = await openText(bytes, encoding, named === "csv" || named === "tsv");
    if (head.length === 0) return { kind: "empty" };
    const format = chooseTextFormat(head, named, this.#wantsLines, this.#options);
    const warn = (message: string): void => this.#options.warnOfFile(source.name, message);
    if (format === "ndjson" || format === "json") return { kind: "json", batches: readJson(format, stream, this.#options, warn) };
    const { openCsv } = await import("./csv/read.js");
    return { kind: "table", table: await openCsv(stream, format === "tsv" ? "\t" : ",", this.#options, warn) };
  }

  async #bytesOf(source: Source): Promise<ByteStream> {
    const { origin, size } = source;
    if (typeof origin === "object") {
      const chunks = this.#entries.get(source)?.chunks((count) => this.#count(source, count)) ?? this.#counted(source, origin);
      this.#onClose(source, () => chunks.return(undefined).catch(() => {}));
      return chunkStream(chunks);
    }
    if (size !== undefined) {
      return fileStream(typeof origin === "number" ? origin : this.#openFile(source, origin), (count) =>
        this.#count(source, count),
      );
    }
    const pipe = typeof origin === "number" ? process.stdin : await openSpecialFile(origin);
    this.#onClose(source, () => pipe.destroy());
    return chunkStream(this.#counted(source, pipe));
  }

  /** All but Arrow's stream form are read from their end, so what cannot be read in place is first copied to a temporary file. */
  async #openBinary(
    source: Source,
    format: "parquet" | "arrow" | "zip",
    { head, stream }: Peeked,
    isCompressed: boolean,
  ): Promise<Content> {
    const path = isRegularFile(source) && !isCompressed ? source.origin : undefined;
    if (path !== undefined) this.#count(source, -(this.#bytesRead.get(source) ?? 0));
    if (format === "zip") return this.#openArchive(source, path ?? (await spool(stream)));
    if (format === "arrow" && path === undefined && !startsWith(head, ARROW_FILE_MAGIC))
      return { kind: "table", table: await (await import("./arrow/read.js")).openArrow(stream) };
    const descriptor = path === undefined ? await spool(stream) : openSync(path, "r");
    this.#onClose(source, () => closeSync(descriptor));
    const file = fileAccess(descriptor, path);
    const onRead = (count: number): void => this.#count(source, path === undefined ? 0 : count);
    const table =
      format === "arrow"
        ? await (await import("./arrow/read.js")).openArrow(file, { onRead })
        : (await import("./parquet/read.js")).openParquet(file, this.#options.timeZone ?? "UTC", onRead);
    return { kind: "table", table };
  }

  /** An archive has no content of its own. Its entries are read as the files of a folder are. */
  async #openArchive(source: Source, archive: string | number): Promise<Content> {
    this.#archives.set(source, typeof archive === "number" ? archive : undefined);
    const isShown = (part: string): boolean => part === "." || !(HIDDEN.test(part) || part === RESOURCE_FOLDER);
    const all = await (await import("../codecs/zip.js")).zipEntries(archive);
    const entries = all.filter(({ path }) => path.split("/").every(isShown));
    if (entries.length === 0) throw noFilesFound();
    const sources = entries.map((entry): Source => {
      const folders = entry.path.split("/").slice(0, -1);
      const origin = { [Symbol.asyncIterator]: () => entry.chunks(() => {}) };
      const member = {
        name: `${source.name}/${entry.path}`,
        origin,
        partition: [...source.partition, ...folders.flatMap(partitionOf)],
      };
      this.#entries.set(member, entry);
      return member;
    });
    const later = this.sources.splice(this.sources.indexOf(source) + 1);
    for (const next of [...sources, ...later]) this.sources.push(next);
    return { kind: "empty" };
  }

  #openFile(source: Source, path: string): number {
    const descriptor = openSync(path, "r");
    this.#onClose(source, () => closeSync(descriptor));
    return descriptor;
  }

  async *#counted(source: Source, chunks: AsyncIterable<Uint8Array | string>): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
      this.#count(source, bytes.length);
      yield bytes;
    }
  }

  #count(source: Source, count: number): void {
    this.#bytesRead.set(source, (this.#bytesRead.get(source) ?? 0) + count);
    this.#allBytesRead += count;
  }

  #onClose(source: Source, close: () => void): void {
    this.#closers.set(source, [...(this.#closers.get(source) ?? []), close]);
  }
}

function isRegularFile(source: Source): source is Source & { origin: string } {
  return typeof source.origin === "string" && source.size !== undefined;
}

function peekMagic(stream: ByteStream): Promise<Peeked> {
  return peek(stream, (head) => head.length >= MAGIC_BYTES || head.includes("\n"));
}

/** A named pipe is read as a socket is, since a plain read that waits on one would keep the process from ending. */
async function openSpecialFile(path: string): Promise<Readable> {
  if (!statSync(path).isFIFO()) return createReadStream(path);
  const { Socket } = await import("node:net");
  return new Socket({ fd: openSync(path, "r"), readable: true, writable: false });
}
