/** Drives libzstd, as the package zstddec compiles it. That package's own wrapper ignores errors, and cannot wait for input. */
import { unreadableFormat } from "../../errors/files.js";
import type { ByteStream } from "../input/bytes.js";
import { ZSTD_BASE64 } from "./zstd.generated.js";

type LibraryFunction = "malloc" | "free" | "ZSTD_decompress" | "ZSTD_createDCtx" | "ZSTD_decompressStream";
type Library = Record<LibraryFunction, (...words: number[]) => number> & { readonly memory: WebAssembly.Memory };

const INPUT_BYTES = 1 << 17;
const OUTPUT_BYTES = 1 << 18;
/** A Wasm memory cannot shrink, so one that a large block has stretched past this is let go. */
const KEPT_BYTES = 32 << 20;
// The codes of zstd_errors.h, which a function returns negated.
const WINDOW_TOO_LARGE = 16;
const WRONG_CHECKSUM = 22;
const WRONG_DICTIONARY = 32;

let compiled: WebAssembly.Module | undefined;
let blockLibrary: Library | undefined;

function newLibrary(): Library {
  compiled ??= new WebAssembly.Module(Buffer.from(ZSTD_BASE64, "base64"));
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
    return new Uint8Array(library.memory.buffer, output, count).slice();
  } finally {
    library.free(input);
  }
}

export async function* zstdChunks(stream: ByteStream): AsyncGenerator<Uint8Array> {
  const library = newLibrary();
  const context = library.ZSTD_createDCtx();
  const [input, output, records] = [INPUT_BYTES, OUTPUT_BYTES, 24].map((size) => library.malloc(size));
  // Two of C's structs, for the input and the output: an address, a size and a position each.
  const fields = (): Int32Array => new Int32Array(library.memory.buffer, records, 6);
  let awaited = 0;
  for (;;) {
    const count = await stream.read(Buffer.from(library.memory.buffer, input, INPUT_BYTES));
    if (count === 0) break;
    for (let used = 0, mayHaveMore = false; used < count || mayHaveMore; ) {
      fields().set([input, count, used, output, OUTPUT_BYTES, 0]);
      awaited = checked(library.ZSTD_decompressStream(context, records + 12, records));
      const written = fields()[5];
      used = fields()[2];
      mayHaveMore = written === OUTPUT_BYTES && awaited > 0;
      if (written > 0) yield new Uint8Array(library.memory.buffer, output, written);
    }
  }
  if (awaited > 0) throw new Error("it ends too soon");
}
