/**
 * The bytes that the scanner and the writers of every query share. One Wasm memory serves them all, because each reserves
 * gigabytes of address space. Until a query needs the kernel, a plain buffer does.
 */

import { GUESSES, KERNEL_END } from "../../kernel/layout.js";

const PAGE = 65536;
/** Space is never freed piece by piece. Past this much, all is dropped between two calls, and regions are taken anew. */
const RECYCLE_AT = 24 << 20;

class Heap {
  // Growing replaces the views, so read them from here after anything that may allocate.
  bytes: Uint8Array<ArrayBuffer> = new Uint8Array(0);
  view: DataView = new DataView(this.bytes.buffer);
  cells: Int32Array = new Int32Array(0);
  /** Node's view of the same bytes, whose text conversions are much quicker than the standard ones. */
  nodeBuffer: Buffer | undefined;
  memory: WebAssembly.Memory | undefined;
  /** A region from an earlier epoch is gone. */
  epoch = 0;
  /** Changes with each call into a query, since the caller may have changed its rows in between. */
  visit = 0;
  #top = KERNEL_END;
  #depth = 0;

  allocate(size: number): number {
    const at = this.#top;
    // Integer operations, or V8 would hold every address as a double.
    const top = at + ((size + 63) & ~63);
    if (top > this.bytes.length) this.#grow(top);
    this.#top = top;
    return at;
  }

  /** Moves into the kernel's memory. Every address stays as it is. */
  moveTo(memory: WebAssembly.Memory): void {
    const held = this.bytes.subarray(KERNEL_END, this.#top);
    this.memory = memory;
    this.#grow(this.#top);
    this.bytes.set(held, KERNEL_END);
  }

  enter(): void {
    this.#depth++;
    this.visit = (this.visit + 1) | 0;
  }

  leave(): void {
    if (--this.#depth > 0 || this.#top < RECYCLE_AT) return;
    this.epoch++;
    this.#top = KERNEL_END;
    this.bytes.fill(0, GUESSES, KERNEL_END);
    if (this.bytes.length > 4 * RECYCLE_AT) {
      // A Wasm memory cannot shrink, so one that a huge row has stretched is let go.
      this.memory = undefined;
      this.#adopt(new ArrayBuffer(0));
    }
  }

  #grow(size: number): void {
    const pages = Math.ceil(Math.max(size, Math.min(this.bytes.length * 2, size + RECYCLE_AT)) / PAGE);
    if (this.memory) {
      this.memory.grow(Math.max(0, pages - this.memory.buffer.byteLength / PAGE));
      this.#adopt(this.memory.buffer);
    } else {
      const larger = new Uint8Array(pages * PAGE);
      larger.set(this.bytes);
      this.#adopt(larger.buffer);
    }
  }

  #adopt(buffer: ArrayBuffer): void {
    this.bytes = new Uint8Array(buffer);
    this.view = new DataView(buffer);
    this.cells = new Int32Array(buffer);
    this.nodeBuffer = globalThis.Buffer?.from(buffer);
  }
}

export const heap = new Heap();

/** A stretch of the heap that its owner reuses from batch to batch. */
export class Region {
  at = 0;
  size = 0;
  #epoch = -1;

  /** Makes it at least `size` bytes, keeping the first `kept`. Returns whether it is new. */
  reserve(size: number, kept = 0): boolean {
    const isLive = this.#epoch === heap.epoch;
    if (isLive && size <= this.size) return false;
    this.size = isLive ? Math.max(size, this.size + (this.size >> 1)) : size;
    const at = heap.allocate(this.size);
    if (kept > 0) heap.bytes.copyWithin(at, this.at, this.at + kept);
    this.at = at;
    this.#epoch = heap.epoch;
    return true;
  }
}

const utf8Decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Decodes bytes of the heap that are known to be UTF-8. */
export function heapText(start: number, end: number): string {
  return heap.nodeBuffer?.toString("utf8", start, end) ?? utf8Decoder.decode(heap.bytes.subarray(start, end));
}
