import type { DataType } from "../../types/data-type.js";
import type { Value } from "../../types/value.js";
import { heap } from "../memory/heap.js";
import { loaded } from "../memory/kernel.js";
import { spans } from "../memory/spans.js";
import type { Compact } from "../numbers/compact.js";
import { ByteWriter } from "../write/byte-writer.js";
import { vectorOf } from "./from-values.js";
import { childTypes, type LoopLayout, loopLayoutOf } from "./layout.js";
import { makeVector, type Presence, type Vector, type VectorContent } from "./vector.js";

const FIRST_CAPACITY = 64;
const WORD = 2 ** 32;

/**
 * Stands in for the array of one output column, and packs each value as it comes. There is one class for all layouts, since V8
 * makes a method slower for each class that it is called on. The loop calls only the methods that suit the column.
 */
export class VectorBuilder {
  readonly children: readonly VectorBuilder[];
  readonly #type: DataType;
  readonly #layout: LoopLayout;
  #length = 0;
  #mayHaveNulls = false;
  #isPresent = new Uint8Array(FIRST_CAPACITY);
  // Four views of the same numbers. `#words` holds the offsets of a text or a list.
  #words = new Int32Array(2 * FIRST_CAPACITY + 2);
  #longs = new BigInt64Array(this.#words.buffer);
  #floats = new Float32Array(this.#words.buffer);
  #doubles = new Float64Array(this.#words.buffer);
  readonly #text = new ByteWriter();
  #at = 0;
  #values: Value[] = [];

  constructor(type: DataType, layout: LoopLayout) {
    this.#type = type;
    this.#layout = layout;
    this.children = layout === "values" ? [] : childTypes(type).map(vectorBuilder);
  }

  get length(): number {
    return this.#length;
  }

  /** Takes back the later values, and any part of an unfinished one. */
  set length(length: number) {
    this.#length = length;
    if (this.#layout === "text") this.#at -= this.#text.offsetOf(this.#at) - this.#words[length];
    for (const child of this.children) child.length = this.#layout === "struct" ? length : this.#words[length];
  }

  begin(): this {
    this.#length = 0;
    this.#mayHaveNulls = false;
    if (this.#layout === "text") this.#at = this.#text.clear();
    for (const child of this.children) child.begin();
    return this;
  }

  /** For the layouts `values` and `text`. */
  push(value: Value): void {
    if (this.#layout === "values") this.#values[this.#length++] = value;
    else {
      const mark = spans.mark();
      const start = spans.of(value as string | null) ?? spans.end;
      const at = this.#text.room(this.#at, spans.end - start);
      heap.bytes.copyWithin(at, start, spans.end);
      this.#at = at + spans.end - start;
      spans.rewind(mark);
      this.#endText(value !== null);
    }
  }

  span(start: number | null, end: number): void {
    if (start !== null) this.#at = loaded.kernel.copyBytes(start, end, this.#text.room(this.#at, end - start));
    this.#endText(start !== null);
  }

  flag(value: boolean | null): void {
    this.#words[this.#length] = value === true ? 1 : 0;
    this.#end(value !== null);
  }

  int32(value: number | null): void {
    this.#words[this.#length] = value ?? 0;
    this.#end(value !== null);
  }

  int64(given: Compact | null): void {
    const value = given ?? 0;
    if (typeof value === "bigint") this.#longs[this.#length] = value;
    else {
      this.#words[2 * this.#length] = value;
      this.#words[2 * this.#length + 1] = Math.floor(value / WORD);
    }
    this.#end(given !== null);
  }

  float32(value: number | null): void {
    this.#floats[this.#length] = value ?? 0;
    this.#end(value !== null);
  }

  float64(value: number | null): void {
    this.#doubles[this.#length] = value ?? 0;
    this.#end(value !== null);
  }

  /** Ends a list, a map or a struct, whose parts have gone to the children. */
  close(): void {
    if (this.#layout !== "struct") this.#words[this.#length + 1] = this.children[0].length;
    this.#end(true);
  }

  null(): void {
    if (this.#layout === "values") this.push(null);
    else if (this.#layout === "text") this.#endText(false);
    else if (this.#layout === "list" || this.#layout === "map") {
      this.#words[this.#length + 1] = this.#words[this.#length];
      this.#end(false);
    } else {
      for (const field of this.children) field.null();
      if (this.#layout === "int64" || this.#layout === "float64") this.int64(null);
      else this.int32(null);
    }
  }

  take(): Vector {
    if (this.#layout !== "values") return makeVector(this.#presence(), this.#content(this.#layout));
    return vectorOf(this.#type, this.#values.splice(0).slice(0, this.#length));
  }

  #content(layout: Exclude<LoopLayout, "values">): VectorContent {
    const length = this.#length;
    switch (layout) {
      case "flag":
        return { values: new Uint8Array(this.#words.subarray(0, length)) };
      case "int32":
        return { values: this.#words.slice(0, length) };
      case "int64":
        return { values: this.#longs.slice(0, length) };
      case "float32":
        return { values: this.#floats.slice(0, length) };
      case "float64":
        return { values: this.#doubles.slice(0, length) };
      case "text":
        this.#text.end = this.#at;
        return { offsets: this.#words.slice(0, length + 1), values: this.#text.written().slice() };
      case "list":
      case "map":
        return { offsets: this.#words.slice(0, length + 1), children: this.children.map((child) => child.take()) };
      case "struct":
        return { children: this.children.map((child) => child.take()) };
    }
  }

  #presence(): Presence {
    const length = this.#length;
    const isPresent = this.#isPresent;
    const validity = new Uint8Array((length + 7) >> 3);
    if (!this.#mayHaveNulls) return { length, nullCount: 0, validity: validity.fill(255) };
    let nullCount = length;
    for (let index = 0; index < length; index++) {
      validity[index >> 3] |= isPresent[index] << (index & 7);
      nullCount -= isPresent[index];
    }
    return { length, nullCount, validity };
  }

  #endText(isPresent: boolean): void {
    this.#words[this.#length + 1] = this.#text.offsetOf(this.#at);
    this.#end(isPresent);
  }

  #end(isPresent: boolean): void {
    this.#isPresent[this.#length++] = isPresent ? 1 : 0;
    if (!isPresent) this.#mayHaveNulls = true;
    if (this.#length === this.#isPresent.length) this.#double();
  }

  #double(): void {
    const [isPresent, words] = [this.#isPresent, this.#words];
    this.#isPresent = new Uint8Array(2 * isPresent.length);
    this.#isPresent.set(isPresent);
    this.#words = new Int32Array(2 * words.length);
    this.#words.set(words);
    this.#longs = new BigInt64Array(this.#words.buffer);
    this.#floats = new Float32Array(this.#words.buffer);
    this.#doubles = new Float64Array(this.#words.buffer);
  }
}

export function vectorBuilder(type: DataType): VectorBuilder {
  return new VectorBuilder(type, loopLayoutOf(type));
}
