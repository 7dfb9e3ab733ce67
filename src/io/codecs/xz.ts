/** Drives XZ Embedded, as the package xz-decompress compiles it. That package's own wrapper lets a process open only one file at a time. */
import { unreadableFormat } from "../../errors/files.js";
import type { ByteStream } from "../input/bytes.js";
import { compileWasm } from "../kernel/compile.js";
import { XZ_BASE64 } from "./xz.generated.js";

type LibraryFunction = "create_context" | "supply_input" | "get_next_output";
type Library = Record<LibraryFunction, (...words: number[]) => number> & { readonly memory: WebAssembly.Memory };

/** The words of a context. */
const FIELD = { capacity: 0, input: 1, used: 2, output: 4, written: 5 };
// The values of `enum xz_ret`.
const GOES_ON = 0;
const STREAM_ENDED = 1;
const UNSUPPORTED = [2, 3, 4, 6];

let compiled: WebAssembly.Module | undefined;

export async function* xzChunks(stream: ByteStream): AsyncGenerator<Uint8Array> {
  compiled ??= compileWasm(Buffer.from(XZ_BASE64, "base64"));
  const library = new WebAssembly.Instance(compiled).exports as Library;
  const context = library.create_context();
  const fields = (): Uint32Array => new Uint32Array(library.memory.buffer, context, 6);
  const capacity = fields()[FIELD.capacity];
  for (let count = -1; count !== 0; ) {
    const input = Buffer.allocUnsafe(capacity);
    count = await stream.read(input);
    new Uint8Array(library.memory.buffer).set(input.subarray(0, count), fields()[FIELD.input]);
    // Another stream may always follow, so the library is told of the end by an empty input.
    library.supply_input(context, count);
    for (let mayHaveMore = true; mayHaveMore; ) {
      fields()[FIELD.written] = 0;
      const result = checked(library.get_next_output(context));
      const { [FIELD.used]: used, [FIELD.output]: output, [FIELD.written]: written } = fields();
      if (written > 0) yield new Uint8Array(library.memory.buffer, output, written);
      if (result === STREAM_ENDED) return;
      mayHaveMore = used < count || written === capacity;
    }
  }
  throw new Error("it ends too soon");
}

function checked(result: number): number {
  if (result === GOES_ON || result === STREAM_ENDED) return result;
  if (!UNSUPPORTED.includes(result)) throw new Error("it ends too soon, or fails a check");
  throw unreadableFormat("xz with an unusual filter, check or dictionary size", "pipe it in through xz -dc");
}
