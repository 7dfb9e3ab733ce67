import { KERNEL_HEX } from "../../kernel/binary.generated.js";
import { doubleText } from "../numbers/java-text.js";
import { heap, heapText } from "./heap.js";

/** The exports of `src/kernel/assembly/index.ts`. */
export interface Kernel {
  readonly memory: WebAssembly.Memory;
  scanLines(): number;
  narrowRows(): void;
  scanRows(mayBeInvalid: boolean): number;
  addKey(node: number, key: number, length: number, child: number): void;
  readDouble(start: number, end: number): number;
  readLong(start: number, end: number): bigint;
  writeEscaped(start: number, end: number, to: number): number;
  writeQuoted(start: number, end: number, to: number): number;
  writeDouble(value: number, to: number): number;
  writeJson(start: number, end: number, to: number, flags: number): number;
  writeVariant(start: number, to: number): number;
  compareKeys(one: number, other: number): number;
  copyBytes(start: number, end: number, to: number): number;
  compareBytes(one: number, other: number, length: number): number;
  findBytes(start: number, end: number, sought: number, length: number): number;
  countCodePoints(start: number, end: number): number;
  swapAsciiCase(start: number, end: number, to: number, firstLetter: number): number;
  packText(slot: number, otherSlot: number, flags: number, to: number, limit: number): number;
  writeColumns(columns: number, frame: number, to: number, limit: number): number;
}

const host = {
  parseDouble: (start: number, end: number): number => Number(heapText(start, end)),
  rewriteDouble(start: number, end: number, out: number): number {
    const text = doubleText(Number(heapText(start, end)));
    for (let index = 0; index < text.length; index++) heap.bytes[out + index] = text.charCodeAt(index);
    return out + text.length;
  },
  lowerCase: (start: number, end: number): number =>
    start + new TextEncoder().encodeInto(heapText(start, end).toLowerCase(), heap.bytes.subarray(start)).written,
};

let compiled: WebAssembly.Module | undefined;
let obstacle: string | undefined;

/** The kernel that works on the heap, as of the last `loadKernel`. */
export const loaded: { kernel: Kernel } = { kernel: undefined as never };

export function kernelBytes(): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(KERNEL_HEX.length / 2);
  for (let index = 0; index < bytes.length; index++) {
    const high = KERNEL_HEX.charCodeAt(2 * index);
    const low = KERNEL_HEX.charCodeAt(2 * index + 1);
    // Of "a" to "f", the low four bits are nine short of the digit's value.
    bytes[index] = ((high + 9 * (high >> 6)) << 4) | ((low + 9 * (low >> 6)) & 15);
  }
  return bytes;
}

/** Returns false where there is no Wasm, it has no SIMD, or a policy forbids compiling it. */
export function loadKernel(): boolean {
  if (heap.memory) return true;
  if (obstacle) return false;
  try {
    compiled ??= new WebAssembly.Module(kernelBytes());
    // Copied, since V8 keeps the exports in a dictionary, and inlines no call through one.
    loaded.kernel = { ...(new WebAssembly.Instance(compiled, { host }).exports as unknown as Kernel) };
  } catch (error) {
    obstacle = globalThis.WebAssembly ? `its Wasm did not load (${error})` : "this environment has no WebAssembly";
    return false;
  }
  heap.moveTo(loaded.kernel.memory);
  return true;
}

/**
 * Loads the kernel ahead of its first use, since an edge runtime compiles Wasm only while it starts. Returns why it cannot run,
 * if it cannot. `imported` is the kernel as the platform compiled it, from a `.wasm` file.
 */
export function startKernel(imported?: WebAssembly.Module): string | undefined {
  compiled ??= imported;
  return loadKernel() ? undefined : obstacle;
}
