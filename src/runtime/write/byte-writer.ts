import { heap, heapText, Region } from "../heap.js";
import { doubleJson, escapeOf } from "./text.js";

/** Constant text, encoded once and packed so that it is written four bytes at a time. */
export interface Encoded {
  readonly length: number;
  readonly word0: number;
  readonly word1: number;
  readonly word2: number;
  readonly word3: number;
  readonly words: Int32Array;
}

const encoder = new TextEncoder();
const INLINE_BYTES = 16;
/** Every `room` leaves this much more, so that a short write may overshoot and needs no exact count. */
const SLACK = 64;

export function encoded(text: string): Encoded {
  const bytes = encoder.encode(text);
  const view = new DataView(new ArrayBuffer(Math.max(INLINE_BYTES, (bytes.length + 3) & ~3)));
  new Uint8Array(view.buffer).set(bytes);
  const words = Int32Array.from({ length: view.byteLength / 4 }, (_, index) => view.getInt32(index * 4, true));
  return { length: bytes.length, word0: words[0], word1: words[1], word2: words[2], word3: words[3], words };
}

const NULL = encoded("null");
const TRUE = encoded("true");
const FALSE = encoded("false");
const LINE_END = encoded("}\n");

/** Writes JSON as UTF-8 into the heap, where the kernel can write beside it. */
export class ByteWriter {
  /** The address of the next byte. */
  at = 0;
  /** The address that `at` may reach before more room is needed. */
  limit = 0;
  lines = 0;
  readonly #region = new Region();

  /** Starts afresh. It must come first in each call into a query, since the heap may have been recycled. */
  clear(): void {
    this.#region.reserve(1024);
    this.at = this.#region.at;
    this.limit = this.at + this.#region.size - SLACK;
    this.lines = 0;
  }

  get length(): number {
    return this.at - this.#region.at;
  }

  /** A view that holds until the next write. */
  written(): Uint8Array {
    return heap.bytes.subarray(this.#region.at, this.at);
  }

  text(): string {
    return heapText(this.#region.at, this.at);
  }

  /** Makes room for `size` more bytes, and returns where they go. */
  room(size: number): number {
    if (this.at + size > this.limit) this.grow(size);
    return this.at;
  }

  grow(size: number): void {
    const { length } = this;
    this.#region.reserve(length + size + SLACK, length);
    this.at = this.#region.at + length;
    this.limit = this.#region.at + this.#region.size - SLACK;
  }

  put(constant: Encoded): void {
    const at = this.room(constant.length);
    const { view } = heap;
    view.setInt32(at, constant.word0, true);
    view.setInt32(at + 4, constant.word1, true);
    if (constant.length > 8) this.#putRest(constant, at);
    this.at = at + constant.length;
  }

  #putRest(constant: Encoded, at: number): void {
    const { view } = heap;
    view.setInt32(at + 8, constant.word2, true);
    view.setInt32(at + 12, constant.word3, true);
    for (let done = INLINE_BYTES; done < constant.length; done += 4) view.setInt32(at + done, constant.words[done >> 2], true);
  }

  /**
   * Ends an array or object begun at `start`. Every item was written with a comma before it, and the first comma now becomes the
   * opening bracket, so no code has to know which item came first.
   */
  close(start: number, closing: Encoded, empty: Encoded): void {
    if (this.length === start) this.put(empty);
    else {
      heap.bytes[this.#region.at + start] = empty.word0;
      this.put(closing);
    }
  }

  endLine(): void {
    this.put(LINE_END);
    this.lines++;
  }

  /** Text that is JSON already. */
  json(text: string): void {
    const at = this.room(text.length * 3);
    this.at = at + encoder.encodeInto(text, heap.bytes.subarray(at, this.limit)).written;
  }

  /** Short text that is JSON already, and all ASCII. */
  ascii(text: string): void {
    const at = this.room(text.length);
    const { bytes } = heap;
    for (let index = 0; index < text.length; index++) bytes[at + index] = text.charCodeAt(index);
    this.at = at + text.length;
  }

  null(): void {
    this.put(NULL);
  }

  boolean(value: boolean): void {
    this.put(value ? TRUE : FALSE);
  }

  integer(value: number): void {
    let at = this.room(0);
    if (value < 0) heap.bytes[at++] = 45;
    this.at = writeDigits(at, Math.abs(value));
  }

  long(value: bigint): void {
    const number = Number(value);
    if ((number | 0) === number) this.integer(number | 0);
    else this.ascii(value.toString());
  }

  double(value: number): void {
    const size = Math.abs(value);
    const scaled = Math.round(size * 1e8);
    // Fifteen digits or fewer that read back as the value are its shortest form, and Java writes this range plainly.
    if (!(size >= 1e-3 && size < 1e7 && scaled / 1e8 === size)) {
      this.ascii(doubleJson(value));
      return;
    }
    let at = this.room(0);
    const { bytes } = heap;
    if (value < 0) bytes[at++] = 45;
    const whole = size | 0;
    at = writeDigits(at, whole);
    bytes[at++] = 46;
    let fraction = (scaled - whole * 1e8) | 0;
    do {
      const digit = (fraction / 1e7) | 0;
      bytes[at++] = 48 + digit;
      fraction = Math.imul((fraction - Math.imul(digit, 1e7)) | 0, 10);
    } while (fraction !== 0);
    this.at = at;
  }

  string(text: string): void {
    const { length } = text;
    let at = this.room(length);
    const { bytes } = heap;
    bytes[at++] = 34;
    for (let index = 0; index < length; index++) {
      const unit = text.charCodeAt(index);
      if (unit < 32 || unit > 127 || unit === 34 || unit === 92) {
        this.at = at;
        this.#finishString(text, index);
        return;
      }
      bytes[at++] = unit;
    }
    bytes[at] = 34;
    this.at = at + 1;
  }

  #finishString(text: string, from: number): void {
    let { at, limit } = this;
    let { bytes } = heap;
    for (let index = from; index < text.length; index++) {
      if (at > limit) {
        this.at = at;
        at = this.room(text.length - index);
        limit = this.limit;
        bytes = heap.bytes;
      }
      const unit = text.charCodeAt(index);
      if (unit < 32 || unit === 34 || unit === 92) {
        const escaped = escapeOf(unit);
        for (let position = 0; position < escaped.length; position++) bytes[at++] = escaped.charCodeAt(position);
      } else if (unit < 0x80) bytes[at++] = unit;
      else {
        const point = text.codePointAt(index) as number;
        if (point > 0xffff) index++;
        at = writeCodePoint(bytes, at, point);
      }
    }
    bytes[at] = 34;
    this.at = at + 1;
  }
}

export function byteWriter(): ByteWriter {
  return new ByteWriter();
}

/** `value` is from 0 to 2 ** 31. */
function writeDigits(at: number, value: number): number {
  const { bytes } = heap;
  let end = at + 1;
  for (let bound = 10; bound <= value; bound *= 10) end++;
  let rest = value >>> 0;
  for (let position = end - 1; position >= at; position--) {
    const higher = (rest / 10) >>> 0;
    bytes[position] = 48 + rest - higher * 10;
    rest = higher;
  }
  return end;
}

function writeCodePoint(bytes: Uint8Array, start: number, point: number): number {
  let at = start;
  if (point >= 0xd800 && point <= 0xdfff) {
    bytes[at] = 63;
    return at + 1;
  }
  if (point < 0x800) bytes[at++] = 0xc0 | (point >> 6);
  else {
    if (point < 0x10000) bytes[at++] = 0xe0 | (point >> 12);
    else {
      bytes[at++] = 0xf0 | (point >> 18);
      bytes[at++] = 0x80 | ((point >> 12) & 63);
    }
    bytes[at++] = 0x80 | ((point >> 6) & 63);
  }
  bytes[at] = 0x80 | (point & 63);
  return at + 1;
}
