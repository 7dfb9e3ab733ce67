import { type Bounds, joinBounds } from "./bounds.js";
import { Dictionary, type DictionaryRoom } from "./dictionary.js";
import { storedWidth } from "./leaf-types.js";
import { dictionaryPage, type Indexed, indexPage, plainPage, plainSize, type WrittenPage } from "./page-writer.js";
import { bitsFor } from "./runs.js";
import type { LeafColumn } from "./schema.js";
import type { Shredded } from "./shred.js";
import type { ChunkFacts } from "./thrift.js";

/** One batch's share of a column. Another thread may have made its plain page, in case that is wanted. */
export interface ChunkPart extends Shredded {
  readonly page?: WrittenPage;
}

/** Smaller parts share a page, which compresses better. */
const LEAST_PAGE_BYTES = 16 << 10;
/** A dictionary is kept if with its indexes it is at most this share of the plain values, which compress better than indexes. */
const PAYING_SHARE = 0.8;
/** Values that were too varied for a dictionary mostly stay so. */
const GROUPS_BETWEEN_TRIES = 4;
const SAMPLE_VALUES = 256;

/** Makes the page ahead for a part that is a page by itself, and whose values seem too varied for a dictionary. */
export function withLikelyPage(part: Shredded, column: LeafColumn, room: DictionaryRoom): ChunkPart {
  const { values } = part;
  if (plainSize(values) < LEAST_PAGE_BYTES) return part;
  const [sample, count] = [new Dictionary(room.clear(), storedWidth(column.element)), Math.min(values.count, SAMPLE_VALUES)];
  sample.add({ ...values, count });
  return sample.size < 0.95 * count ? part : { ...part, page: plainPage([part], column) };
}

/** One primitive column of a row group: indexes into a dictionary for as long as that has room, and otherwise plain pages. */
export class ChunkWriter {
  readonly #column: LeafColumn;
  /** How many row groups in a row before this one had no dictionary. */
  readonly #plainGroups: number;
  #dictionary: Dictionary | undefined;
  #indexed: Indexed[] = [];
  #waiting: Shredded[] = [];
  #waitingBytes = 0;
  readonly #pages: WrittenPage[] = [];
  #bounds: Bounds | undefined;
  #heldBytes = 0;
  #plainBytes = 0;
  #entries = 0;
  #values = 0;

  /** `before` wrote the column in the last row group. */
  constructor(column: LeafColumn, room: DictionaryRoom, before?: ChunkWriter) {
    this.#column = column;
    this.#plainGroups = before && !before.#dictionary ? before.#plainGroups + 1 : 0;
    const triesDictionary = column.element.type !== "BOOLEAN" && this.#plainGroups % GROUPS_BETWEEN_TRIES === 0;
    this.#dictionary = triesDictionary ? new Dictionary(room, storedWidth(column.element)) : undefined;
  }

  /** About how much memory it takes, but for its dictionary. */
  get heldBytes(): number {
    return this.#heldBytes + this.#waitingBytes;
  }

  add(part: ChunkPart): void {
    const { definitions, repetitions, values } = part;
    this.#entries += definitions.length;
    this.#values += values.count;
    this.#plainBytes += plainSize(values);
    const indexes = this.#dictionary?.add(values);
    if (indexes) {
      this.#indexed.push({ definitions, repetitions, indexes });
      this.#heldBytes += definitions.byteLength + repetitions.byteLength + indexes.byteLength;
    } else {
      this.#dropDictionary();
      this.#addPlain(part);
    }
  }

  /** `start` is where the chunk goes in the file. */
  finish(start: number): { bytes: Uint8Array[]; facts: ChunkFacts } {
    const [column, dictionary, pages] = [this.#column, this.#dictionary, this.#pages];
    const indexBytes = (this.#values * bitsFor(dictionary?.size ?? 0)) / 8;
    const pays = dictionary && plainSize(dictionary.values) + indexBytes < PAYING_SHARE * this.#plainBytes;
    if (pays) {
      this.#addPage(dictionaryPage(dictionary.values, column));
      this.#addPage(indexPage(this.#indexed, dictionary.size, column));
    } else {
      this.#dropDictionary();
      this.#endPage();
    }
    const facts = {
      column,
      start,
      dictionaryBytes: pays ? pages[0].bytes.length : 0,
      storedBytes: pages.reduce((sum, { bytes }) => sum + bytes.length, 0),
      expandedBytes: pages.reduce((sum, { expandedBytes }) => sum + expandedBytes, 0),
      entries: this.#entries,
      nulls: this.#entries - this.#values,
      bounds: this.#bounds,
    };
    return { bytes: pages.map(({ bytes }) => bytes), facts };
  }

  #dropDictionary(): void {
    const dictionary = this.#dictionary;
    if (!dictionary) return;
    this.#dictionary = undefined;
    this.#heldBytes = 0;
    for (const { indexes, ...levels } of this.#indexed.splice(0))
      this.#addPlain({ ...levels, values: dictionary.valuesAt(indexes) });
  }

  #addPlain(part: ChunkPart): void {
    const size = plainSize(part.values);
    if (size >= LEAST_PAGE_BYTES) {
      this.#endPage();
      this.#addPage(part.page ?? plainPage([part], this.#column));
      return;
    }
    this.#waiting.push(part);
    this.#waitingBytes += size + part.definitions.byteLength + part.repetitions.byteLength;
    if (this.#waitingBytes >= 4 * LEAST_PAGE_BYTES) this.#endPage();
  }

  #endPage(): void {
    if (this.#waiting.length > 0) this.#addPage(plainPage(this.#waiting.splice(0), this.#column));
    this.#waitingBytes = 0;
  }

  #addPage(page: WrittenPage): void {
    this.#pages.push({ ...page, bounds: undefined });
    this.#bounds = joinBounds(this.#bounds, page.bounds, this.#column.element);
    this.#heldBytes += page.bytes.length;
  }
}
