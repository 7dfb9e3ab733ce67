import type { DataType } from "../../types/data-type.js";
import type { Value } from "../../types/value.js";
import { heap, heapText, Region } from "../memory/heap.js";
import { loadKernel } from "../memory/kernel.js";
import { type Compact, compact } from "../numbers/compact.js";
import { childTypes, loopLayoutOf } from "./layout.js";
import { valuesOf } from "./to-values.js";
import { allPresent, isPresentAt, makeVector, type Vector } from "./vector.js";

const WORD = 2 ** 32;
/** With a high word nearer to zero than this, a 64-bit integer is exact as a double. */
const SMALL_HIGH_WORD = 2 ** 21;
/** The kernel reads 16 bytes at a time, and so past the end of a text. */
const SLACK = 64;

/** Generated code's way into one input column, or one part of it. A text column is copied to the heap, where each value is a span. */
export class VectorReader {
  readonly children: readonly VectorReader[];
  readonly #type: DataType;
  readonly #region = new Region();
  #vector = makeVector(allPresent(0));
  #words: Int32Array = this.#vector.offsets;
  /** Where the text is in the heap, or 0 until a span is asked for. */
  #address = 0;
  #values: Value[] | undefined;

  constructor(type: DataType) {
    this.#type = type;
    this.children = loopLayoutOf(type) === "values" ? [] : childTypes(type).map((child) => new VectorReader(child));
  }

  open(vector: Vector): void {
    const { values } = vector;
    const layout = loopLayoutOf(this.#type);
    this.#vector = vector;
    this.#values = undefined;
    this.#address = 0;
    if (layout === "int64") this.#words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
    for (const [position, child] of this.children.entries()) child.open(vector.children[position]);
  }

  isNull(index: number): boolean {
    return !isPresentAt(this.#vector.validity, index);
  }

  /** Where a list's elements or a map's entries start in the children. */
  offset(index: number): number {
    return this.#vector.offsets[index];
  }

  start(index: number): number | null {
    return this.isNull(index) ? null : (this.#address || this.#load()) + this.#vector.offsets[index];
  }

  /** Good only after `start`. */
  end(index: number): number {
    return this.#address + this.#vector.offsets[index + 1];
  }

  #load(): number {
    const { values } = this.#vector;
    this.#region.reserve(values.length + SLACK);
    heap.bytes.set(values as Uint8Array, this.#region.at);
    this.#address = this.#region.at;
    return this.#address;
  }

  /** The UTF-8 of these rows. */
  bytes(first: number, end: number): Uint8Array {
    return (this.#vector.values as Uint8Array).subarray(this.offset(first), this.offset(end));
  }

  text(index: number): string | null {
    const start = this.start(index);
    return start === null ? null : heapText(start, this.end(index));
  }

  flag(index: number): boolean | null {
    return this.isNull(index) ? null : this.#vector.values[index] !== 0;
  }

  /** An element of the typed array as it is. */
  number(index: number): number | bigint | null {
    return this.isNull(index) ? null : this.#vector.values[index];
  }

  compact(index: number): Compact | null {
    if (this.isNull(index)) return null;
    const high = this.#words[2 * index + 1];
    if (Math.abs(high) < SMALL_HIGH_WORD) return high * WORD + (this.#words[2 * index] >>> 0);
    return compact(this.#vector.values[index] as bigint);
  }

  /** For the layout `values`. */
  value(index: number): Value {
    this.#values ??= valuesOf(this.#type, this.#vector);
    return this.#values[index];
  }
}

/** The readers of a loop's input. */
class VectorInput {
  readonly columns: readonly VectorReader[];
  #vectors: readonly Vector[] | undefined;
  #epoch = -1;
  #hasKernel = false;

  constructor(types: readonly DataType[]) {
    this.columns = types.map((type) => new VectorReader(type));
  }

  /** Called for each row, and opens the vectors for the first. Like a scan, it gives 0 if the fast loop cannot take the row. */
  open(vectors: readonly Vector[]): number {
    if (this.#vectors !== vectors || this.#epoch !== heap.epoch) {
      this.#hasKernel = loadKernel();
      for (const [position, column] of this.columns.entries()) column.open(vectors[position]);
      this.#vectors = vectors;
      this.#epoch = heap.epoch;
    }
    return this.#hasKernel ? 1 : 0;
  }
}

export function vectorInput(types: readonly DataType[]): VectorInput {
  return new VectorInput(types);
}
