import { heap } from "./heap.js";

/** Whatever writes a span may overshoot by this much. */
export const SLACK = 64;
const LEAST_ROOM = 4096;
/** Past this an address would not fit 31 bits. */
const MOST_ROOM = 2 ** 30;
const encoder = new TextEncoder();

/**
 * Room in the heap for the text that a row computes. It is taken in order and freed by going back to a mark. When it runs out,
 * more is taken elsewhere and nothing moves, so a span stays good until its mark is gone back to.
 */
class Spans {
  /** Where the span that was last returned ends. */
  end = 0;
  #start = 0;
  #top = 0;
  #limit = 0;
  #epoch = -1;

  mark(): number {
    return this.reserve(0);
  }

  rewind(mark: number): void {
    this.#top = Math.max(mark, this.#start);
  }

  /** Where to write up to `size` bytes. They are taken only by `keep`. This may replace the heap's views. */
  reserve(size: number): number {
    return this.#epoch === heap.epoch && this.#top + size <= this.#limit ? this.#top : this.#renew(size);
  }

  /** Takes what was written at the last `reserve`, and returns it as a span. */
  keep(start: number, end: number): number {
    this.#top = end;
    this.end = end;
    return start;
  }

  /** Returns bytes that lie in the heap already as a span. */
  slice(start: number, end: number): number {
    this.end = end;
    return start;
  }

  /** Encodes a string. Half a surrogate pair becomes `?`, as in Spark. */
  of(text: string): number;
  of(text: string | null): number | null;
  of(text: string | null): number | null {
    if (text === null) return null;
    const start = this.reserve(text.length * 3);
    return this.keep(start, encodeAt(start, text));
  }

  #renew(size: number): number {
    if (size > MOST_ROOM) throw new RangeError("Invalid string length");
    const room = Math.max(size, this.#epoch === heap.epoch ? 2 * (this.#limit - this.#start) : LEAST_ROOM);
    this.#start = heap.allocate(room + SLACK);
    this.#top = this.#start;
    this.#limit = this.#start + room;
    this.#epoch = heap.epoch;
    return this.#top;
  }
}

export const spans = /* @__PURE__ */ new Spans();

/** Past this length the encoder's own loop repays the cost of calling it. */
const SHORT_TEXT = 32;
const LONE_SURROGATES = /\p{Surrogate}/gu;

export function encodeAt(start: number, text: string): number {
  const { bytes } = heap;
  let index = 0;
  if (text.length <= SHORT_TEXT) {
    for (; index < text.length && text.charCodeAt(index) < 0x80; index++) bytes[start + index] = text.charCodeAt(index);
    if (index === text.length) return start + index;
  }
  return start + encoder.encodeInto(text.replace(LONE_SURROGATES, "?"), bytes.subarray(start)).written;
}

/** A constant as a span. It is put in the heap when first needed, and again after the heap is recycled. */
export class HeapConstant {
  readonly length: number;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  #start = 0;
  #epoch = -1;

  constructor(text: string) {
    this.#bytes = encoder.encode(text.replace(LONE_SURROGATES, "?"));
    this.length = this.#bytes.length;
    this.#view = new DataView(new ArrayBuffer(this.length + 4));
    new Uint8Array(this.#view.buffer).set(this.#bytes);
  }

  /** Whether a span holds the same text. Four bytes at a time beat a call into the kernel, since most constants are short. */
  equals(start: number, end: number): boolean {
    const { length } = this;
    if (end - start !== length) return false;
    const { view } = heap;
    let done = 0;
    for (; done + 4 <= length; done += 4) if (view.getInt32(start + done, true) !== this.#view.getInt32(done, true)) return false;
    return (view.getInt32(start + done, true) & ((1 << ((length & 3) << 3)) - 1)) === this.#view.getInt32(done, true);
  }

  get start(): number {
    return this.#epoch === heap.epoch ? this.#start : this.#upload();
  }

  get end(): number {
    return this.start + this.length;
  }

  #upload(): number {
    this.#start = heap.allocate(this.length + SLACK);
    this.#epoch = heap.epoch;
    heap.bytes.set(this.#bytes, this.#start);
    return this.#start;
  }
}

export function heapConstant(text: string): HeapConstant {
  return new HeapConstant(text);
}
