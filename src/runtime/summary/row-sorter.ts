import type { DataType } from "../../types/data-type.js";
import type { Value } from "../../types/value.js";
import { type Codec, codecOf } from "./codecs.js";
import type { Memory } from "./memory.js";
import { convertedRows } from "./origins.js";
import { LINE_WORDS, MOST_PREFETCHED, prefetch, scratchPlaces } from "./prefetch.js";
import { sortKeys } from "./radix-sort.js";
import { readColumn, readCompacts } from "./read-column.js";
import type { BeginSummary, ColumnOrigin, Direction, Ordering, Part, Summary } from "./summary.js";
import { WordReader } from "./word-reader.js";
import { compareWords, Words } from "./words.js";

/** A row is its length, its key's length, its key and then its other values. The lengths leave out these two words. */
const HEADER = 2;
/** Under a limit, the rows are cut back to it each time that they pass it by as many again, or by this many. */
const LEAST_SURPLUS = 256;

interface StoredColumn extends Direction {
  readonly codec: Codec;
}

/** `limit` is how many of the first rows are wanted. */
export function rowSorter(keys: readonly Ordering[], carried: readonly DataType[], limit: number): BeginSummary {
  const columns = [
    ...keys.map(({ type, ...direction }) => ({ codec: codecOf(type), ...direction })),
    ...carried.map((type) => ({ codec: codecOf(type), isDescending: false, nullsFirst: true })),
  ];
  return (memory) => new RowSorter(columns, keys.length, limit, memory);
}

/** The sort of generated code, which writes a row's key, and then its other values only if the key is admitted. */
export class RowSorter implements Summary {
  readonly #columns: readonly StoredColumn[];
  readonly #keyCount: number;
  readonly #limit: number;
  readonly #memory: Memory;
  #words: Words;
  /** Where the rows move when they are cut back to the limit. */
  #spare: Words;
  /** Where each row's key starts. */
  #places = new Int32Array(0);
  #size = 0;
  #kept = 0;
  /** The place of the key that a new row must beat, once the limit has cut any row off. */
  #worst = -1;

  constructor(columns: readonly StoredColumn[], keyCount: number, limit: number, memory: Memory) {
    this.#keyCount = keyCount;
    this.#columns = columns;
    this.#limit = limit;
    this.#memory = memory;
    this.#words = new Words(memory);
    this.#spare = new Words(memory);
  }

  beginKey(): Words {
    this.#words.end = this.#kept + HEADER;
    return this.#words;
  }

  /** Ends the key, and says whether its row may be among the first. */
  admits(): boolean {
    const { array, end } = this.#words;
    const place = this.#kept + HEADER;
    array[place - 1] = end - place;
    return this.#worst < 0 ? this.#limit > 0 : compareWords(array, place, array, this.#worst, end - place) < 0;
  }

  /** Ends a row that was admitted. Until now it has left no trace. */
  keep(): void {
    const { array, end } = this.#words;
    const place = this.#kept + HEADER;
    array[this.#kept] = end - place;
    this.#places = this.#memory.grown(this.#places, this.#size + 1);
    this.#places[this.#size++] = place;
    this.#kept = end;
    if (this.#size >= this.#limit + Math.max(this.#limit, LEAST_SURPLUS)) this.#cutBack();
  }

  part(): Int32Array {
    if (this.#size > this.#limit) this.#cutBack();
    return this.#words.array.slice(0, this.#kept);
  }

  merge(part: Part): void {
    const rows = part as Int32Array;
    for (let place = HEADER; place < rows.length; place += rows[place - HEADER] + HEADER) {
      const keyEnd = place + rows[place - 1];
      const words = this.beginKey();
      words.copy(rows, place, keyEnd);
      if (!this.admits()) continue;
      words.copy(rows, keyEnd, place + rows[place - HEADER]);
      this.keep();
    }
  }

  takeOver(earlier: this, origins: readonly ColumnOrigin[]): void {
    if (origins.every(({ position, convert }, index) => position === index && !convert)) {
      [this.#words, this.#spare, this.#places] = [earlier.#words, earlier.#spare, earlier.#places];
      [this.#size, this.#kept, this.#worst] = [earlier.#size, earlier.#kept, earlier.#worst];
      return;
    }
    for (const row of convertedRows(earlier.#size, (start, end) => earlier.columns(start, end, readColumn), origins))
      this.#add(row);
    for (const array of [earlier.#words.array, earlier.#spare.array, earlier.#places]) this.#memory.free(array);
  }

  close(): number {
    sortKeys(this.#words.array, this.#places.subarray(0, this.#size), this.#memory);
    this.#size = Math.min(this.#size, this.#limit);
    return this.#size;
  }

  columns(start: number, end: number, read = readCompacts): Value[][] {
    const places = this.#places.slice(start, end);
    this.#prefetch(places);
    const reader = new WordReader(this.#words.array);
    return this.#columns.map(({ codec, isDescending }) => {
      reader.mask = isDescending ? -1 : 0;
      return read(reader, codec, places);
    });
  }

  /** Fetches each row's start, and then a word of each further line of the cache that it lies in. */
  #prefetch(places: Int32Array): void {
    const { array } = this.#words;
    prefetch(array, places, places.length);
    let count = 0;
    for (const place of places) {
      for (let at = place + array[place - HEADER] - 1; at > place; at -= LINE_WORDS) {
        scratchPlaces[count++] = at;
        if (count < MOST_PREFETCHED) continue;
        prefetch(array, scratchPlaces, count);
        count = 0;
      }
    }
    prefetch(array, scratchPlaces, count);
  }

  #add(row: readonly Value[]): void {
    const words = this.beginKey();
    for (const [index, { codec, isDescending, nullsFirst }] of this.#columns.entries()) {
      const start = words.end;
      codec.write(words, row[index]);
      words.turn(start, isDescending, nullsFirst);
      if (index === this.#keyCount - 1 && !this.admits()) return;
    }
    this.keep();
  }

  #cutBack(): void {
    this.close();
    const old = this.#words.array;
    const words = this.#spare;
    words.end = 0;
    for (let row = 0; row < this.#size; row++) {
      const start = this.#places[row] - HEADER;
      this.#places[row] = words.end + HEADER;
      words.copy(old, start, start + HEADER + old[start]);
    }
    this.#spare = this.#words;
    this.#words = words;
    this.#kept = words.end;
    this.#worst = this.#places[this.#size - 1];
  }
}
