/** The typed arrays of vectors, and their bytes. */
import type { Layout } from "../../runtime/vectors/layout.js";
import type { VectorValues } from "../../runtime/vectors/vector.js";

interface FixedWidth {
  readonly width: number;
  readonly View: new (buffer: ArrayBuffer, byteOffset: number, length: number) => VectorValues;
}

const FIXED_WIDTHS = {
  flag: { width: 1, View: Uint8Array },
  int32: { width: 4, View: Int32Array },
  int64: { width: 8, View: BigInt64Array },
  int128: { width: 16, View: BigInt64Array },
  float32: { width: 4, View: Float32Array },
  float64: { width: 8, View: Float64Array },
} satisfies Partial<Record<Layout, FixedWidth>>;

export type FixedLayout = keyof typeof FIXED_WIDTHS;

export function isFixed(layout: Layout): layout is FixedLayout {
  return layout in FIXED_WIDTHS;
}

export function widthOf(layout: FixedLayout): number {
  return FIXED_WIDTHS[layout].width;
}

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}

export function viewOf({ buffer, byteOffset, byteLength }: ArrayBufferView): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

/** Numbers as 32-bit words, which unlike a `bigint` or a NaN can be moved about cheaply and exactly. */
export function wordsOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Int32Array {
  return new Int32Array(buffer, byteOffset, byteLength >> 2);
}

/** The bytes in memory of their own, which is aligned, and all that goes with them to another thread. */
function ownBytes(bytes: Uint8Array): Uint8Array {
  return bytes.byteLength === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
}

/** Little-endian bytes as the numbers of a layout. */
export function numbersIn(bytes: Uint8Array, layout: FixedLayout): VectorValues {
  const { width, View }: FixedWidth = FIXED_WIDTHS[layout];
  return new View(ownBytes(bytes).buffer as ArrayBuffer, 0, bytes.length / Math.min(width, 8));
}

export function bitAt(bits: Uint8Array, index: number): number {
  return (bits[index >> 3] >> (index & 7)) & 1;
}

/** A byte for each of `count` bits, lowest first, from the bit `first` on. */
export function unpackBits(bits: Uint8Array, first: number, count: number): Uint8Array {
  const flags = new Uint8Array(count);
  for (let index = 0; index < count; index++) flags[index] = bitAt(bits, first + index);
  return flags;
}

export function packBits(flags: ArrayLike<number>): Uint8Array {
  const bits = new Uint8Array((flags.length + 7) >> 3);
  for (let index = 0; index < flags.length; index++) bits[index >> 3] |= flags[index] << (index & 7);
  return bits;
}

export function counting(start: number, end: number): Int32Array {
  const numbers = new Int32Array(end - start);
  for (let index = 0; index < numbers.length; index++) numbers[index] = start + index;
  return numbers;
}
