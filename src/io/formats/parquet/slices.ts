import type { Vector } from "../../../runtime/vectors/vector.js";
import { asDamage } from "../../failure.js";
import type { RandomAccess } from "../../input/random-access.js";
import type { Arena } from "../../vectors/arena.js";
import { uuidVariantDecoding } from "../../vectors/decodings.js";
import { assemble } from "./assemble.js";
import { inCalendar, type LegacyCalendar } from "./calendar.js";
import { type Chunk, ColumnReader } from "./column.js";
import { type Field, leavesOf } from "./fields.js";
import { leafDecoding } from "./leaf-types.js";
import { loadExpander } from "./page-content.js";

/** Some rows of a row group, described as plain data so that any thread can read them. */
export interface ParquetSlice {
  /** The same for all slices of one reading of one row group. */
  readonly group: number;
  readonly start: number;
  readonly length: number;
  readonly fields: readonly Field[];
  /** By the position of their column in the file. */
  readonly chunks: ReadonlyMap<number, Chunk>;
  readonly calendar: LegacyCalendar;
}

/** Keeps its place in a row group from one slice to the next. */
export class ParquetSliceReader {
  readonly #columns = new Map<number, ColumnReader>();
  #group: number | undefined;
  #row = 0;
  readonly #arena: Arena | undefined;

  /** With an `arena`, a slice's vectors last only until the next is read. */
  constructor(arena?: Arena) {
    this.#arena = arena;
  }

  async read(file: RandomAccess, slice: ParquetSlice): Promise<Vector[]> {
    try {
      if (slice.group !== this.#group || slice.start < this.#row) await this.#enter(slice);
      for (const column of this.#columns.values()) column.skip(file, slice.start - this.#row);
      this.#row = slice.start + slice.length;
      this.#arena?.clear();
      const entries = new Map(Array.from(this.#columns, ([position, column]) => [position, column.read(file, slice.length)]));
      return slice.fields.map((field) => assemble(field, entries));
    } catch (error) {
      this.#group = undefined;
      throw asDamage("Parquet", error);
    }
  }

  async #enter({ group, fields, chunks, calendar }: ParquetSlice): Promise<void> {
    this.#columns.clear();
    for (const field of fields.flatMap(leavesOf)) {
      const { element } = field.leaf;
      const decoding =
        field.type.kind === "variant" ? uuidVariantDecoding() : inCalendar(leafDecoding(element), element, calendar);
      const chunk = chunks.get(field.leaf.column) as Chunk;
      this.#columns.set(
        field.leaf.column,
        new ColumnReader(field, decoding, chunk, await loadExpander(chunk.codec), this.#arena?.allocate),
      );
    }
    [this.#group, this.#row] = [group, 0];
  }
}
