import type { CompressionCodec, Encoding } from "hyparquet";
import type { Vector } from "../../../runtime/vectors/vector.js";
import { BATCH_ROWS } from "../../batch.js";
import type { RandomAccess } from "../../input/random-access.js";
import type { Allocate } from "../../vectors/arena.js";
import type { Decoding } from "../../vectors/decodings.js";
import { concat, nulls } from "../../vectors/rearrange.js";
import type { Leaf } from "./fields.js";
import { AS_IT_IS, type Expander, PageContent } from "./page-content.js";
import { dictionaryValues, storedValues, type TakeValues } from "./page-values.js";
import { type Page, pageAt, storedBytes } from "./pages.js";
import { bitsFor, readRuns } from "./runs.js";

/** One primitive column's part of a row group. */
export interface Chunk {
  readonly start: number;
  readonly entries: number;
  readonly codec: CompressionCodec;
}

export interface Entries {
  readonly definitions: Uint16Array;
  readonly repetitions: Uint16Array;
  /** Those that are not null. */
  readonly values: Vector;
}

/** Steps through a chunk, holding one page at a time. Hyparquet's own reader holds a whole row group, as JavaScript values. */
export class ColumnReader {
  readonly #field: Leaf;
  readonly #decoding: Decoding;
  readonly #expand: Expander;
  readonly #allocate: Allocate | undefined;
  #position: number;
  /** Those of the pages that are not yet opened. */
  #entriesLeft: number;
  #dictionary: Vector;
  /** The levels of what is left of the open page. */
  #definitions: Uint16Array = new Uint16Array(0);
  #repetitions: Uint16Array = new Uint16Array(0);
  #take: TakeValues;

  constructor(field: Leaf, decoding: Decoding, chunk: Chunk, expand: Expander, allocate?: Allocate) {
    this.#allocate = allocate;
    this.#field = field;
    this.#decoding = decoding;
    this.#expand = expand;
    this.#position = chunk.start;
    this.#entriesLeft = chunk.entries;
    this.#dictionary = nulls(field.type, 0);
    this.#take = (count) => nulls(field.type, count);
  }

  read(file: RandomAccess, rows: number): Entries {
    const parts: Entries[] = [];
    // A row of lists may go on in the next page, so it ends only where another starts.
    for (let rowsLeft = rows, isDone = rows === 0; !isDone; ) {
      if (this.#definitions.length === 0 && this.#entriesLeft <= 0 && rowsLeft === 0) break;
      while (this.#definitions.length === 0) this.#open(file, this.#nextPage(file));
      const repetitions = this.#repetitions;
      let end = this.#field.depth === 0 ? Math.min(rowsLeft, repetitions.length) : 0;
      rowsLeft -= end;
      for (; end < repetitions.length && (rowsLeft > 0 || repetitions[end] > 0); end++) if (repetitions[end] === 0) rowsLeft--;
      isDone = end < repetitions.length || (rowsLeft === 0 && this.#field.depth === 0);
      if (end > 0) parts.push(this.#takeEntries(end));
    }
    const all = <Part extends keyof Entries>(part: Part): Entries[Part][] => parts.map((entries) => entries[part]);
    const values = concat(this.#field.type, all("values"));
    return { definitions: joinLevels(all("definitions")), repetitions: joinLevels(all("repetitions")), values };
  }

  /** Passes over the rows that other threads read, and over whole pages by their headers where those count rows. */
  skip(file: RandomAccess, rows: number): void {
    const isFlat = this.#field.depth === 0;
    for (let rowsLeft = rows; rowsLeft > 0; ) {
      const held = this.#definitions.length;
      if (isFlat && held === 0) {
        const page = this.#nextPage(file);
        if (entriesIn(page) > rowsLeft || page.dictionary_page_header) this.#open(file, page);
        else rowsLeft -= entriesIn(page);
      } else if (isFlat && held <= rowsLeft) {
        this.#definitions = new Uint16Array(0);
        rowsLeft -= held;
      } else {
        this.read(file, Math.min(rowsLeft, BATCH_ROWS));
        rowsLeft -= BATCH_ROWS;
      }
    }
  }

  #takeEntries(count: number): Entries {
    const [definitions, repetitions] = [this.#definitions.subarray(0, count), this.#repetitions.subarray(0, count)];
    this.#definitions = this.#definitions.subarray(count);
    this.#repetitions = this.#repetitions.subarray(count);
    const present = countOf(definitions, this.#field.present);
    return { definitions, repetitions, values: present === 0 ? nulls(this.#field.type, 0) : this.#take(present) };
  }

  #nextPage(file: RandomAccess): Page {
    if (this.#entriesLeft <= 0) throw new Error("a column has fewer values than its row group has rows");
    const page = pageAt(file, this.#position);
    this.#position = page.end;
    this.#entriesLeft -= entriesIn(page);
    if (this.#entriesLeft < 0) throw new Error("a page has more values than its column");
    return page;
  }

  #open(file: RandomAccess, page: Page): void {
    const { dictionary_page_header: dictionary, data_page_header: first, data_page_header_v2: second } = page;
    const stored = storedBytes(file, page);
    const [repetitionBytes, definitionBytes] = [
      second?.repetition_levels_byte_length ?? 0,
      second?.definition_levels_byte_length ?? 0,
    ];
    const levelBytes = repetitionBytes + definitionBytes;
    const expand = second?.is_compressed === false ? AS_IT_IS : this.#expand;
    const content = new PageContent(expand, stored.subarray(levelBytes), page.uncompressed_page_size - levelBytes);
    const { depth, present } = this.#field;
    if (dictionary) {
      const count = dictionary.num_values;
      this.#dictionary = storedValues(content, count, "PLAIN", this.#field.leaf.element, this.#decoding)(count);
    } else if (first) {
      this.#repetitions = sizedLevels(content, depth, first.num_values, first.repetition_level_encoding);
      this.#definitions = sizedLevels(content, present, first.num_values, first.definition_level_encoding);
      this.#openValues(content, first.encoding);
    } else if (second) {
      this.#repetitions = readRuns(stored.subarray(0, repetitionBytes), bitsFor(depth), new Uint16Array(second.num_values));
      this.#definitions = readRuns(
        stored.subarray(repetitionBytes, levelBytes),
        bitsFor(present),
        new Uint16Array(second.num_values),
      );
      this.#openValues(content, second.encoding);
    } else if (page.type !== "INDEX_PAGE") throw new Error("a page has no known type");
  }

  #openValues(content: PageContent, encoding: Encoding): void {
    const total = countOf(this.#definitions, this.#field.present);
    this.#take = encoding?.endsWith("_DICTIONARY")
      ? dictionaryValues(content, total, this.#decoding, this.#dictionary)
      : storedValues(content, total, encoding, this.#field.leaf.element, this.#decoding, this.#allocate);
  }
}

function entriesIn(page: Page): number {
  return (page.data_page_header ?? page.data_page_header_v2)?.num_values ?? 0;
}

function sizedLevels(content: PageContent, greatest: number, count: number, encoding: Encoding): Uint16Array {
  const [bits, levels] = [bitsFor(greatest), new Uint16Array(count)];
  if (bits === 0) return levels;
  if (encoding !== "BIT_PACKED") return readRuns(content.takeSized(), bits, levels);
  // The first writers packed levels with no runs, and with the highest bit first.
  const bytes = content.take(Math.ceil((count * bits) / 8));
  for (let bit = 0; bit < count * bits; bit++) {
    const index = Math.floor(bit / bits);
    levels[index] = 2 * levels[index] + ((bytes[bit >> 3] >> (7 - (bit & 7))) & 1);
  }
  return levels;
}

function countOf(levels: Uint16Array, level: number): number {
  let count = 0;
  for (let index = 0; index < levels.length; index++) count += Number(levels[index] === level);
  return count;
}

function joinLevels(parts: readonly Uint16Array[]): Uint16Array {
  if (parts.length === 1) return parts[0];
  const joined = new Uint16Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}
