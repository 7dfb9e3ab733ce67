import { closeSync, createReadStream, openSync, statSync } from "node:fs";
import type { Readable } from "node:stream";
import { cannotRead, notOfFormat } from "../../errors/files.js";
import type { LineBatch, Table } from "../batch.js";
import { inFile } from "../failure.js";
import { formatOfName } from "../file-names.js";
import { type ByteStream, chunkStream, fileStream, type Peeked, peek, startsWith } from "../input/bytes.js";
import { binaryFormatOf, GZIP_MAGIC } from "../input/sniff.js";
import type { Source } from "../input/sources.js";
import { openText } from "../input/text.js";
import type { Progress, Settings } from "../options.js";
import { chooseTextFormat, readJson } from "./json/open.js";

export type Content =
  | { readonly kind: "empty" }
  | { readonly kind: "json"; readonly batches: AsyncIterable<LineBatch> }
  | { readonly kind: "table"; readonly table: Table };

const MAGIC_BYTES = 8;

/** Opens sources, whatever their format. The code for a format is loaded when a file first needs it. */
export class Reader {
  readonly sources: readonly Source[];
  readonly #options: Settings;
  readonly #wantsLines: boolean;
  readonly #totalBytes: number | undefined;
  readonly #opened = new Map<Source, Content>();
  readonly #closers = new Map<Source, (() => void)[]>();
  readonly #bytesRead = new Map<Source, number>();
  #allBytesRead = 0;

  constructor(sources: readonly Source[], options: Settings, wantsLines: boolean) {
    this.sources = sources;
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

  /** Closes a source that is wanted again later, if it can be opened again: a folder may hold more files than may be open. */
  setAside(source: Source): void {
    if (typeof source.origin !== "string" || source.size === undefined) return;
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
  }

  async #open(source: Source): Promise<Content> {
    const { inputFormat, encoding } = this.#options;
    const stored = await peekMagic(await this.#bytesOf(source));
    const isZipped = startsWith(stored.head, GZIP_MAGIC);
    const bytes = isZipped ? await peekMagic((await import("../input/gzip.js")).gunzip(stored.stream)) : stored;
    const named = inputFormat ?? formatOfName(source.name);
    const binary = binaryFormatOf(bytes.head);
    if (inputFormat && binary && binary !== inputFormat) throw notOfFormat(`${inputFormat}, but ${binary}`);
    if (binary === "parquet") return { kind: "table", table: await this.#openParquet(source, bytes.stream, isZipped) };
    if (binary === "arrow") return { kind: "table", table: await (await import("./arrow/read.js")).openArrow(bytes.stream) };
    if (named === "parquet" || named === "arrow") throw notOfFormat(named === "arrow" ? "Arrow" : "Parquet");

    const { head, stream } = await openText(bytes, encoding);
    if (head.length === 0) return { kind: "empty" };
    const format = chooseTextFormat(head, named, this.#wantsLines, this.#options);
    const warn = (message: string): void => this.#options.warn(`${source.name}: ${message}`);
    if (format === "ndjson" || format === "json") return { kind: "json", batches: readJson(format, stream, this.#options, warn) };
    const { openCsv } = await import("./csv/read.js");
    return { kind: "table", table: await openCsv(stream, format === "tsv" ? "\t" : ",", warn) };
  }

  async #bytesOf(source: Source): Promise<ByteStream> {
    const { origin, size } = source;
    if (typeof origin === "object") {
      const chunks = this.#counted(source, origin);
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

  /** Parquet is read from its end, so what cannot be read in place is first copied to a temporary file. */
  async #openParquet(source: Source, stream: ByteStream, isZipped: boolean): Promise<Table> {
    const { openParquet, spool } = await import("./parquet/read.js");
    if (typeof source.origin === "string" && source.size !== undefined && !isZipped) {
      this.#count(source, -(this.#bytesRead.get(source) ?? 0));
      return openParquet(this.#openFile(source, source.origin), (count) => this.#count(source, count));
    }
    const descriptor = await spool(stream);
    this.#onClose(source, () => closeSync(descriptor));
    return openParquet(descriptor, () => {});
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

function peekMagic(stream: ByteStream): Promise<Peeked> {
  return peek(stream, (head) => head.length >= MAGIC_BYTES || head.includes("\n"));
}

/** A named pipe is read as a socket is, since a plain read that waits on one would keep the process from ending. */
async function openSpecialFile(path: string): Promise<Readable> {
  if (!statSync(path).isFIFO()) return createReadStream(path);
  const { Socket } = await import("node:net");
  return new Socket({ fd: openSync(path, "r"), readable: true, writable: false });
}
