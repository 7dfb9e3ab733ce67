import type { PackedText } from "../values/shapes.js";
import { ByteWriter } from "../write/byte-writer.js";
import { loaded } from "./kernel.js";

const FIRST_CAPACITY = 1024;

/** Stands in for the array of a column of scanned text, and keeps it as UTF-8, so that no string is made. */
export class TextPacker {
  length = 0;
  readonly #writer = new ByteWriter();
  #at = 0;
  #offsets = new Int32Array(FIRST_CAPACITY);
  #validity = new Uint8Array(FIRST_CAPACITY / 8);
  #nullCount = 0;

  begin(): this {
    this.#at = this.#writer.clear();
    this.#validity.fill(0);
    this.length = 0;
    this.#nullCount = 0;
    return this;
  }

  push(text: string | null): void {
    if (text !== null) this.#at = this.#writer.json(this.#at, text);
    this.#endValue(text !== null);
  }

  pushSpan(start: number | null, end: number): void {
    if (start !== null) this.#at = loaded.kernel.copyBytes(start, end, this.#writer.room(this.#at, end - start));
    this.#endValue(start !== null);
  }

  take(): PackedText {
    const { length } = this;
    this.#writer.end = this.#at;
    return {
      length,
      nullCount: this.#nullCount,
      validity: this.#validity.slice(0, (length + 7) >> 3),
      offsets: this.#offsets.slice(0, length + 1),
      values: this.#writer.written().slice(),
    };
  }

  #endValue(isPresent: boolean): void {
    const index = this.length++;
    if (this.length === this.#offsets.length) this.#double();
    this.#offsets[index + 1] = this.#writer.offsetOf(this.#at);
    this.#validity[index >> 3] |= Number(isPresent) << (index & 7);
    this.#nullCount += Number(!isPresent);
  }

  #double(): void {
    const [offsets, validity] = [this.#offsets, this.#validity];
    this.#offsets = new Int32Array(offsets.length * 2);
    this.#offsets.set(offsets);
    this.#validity = new Uint8Array(validity.length * 2);
    this.#validity.set(validity);
  }
}

export function textPacker(): TextPacker {
  return new TextPacker();
}
