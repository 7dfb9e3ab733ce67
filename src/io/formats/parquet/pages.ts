import { gunzipSync } from "node:zlib";
import type { ColumnMetaData, Compressors, SchemaTree } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { decompressPage, readDataPage, readDataPageV2 } from "hyparquet/src/datapage.js";
import { readPlain } from "hyparquet/src/plain.js";
import { getMaxDefinitionLevel } from "hyparquet/src/schema.js";
import type { ColumnDecoder, DataReader, PageHeader } from "hyparquet/src/types.js";
import type { Decoding } from "../../stored-values.js";

export type ReadRange = (position: number, length: number) => Uint8Array<ArrayBuffer>;

const USUAL_HEADER_BYTES = 1024;
let compressors: Compressors | undefined;

/** The other codecs need Wasm and much code, so they are loaded only for a file that uses one. */
export async function loadCodec(codec: string): Promise<void> {
  if (codec === "UNCOMPRESSED" || codec === "SNAPPY") return;
  compressors ??= {
    ...(await import("hyparquet-compressors")).compressors,
    SNAPPY: undefined,
    GZIP: (bytes) => gunzipSync(bytes),
  };
}

/**
 * Steps through the entries of one primitive column, holding one page at a time. Hyparquet's own reader holds a whole
 * row group, which Spark makes 128 MB before it is decompressed.
 */
export class LeafCursor {
  /** The levels of the current entry: how much of its path is not null, and at which list it repeats. */
  definition = 0;
  repetition = 0;
  /** The size of the values taken so far, roughly. */
  weight = 0;
  readonly path: readonly string[];
  readonly #schemaPath: SchemaTree[];
  readonly #maxDefinition: number;
  readonly #decode: (stored: never) => unknown;
  readonly #read: ReadRange;
  #decoder!: ColumnDecoder;
  #position = 0;
  #entriesLeft = 0;
  #dictionary: unknown[] = [];
  #page: Page = { entries: 0, dataPage: [], repetitionLevels: [], usesDictionary: false };
  #entry = 0;
  #value = 0;

  constructor(schemaPath: SchemaTree[], { decode = (stored) => stored }: Decoding, read: ReadRange) {
    this.path = schemaPath[schemaPath.length - 1].path;
    this.#schemaPath = schemaPath;
    this.#maxDefinition = getMaxDefinitionLevel(schemaPath);
    this.#decode = decode;
    this.#read = read;
  }

  /** Moves to the start of this column's chunk in a row group. */
  start({ type, codec, num_values, dictionary_page_offset, data_page_offset }: ColumnMetaData): void {
    const schemaPath = this.#schemaPath;
    this.#decoder = { type, codec, schemaPath, element: schemaPath[schemaPath.length - 1].element, compressors } as ColumnDecoder;
    this.#position = Number(dictionary_page_offset || data_page_offset);
    this.#entriesLeft = Number(num_values);
    this.#entry = this.#page.entries;
    this.#arrive();
  }

  take(): unknown {
    if (this.#entriesLeft-- <= 0) throw new Error("a column has fewer values than its row group has rows");
    let value: unknown = null;
    if (this.definition === this.#maxDefinition) {
      const stored = this.#page.dataPage[this.#value++];
      value = this.#page.usesDictionary ? this.#dictionary[stored as number] : this.#decode(stored as never);
      if (value === undefined) throw new Error("a page has fewer values than it declares");
    }
    this.weight += typeof value === "string" || value instanceof Uint8Array ? value.length : 8;
    this.#entry++;
    this.#arrive();
    return value;
  }

  #arrive(): void {
    while (this.#entriesLeft > 0 && this.#entry === this.#page.entries) this.#readPage();
    this.definition = this.#page.definitionLevels?.[this.#entry] ?? this.#maxDefinition;
    this.repetition = this.#page.repetitionLevels[this.#entry] ?? 0;
  }

  #readPage(): void {
    const header = this.#readHeader();
    const stored = this.#read(this.#position, header.compressed_page_size);
    this.#position += header.compressed_page_size;
    if (stored.length < header.compressed_page_size) throw new Error("a page runs past the end of the file");
    const { type, element, codec } = this.#decoder;
    const inflate = (): Uint8Array => decompressPage(stored, header.uncompressed_page_size, codec, compressors);
    const { dictionary_page_header: dictionary, data_page_header: first, data_page_header_v2: second } = header;
    const data = first ?? second;
    if (dictionary) {
      const values: ArrayLike<unknown> = readPlain(readerOf(inflate()), type, dictionary.num_values, element.type_length);
      this.#dictionary = Array.from(values, (value) => this.#decode(value as never));
    } else if (data) {
      const levelsAndValues = first
        ? readDataPage(inflate(), first, this.#decoder)
        : readDataPageV2(stored, header, this.#decoder);
      this.#page = { ...levelsAndValues, entries: data.num_values, usesDictionary: data.encoding.endsWith("_DICTIONARY") };
      this.#entry = 0;
      this.#value = 0;
    } else if (header.type !== "INDEX_PAGE") throw new Error("a page has no known type");
  }

  /** A header does not state its length, and its statistics may be long. */
  #readHeader(): PageHeader {
    for (let length = USUAL_HEADER_BYTES; ; length *= 16) {
      const bytes = this.#read(this.#position, length);
      const isAll = bytes.length < length;
      const reader = readerOf(bytes);
      try {
        const header = parquetHeader(reader);
        if (reader.offset >= bytes.length) throw new RangeError("a page's header runs past the end of the file");
        this.#position += reader.offset;
        return header;
      } catch (error) {
        if (isAll || !(error instanceof RangeError)) throw error;
      }
    }
  }
}

interface Page {
  readonly entries: number;
  readonly usesDictionary: boolean;
  /** Empty where no entry is null. */
  readonly definitionLevels?: readonly number[];
  readonly repetitionLevels: readonly number[];
  readonly dataPage: ArrayLike<unknown>;
}

function readerOf({ buffer, byteOffset, length }: Uint8Array): DataReader {
  return { view: new DataView(buffer, byteOffset, length), offset: 0 };
}
