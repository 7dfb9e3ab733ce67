import { allPresent, makeVector } from "../../../runtime/vectors/vector.js";
import { BinaryType } from "../../../types/data-type.js";
import * as layout from "../../kernel/layout.js";
import { Scratch } from "../../kernel/scratch.js";
import { bytesOf } from "../../vectors/numbers.js";
import { gather } from "../../vectors/rearrange.js";
import type { PlainValues } from "./shred.js";

const FIRST_ENTRIES = 1 << 7;
const MAX_ENTRIES = 1 << 15;
const GROWTH = 4;
const MAX_BYTES = 8 << 20;
/** A dictionary grows past this only if some of its values have come again. */
const TRIAL_BYTES = 2 << 20;
const LEAST_REPEATED_SHARE = 0.05;

/** The memory that the dictionaries of a row group share, in a kernel of their own. Nothing in it is freed until all is. */
export class DictionaryRoom extends Scratch {
  #staging = { at: 0, size: 0 };

  override clear(): this {
    this.#staging = { at: 0, size: 0 };
    return super.clear();
  }

  /** Room that lasts until this is next called. */
  stage(size: number): number {
    if (size > this.#staging.size) this.#staging = { at: this.reserve(2 * size), size: 2 * size };
    return this.#staging.at;
  }
}

/** The distinct values of a column in one row group. */
export class Dictionary {
  readonly #room: DictionaryRoom;
  readonly #width: number;
  #table: number;
  #valuesSeen = 0;

  /** `width` is that of every value, if they have just one. */
  constructor(room: DictionaryRoom, width = 0) {
    this.#room = room;
    this.#width = width;
    this.#table = this.#newTable(FIRST_ENTRIES, 16 * FIRST_ENTRIES);
  }

  get size(): number {
    return this.#word(layout.TABLE_SIZE);
  }

  /** A view, which lasts until any dictionary in the room is next added to. */
  get values(): PlainValues {
    const { offsets, values } = this.#entries();
    return { count: this.size, bytes: values, offsets: this.#width === 0 ? offsets : undefined };
  }

  /** Gives the index of each value, or `undefined` if they do not all fit. */
  add({ count, bytes, offsets }: PlainValues): Uint16Array | undefined {
    const room = this.#room;
    const indexes = room.stage(8 * count + 4 + bytes.length);
    const [ends, values] = [indexes + 4 * count, indexes + 8 * count + 4];
    room.bytes.set(bytes, values);
    if (offsets) room.bytes.set(bytesOf(offsets.subarray(0, count + 1)), ends);
    for (let done = 0; ; ) {
      done = room.kernel.indexValues(this.#table, values, ends, this.#width, done, count, indexes);
      if (done === count) break;
      if (!this.#grow(offsets ? offsets[done + 1] - offsets[done] : this.#width, this.#valuesSeen + done)) return undefined;
    }
    this.#valuesSeen += count;
    return new Uint16Array(room.bytes.buffer, indexes, count).slice();
  }

  /** The values that `add` gave these indexes for. */
  valuesAt(indexes: Uint16Array): PlainValues {
    const { offsets, values } = gather(BinaryType(), makeVector(allPresent(this.size), this.#entries()), new Int32Array(indexes));
    return { count: indexes.length, bytes: values as Uint8Array, offsets: this.#width === 0 ? offsets : undefined };
  }

  #word(which: number): number {
    return this.#room.words[this.#table / 4 + which];
  }

  #entries(): { offsets: Int32Array; values: Uint8Array } {
    const [first, start] = [this.#word(layout.TABLE_OFFSETS) / 4, this.#word(layout.TABLE_BYTES)];
    const offsets = this.#room.words.subarray(first, first + this.size + 1);
    return { offsets, values: this.#room.bytes.subarray(start, start + offsets[this.size]) };
  }

  #newTable(entries: number, bytes: number): number {
    const room = this.#room;
    const slotBytes = 2 * layout.SLOTS_AN_ENTRY * entries;
    const [table, slots, offsets, values] = [4 * layout.TABLE_WORDS, slotBytes, 4 * entries + 4, bytes].map((size) =>
      room.reserve(size),
    );
    room.bytes.fill(0, slots, offsets + 4);
    room.words.set([0, entries, bytes, slots, offsets, values], table / 4);
    return table;
  }

  /** Moves to a table with room for one more value of this length, unless the dictionary is no longer worth having. */
  #grow(length: number, valuesSeen: number): boolean {
    const { size } = this;
    const needed = this.#entries().values.length + length;
    const repeats = size < (1 - LEAST_REPEATED_SHARE) * valuesSeen;
    if (size === MAX_ENTRIES || needed > (repeats ? MAX_BYTES : TRIAL_BYTES)) return false;
    const [entries, bytes] = [this.#word(layout.TABLE_ENTRY_ROOM), this.#word(layout.TABLE_BYTES_ROOM)];
    const [offsets, values] = [this.#word(layout.TABLE_OFFSETS), this.#word(layout.TABLE_BYTES)];
    // The old slots take the indexes, which are not wanted.
    const spent = this.#word(layout.TABLE_SLOTS);
    this.#table = this.#newTable(size === entries ? GROWTH * entries : entries, Math.max(bytes, 2 * needed));
    this.#room.kernel.indexValues(this.#table, values, offsets, 0, 0, size, spent);
    return true;
  }
}
