import { FORMAT_KERNEL_HEX } from "./binary.generated.js";
import { compileWasm } from "./compile.js";
import { SCRATCH, SLACK } from "./layout.js";

/** `assembly/index.ts` says what these are. All take and give addresses and counts. */
type KernelFunction =
  | "compactRecords"
  | "packColumn"
  | "splitRows"
  | "formulaCount"
  | "linesToCsv"
  | "expandLz4"
  | "expandSnappy"
  | "compressSnappy"
  | "indexValues"
  | "findBounds"
  | "writeRuns"
  | "addLengths"
  | "stripLengths";
type Kernel = Record<KernelFunction, (...words: number[]) => number> & { readonly memory: WebAssembly.Memory };

const PAGE = 65536;
/** A Wasm memory cannot shrink, so one that a huge row has stretched past this is let go. */
const KEPT_BYTES = 32 << 20;

let compiled: WebAssembly.Module | undefined;
let current: Scratch | undefined;

/** The kernel, with its memory free to be laid out anew. What lies there lasts until this is next called. */
export function freshScratch(): Scratch {
  if (!current || current.bytes.length > KEPT_BYTES) current = new Scratch();
  return current.clear();
}

export class Scratch {
  readonly kernel: Kernel;
  // Growing replaces the views, so read them from here after `reserve` and `put`.
  bytes: Buffer<ArrayBuffer> = Buffer.alloc(0);
  words = new Int32Array(0);
  #top = SCRATCH;

  constructor() {
    compiled ??= compileWasm(Buffer.from(FORMAT_KERNEL_HEX, "hex"));
    this.kernel = { ...(new WebAssembly.Instance(compiled).exports as Kernel) };
  }

  /** How many bytes are reserved. */
  get used(): number {
    return this.#top - SCRATCH;
  }

  clear(): this {
    this.#top = SCRATCH;
    return this;
  }

  /** The system gives memory only to the pages that are written, so room for the worst case costs little. */
  reserve(size: number): number {
    const at = this.#top;
    this.#top += Math.ceil(size / SLACK + 1) * SLACK;
    if (this.#top > this.bytes.length) {
      const { memory } = this.kernel;
      memory.grow(Math.max(0, Math.ceil((this.#top - memory.buffer.byteLength) / PAGE)));
      this.bytes = Buffer.from(memory.buffer);
      this.words = new Int32Array(memory.buffer);
    }
    return at;
  }

  put(bytes: Uint8Array): number {
    const at = this.reserve(bytes.length);
    this.bytes.set(bytes, at);
    return at;
  }

  /** A copy with memory of its own. */
  take(at: number, length: number): Buffer<ArrayBuffer> {
    const copy = Buffer.allocUnsafeSlow(length);
    this.bytes.copy(copy, 0, at, at + length);
    return copy;
  }
}
