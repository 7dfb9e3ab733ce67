/** Drives libzstd, as the package zstddec compiles it. That package's own wrapper ignores errors, and cannot wait for input. */
import { unreadableFormat } from "../../errors/files.js";
import type { ByteStream } from "../input/bytes.js";
import { compileWasm } from "../kernel/compile.js";
import { ZSTD_BASE64 } from "./zstd.generated.js";

type LibraryFunction = "malloc" | "free" | "ZSTD_decompress" | "ZSTD_createDCtx" | "ZSTD_decompressStream";
type Library = Record<LibraryFunction, (...words: number[]) => number> & { readonly memory: WebAssembly.Memory };

const INPUT_BYTES = 1 << 17;
const OUTPUT_BYTES = 1 << 18;
/** A Wasm memory cannot shrink, so one that a large block has stretched past this goes to the caller with its output. */
const KEPT_BYTES = 24 << 20;
// The codes of zstd_errors.h, which a function returns negated.
const WINDOW_TOO_LARGE = 16;
const WRONG_CHECKSUM = 22;
const WRONG_DICTIONARY = 32;

let compiled: WebAssembly.Module | undefined;
let blockLibrary: Library | undefined;

function newLibrary(): Library {
  compiled ??= compileWasm(Buffer.from(ZSTD_BASE64, "base64"));
  return new WebAssembly.Instance(compiled, { env: { emscripten_notify_memory_growth() {} } }).exports as Library;
}

function checked(result: number): number {
  if (result >= 0) return result;
  if (result === -WINDOW_TOO_LARGE)
    throw unreadableFormat("zstd with a window over 128 MiB", "pipe it in through zstd -dc --long=31");
  if (result === -WRONG_DICTIONARY) throw unreadableFormat("zstd that needs a dictionary", "pipe it in through zstd -dc -D");
  throw new Error(result === -WRONG_CHECKSUM ? "a checksum does not match" : `zstd's error ${-result}`);
}

/** Expands to at most `length` bytes. */
export function expandZstd(bytes: Uint8Array, length: number): Uint8Array {
  const library = blockLibrary ?? newLibrary();
  const input = library.malloc(bytes.length + length + 1);
  if (input === 0) throw new Error("a block is too large");
  const memory = new Uint8Array(library.memory.buffer);
  blockLibrary = memory.length > KEPT_BYTES ? undefined : library;
  try {
    memory.set(bytes, input);
    const output = input + bytes.length;
    const count = checked(library.ZSTD_decompress(output, length, input, bytes.length));
    const expanded = new Uint8Array(library.memory.buffer, output, count);
    return blockLibrary ? expanded.slice() : expanded;
  } finally {
    blockLibrary?.free(input);
  }
}

/** Expands a large block a piece at a time, since one page of Parquet may be 100 MB. */
export function* zstdPieces(block: Uint8Array): Generator<Uint8Array> {
  const decoder = new StreamDecoder();
  for (let at = 0; at < block.length; at += INPUT_BYTES) yield* decoder.push(block.subarray(at, at + INPUT_BYTES));
  decoder.end();
}

export async function* zstdChunks(stream: ByteStream): AsyncGenerator<Uint8Array> {
  const decoder = new StreamDecoder();
  const input = Buffer.allocUnsafe(INPUT_BYTES);
  for (let count = await stream.read(input); count > 0; count = await stream.read(input))
    yield* decoder.push(input.subarray(0, count));
  decoder.end();
}

class StreamDecoder {
  readonly #library = newLibrary();
  readonly #context = this.#library.ZSTD_createDCtx();
  readonly #input = this.#library.malloc(INPUT_BYTES);
  readonly #output = this.#library.malloc(OUTPUT_BYTES);
  /** Two of C's structs, for the input and the output: an address, a size and a position each. */
  readonly #records = this.#library.malloc(24);
  #isInFrame = false;

  /** Each piece lasts until the next is asked for. */
  *push(bytes: Uint8Array): Generator<Uint8Array> {
    const { memory, ZSTD_decompressStream } = this.#library;
    const fields = (): Int32Array => new Int32Array(memory.buffer, this.#records, 6);
    new Uint8Array(memory.buffer).set(bytes, this.#input);
    for (let used = 0, mayHaveMore = false; used < bytes.length || mayHaveMore; ) {
      fields().set([this.#input, bytes.length, used, this.#output, OUTPUT_BYTES, 0]);
      this.#isInFrame = checked(ZSTD_decompressStream(this.#context, this.#records + 12, this.#records)) > 0;
      const written = fields()[5];
      used = fields()[2];
      mayHaveMore = written === OUTPUT_BYTES && this.#isInFrame;
      if (written > 0) yield new Uint8Array(memory.buffer, this.#output, written);
    }
  }

  end(): void {
    if (this.#isInFrame) throw new Error("it ends too soon");
  }
}
