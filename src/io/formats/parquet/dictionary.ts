import { viewOf } from "../../vectors/numbers.js";
import { copyBytes } from "../../vectors/rearrange.js";
import type { PlainValues } from "./shred.js";

const MAX_ENTRIES = 1 << 15;
const MAX_BYTES = 16 << 20;
const FIRST_ENTRIES = 64;
const SLOTS_AN_ENTRY = 4;

/** The distinct values of a column in one row group, in a hash table over their bytes. */
export class Dictionary {
  size = 0;
  readonly #width: number | undefined;
  #bytes = new Uint8Array(8 * FIRST_ENTRIES);
  #view = viewOf(this.#bytes);
  #offsets = new Int32Array(FIRST_ENTRIES + 1);
  #hashes = new Int32Array(FIRST_ENTRIES);
  /** Each holds an entry's index plus one, or 0. */
  #slots = new Uint16Array(SLOTS_AN_ENTRY * FIRST_ENTRIES);

  /** `width` is that of every value, if they have just one. */
  constructor(width: number | undefined) {
    this.#width = width;
  }

  get byteLength(): number {
    return this.#offsets[this.size];
  }

  get values(): PlainValues {
    const offsets = this.#width === undefined ? this.#offsets.subarray(0, this.size + 1) : undefined;
    return { count: this.size, bytes: this.#bytes.subarray(0, this.byteLength), offsets };
  }

  /** Gives the index of each value, or `undefined` if they do not all fit. */
  add({ count, bytes, offsets }: PlainValues): Uint16Array | undefined {
    const [view, width, indexes] = [viewOf(bytes), this.#width ?? 0, new Uint16Array(count)];
    for (let position = 0, start = 0; position < count; position++) {
      const end = offsets ? offsets[position + 1] : start + width;
      const hash = hashOf(view, start, end);
      const slots = this.#slots;
      let slot = hash & (slots.length - 1);
      let index = slots[slot] - 1;
      while (index >= 0 && !(this.#hashes[index] === hash && this.#holds(index, view, start, end))) {
        slot = (slot + 1) & (slots.length - 1);
        index = slots[slot] - 1;
      }
      if (index < 0) {
        if (this.size === MAX_ENTRIES || this.byteLength + end - start > MAX_BYTES) return undefined;
        index = this.size;
        slots[slot] = index + 1;
        this.#append(bytes, start, end, hash);
      }
      indexes[position] = index;
      start = end;
    }
    return indexes;
  }

  /** The values that `add` gave these indexes for. */
  valuesAt(indexes: Uint16Array): PlainValues {
    const [from, offsets] = [this.#offsets, new Int32Array(indexes.length + 1)];
    for (let at = 0; at < indexes.length; at++) offsets[at + 1] = offsets[at] + from[indexes[at] + 1] - from[indexes[at]];
    const bytes = new Uint8Array(offsets[indexes.length]);
    for (let at = 0; at < indexes.length; at++)
      copyBytes(this.#bytes, from[indexes[at]], from[indexes[at] + 1], bytes, offsets[at]);
    return { count: indexes.length, bytes, offsets: this.#width === undefined ? offsets : undefined };
  }

  #holds(index: number, view: DataView, start: number, end: number): boolean {
    const own = this.#view;
    const shift = this.#offsets[index] - start;
    if (this.#offsets[index + 1] !== end + shift) return false;
    let at = start;
    while (at + 4 <= end && view.getInt32(at, true) === own.getInt32(at + shift, true)) at += 4;
    while (at < end && view.getInt8(at) === own.getInt8(at + shift)) at++;
    return at === end;
  }

  #append(bytes: Uint8Array, start: number, end: number, hash: number): void {
    const at = this.byteLength;
    if (at + end - start > this.#bytes.length) {
      this.#bytes = grown(this.#bytes, new Uint8Array(2 * (at + end - start)));
      this.#view = viewOf(this.#bytes);
    }
    this.#hashes[this.size] = hash;
    this.#offsets[++this.size] = copyBytes(bytes, start, end, this.#bytes, at);
    if (this.size === this.#hashes.length && this.size < MAX_ENTRIES) this.#double();
  }

  #double(): void {
    const capacity = 2 * this.size;
    const slots = new Uint16Array(SLOTS_AN_ENTRY * capacity);
    for (let index = 0; index < this.size; index++) {
      let slot = this.#hashes[index] & (slots.length - 1);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = index + 1;
    }
    this.#slots = slots;
    this.#hashes = grown(this.#hashes, new Int32Array(capacity));
    this.#offsets = grown(this.#offsets, new Int32Array(capacity + 1));
  }
}

function grown<Numbers extends Uint8Array | Int32Array>(old: Numbers, larger: Numbers): Numbers {
  larger.set(old);
  return larger;
}

const GOLDEN_RATIO = 0x9e3779b1 | 0;

function hashOf(view: DataView, start: number, end: number): number {
  let [hash, at] = [end - start, start];
  for (; at + 4 <= end; at += 4) hash = Math.imul(hash ^ (hash >>> 15) ^ view.getInt32(at, true), GOLDEN_RATIO);
  for (; at < end; at++) hash = Math.imul(hash ^ view.getUint8(at), GOLDEN_RATIO);
  hash = Math.imul(hash ^ (hash >>> 16), GOLDEN_RATIO);
  return hash ^ (hash >>> 15);
}
