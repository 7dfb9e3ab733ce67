import { heap, heapText, Region } from "../memory/heap.js";
import { loaded } from "../memory/kernel.js";
import { spans } from "../memory/spans.js";
import type { Compact } from "../numbers/compact.js";
import { plainWord, writeCodePoint, writeDigits, writeFraction, writeSign } from "./bytes.js";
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
/** This much lies past the limit, so that a short write may overshoot and needs no exact count. */
const SLACK = 64;
/** Room for a string with escapes is made for this much of it at a time. */
const STRETCH_UNITS = 1024;
const LONGEST_ESCAPE = 6;

export function encoded(text: string): Encoded {
  const bytes = encoder.encode(text);
  const view = new DataView(new ArrayBuffer(Math.max(INLINE_BYTES, (bytes.length + 7) & ~7)));
  new Uint8Array(view.buffer).fill(32).set(bytes);
  const chunks = Float64Array.from({ length: view.byteLength / 8 }, (_, index) => view.getFloat64(index * 8, true));
  return { length: bytes.length, first: chunks[0], second: chunks[1], chunks };
}

const QUOTE = encoded('"');
const NULL = encoded("null");
const TRUE = encoded("true");
const FALSE = encoded("false");
const LINE_END = encoded("}\n");

/**
 * Writes JSON as UTF-8 into the heap, where the kernel can write beside it.
 * Each write takes the address of the next byte and returns the one after, so that this stays in a register.
 */
export class ByteWriter {
  /** Where the last whole line ends. */
  end = 0;
  /** The address that writing may reach before more room is needed. */
  limit = 0;
  lines = 0;
  readonly #region = new Region();

  /** Starts afresh, and returns where. It must come first in each call into a query, since the heap may have been recycled. */
  clear(): number {
    this.#region.reserve(1024);
    this.end = this.#region.at;
    this.limit = this.end + this.#region.size - SLACK;
    this.lines = 0;
    return this.end;
  }

  /** An address as a distance from the start, which holds when the bytes move. */
  offsetOf(at: number): number {
    return at - this.#region.at;
  }

  /** The whole lines, as a view that holds until the next write. */
  written(): Uint8Array {
    return heap.bytes.subarray(this.#region.at, this.end);
  }

  text(at: number): string {
    return heapText(this.#region.at, at);
  }

  /** Moves the bytes to where `size` more fit. */
  grow(at: number, size: number): number {
    const length = this.offsetOf(at);
    const whole = this.offsetOf(this.end);
    this.#region.reserve(length + size + SLACK, length);
    this.end = this.#region.at + whole;
    this.limit = this.#region.at + this.#region.size - SLACK;
    return this.#region.at + length;
  }

  /** For the kernel, which says only that it needs more. */
  outgrow(at: number): number {
    return this.grow(at, Math.max(this.limit - at, 0) + 1024);
  }

  /** Where to write `size` bytes, which is `at` unless all has had to move. */
  room(at: number, size: number): number {
    return at + size > this.limit ? this.grow(at, size) : at;
  }

  put(to: number, constant: Encoded): number {
    const at = to > this.limit || constant.length > INLINE_BYTES ? this.#prepare(to, constant) : to;
    const { view } = heap;
    view.setFloat64(at, constant.first, true);
    view.setFloat64(at + 8, constant.second, true);
    return at + constant.length;
  }

  /** The rare part of `put`, kept apart so that V8 inlines the rest. */
  #prepare(to: number, { length, chunks }: Encoded): number {
    const at = this.room(to, length);
    for (let done = INLINE_BYTES; done < length; done += 8) heap.view.setFloat64(at + done, chunks[done >> 3], true);
    return at;
  }

  /**
   * Ends an array or object begun at the offset `start`. Every item was written with a comma before it, and the first comma now
   * becomes the opening bracket, so no code has to know which item came first.
   */
  close(at: number, start: number, opening: number, closing: Encoded, empty: Encoded): number {
    const first = this.#region.at + start;
    heap.bytes[first] = opening;
    return this.put(at, at === first ? empty : closing);
  }

  endLine(at: number): void {
    this.end = this.put(at, LINE_END);
    this.lines++;
  }

  /** Text that needs no escapes. */
  json(to: number, text: string): number {
    const at = this.room(to, text.length * 3);
    return at + encoder.encodeInto(text, heap.bytes.subarray(at, this.limit)).written;
  }

  /** Short text that is JSON already, and all ASCII. */
  ascii(to: number, text: string): number {
    const at = this.room(to, text.length);
    const { bytes } = heap;
    for (let index = 0; index < text.length; index++) bytes[at + index] = text.charCodeAt(index);
    return at + text.length;
  }

  null(at: number): number {
    return this.put(at, NULL);
  }

  boolean(at: number, value: boolean): number {
    return this.put(at, value ? TRUE : FALSE);
  }

  integer(at: number, value: number): number {
    return writeDigits(writeSign(this.room(at, 0), value), Math.abs(value));
  }

  long(at: number, value: Compact): number {
    return typeof value === "number" ? this.integer(at, value) : this.ascii(at, value.toString());
  }

  /** UTF-8 from elsewhere in the heap, as a JSON string. */
  span(to: number, start: number, end: number): number {
    if (to + (end - start) * LONGEST_ESCAPE > this.limit) return this.#longSpan(to, start, end);
    return loaded.kernel.writeQuoted(start, end, to);
  }

  #longSpan(to: number, start: number, end: number): number {
    let at = this.put(to, QUOTE);
    for (let from = start; from < end; from += STRETCH_UNITS) {
      const stop = Math.min(from + STRETCH_UNITS, end);
      at = loaded.kernel.writeEscaped(from, stop, this.room(at, (stop - from) * LONGEST_ESCAPE));
    }
    heap.bytes[at] = 34;
    return at + 1;
  }

  /** What has been written, as a span that outlasts the next `clear`. */
  toSpan(at: number): number {
    const start = spans.reserve(this.offsetOf(at));
    return spans.keep(start, loaded.kernel.copyBytes(this.#region.at, at, start));
  }

  double(to: number, value: number): number {
    const size = Math.abs(value);
    const scaled = Math.floor(size * 1e8 + 0.5);
    // Fifteen digits or fewer that read back as the value are its shortest form, and Java writes this range plainly.
    if (!(size >= 1e-3 && size < 1e7 && scaled / 1e8 === size)) return this.#longDouble(to, value);
    const whole = size | 0;
    return writeFraction(writeDigits(writeSign(this.room(to, 0), value), whole), (scaled - whole * 1e8) | 0);
  }

  #longDouble(to: number, value: number): number {
    const at = this.room(to, 0);
    return (heap.memory && loaded.kernel.writeDouble(value, at)) || this.ascii(at, doubleJson(value));
  }

  string(to: number, text: string): number {
    const { length } = text;
    const at = this.room(to, length) + 1;
    const { view } = heap;
    view.setInt8(at - 1, 34);
    if (length < 4) return this.#finishString(at, text, 0);
    for (let next = 0; next < length; next += 4) {
      // The last four overlap those before, which spares a second loop and its mispredicted end.
      const from = Math.min(next, length - 4);
      const word = plainWord(
        text.charCodeAt(from),
        text.charCodeAt(from + 1),
        text.charCodeAt(from + 2),
        text.charCodeAt(from + 3),
      );
      if (word === 0) return this.#finishString(at + next, text, next);
      view.setInt32(at + from, word, true);
    }
    view.setInt8(at + length, 34);
    return at + length + 1;
  }

  #finishString(to: number, text: string, from: number): number {
    let at = to;
    for (let index = from; index < text.length; ) {
      const end = Math.min(index + STRETCH_UNITS, text.length);
      at = this.room(at, (end - index) * LONGEST_ESCAPE);
      const { bytes } = heap;
      for (; index < end; index++) {
        const unit = text.charCodeAt(index);
        if (unit >= 0x80) {
          const point = text.codePointAt(index) as number;
          if (point > 0xffff) index++;
          at = writeCodePoint(at, point);
        } else if (unit >= 32) {
          // With no branch, since JSON inside a string has a quote every few characters.
          bytes[at] = 92;
          at += Number(unit === 34) | Number(unit === 92);
          bytes[at++] = unit;
        } else at = this.ascii(at, escapeOf(unit));
      }
    }
    heap.bytes[at] = 34;
    return at + 1;
  }
}

export function byteWriter(): ByteWriter {
  return new ByteWriter();
}
