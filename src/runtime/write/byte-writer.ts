import { heap, heapText, Region } from "../heap.js";
import { doubleJson, escapeOf } from "./text.js";

/** Constant text, encoded once. It is held as doubles to be written eight bytes at a time, and no UTF-8 reads as a NaN. */
export interface Encoded {
  readonly length: number;
  readonly first: number;
  readonly second: number;
  readonly chunks: Float64Array;
}

const encoder = new TextEncoder();
const INLINE_BYTES = 16;
/** Every `room` leaves this much more, so that a short write may overshoot and needs no exact count. */
const SLACK = 64;

export function encoded(text: string): Encoded {
  const bytes = encoder.encode(text);
  const view = new DataView(new ArrayBuffer(Math.max(INLINE_BYTES, (bytes.length + 7) & ~7)));
  new Uint8Array(view.buffer).fill(32).set(bytes);
  const chunks = Float64Array.from({ length: view.byteLength / 8 }, (_, index) => view.getFloat64(index * 8, true));
  return { length: bytes.length, first: chunks[0], second: chunks[1], chunks };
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
    if (this.at > this.limit || constant.length > INLINE_BYTES) this.#prepare(constant);
    const { at } = this;
    const { view } = heap;
    view.setFloat64(at, constant.first, true);
    view.setFloat64(at + 8, constant.second, true);
    this.at = at + constant.length;
  }

  /** The rare part of `put`, kept apart so that V8 inlines the rest. */
  #prepare({ length, chunks }: Encoded): void {
    const at = this.room(length);
    for (let done = INLINE_BYTES; done < length; done += 8) heap.view.setFloat64(at + done, chunks[done >> 3], true);
  }

  /**
   * Ends an array or object begun at `start`. Every item was written with a comma before it, and the first comma now becomes the
   * opening bracket, so no code has to know which item came first.
   */
  close(start: number, opening: number, closing: Encoded, empty: Encoded): void {
    if (this.length === start) this.put(empty);
    else {
      heap.bytes[this.#region.at + start] = opening;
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
    const at = this.room(length) + 1;
    const { view } = heap;
    view.setInt8(at - 1, 34);
    let done = 0;
    for (; done + 4 <= length; done += 4) {
      const word = plainWord(
        text.charCodeAt(done),
        text.charCodeAt(done + 1),
        text.charCodeAt(done + 2),
        text.charCodeAt(done + 3),
      );
      if (word === 0) break;
      view.setInt32(at + done, word, true);
    }
    for (; done < length; done++) {
      const unit = text.charCodeAt(done);
      if (unit < 32 || unit > 127 || unit === 34 || unit === 92) {
        this.at = at + done;
        this.#finishString(text, done);
        return;
      }
      view.setInt8(at + done, unit);
    }
    view.setInt8(at + length, 34);
    this.at = at + length + 1;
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

/** Four units as four bytes, or 0 unless all are ASCII that needs no escape. */
function plainWord(first: number, second: number, third: number, fourth: number): number {
  const word = first | (second << 8) | (third << 16) | (fourth << 24);
  // A byte's top bit is set by the first sum unless it is a control or a quote, and by the second unless it is a backslash.
  const plain = ((word ^ 0x02020202) + 0x5f5f5f5f) & ((word ^ 0x5c5c5c5c) + 0x7f7f7f7f);
  return (((first | second | third | fourth) & 0xff80) | (~plain & 0x80808080)) === 0 ? word : 0;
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
