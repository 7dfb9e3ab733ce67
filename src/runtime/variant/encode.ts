import type { TaggedVariant, Variant } from "../../types/variant.js";
import { withinPrecision } from "../numbers/decimal.js";
import { BASIC_TYPE, METADATA_VERSION, PRIMITIVE_TYPE } from "./encoding.js";

const LONGEST_SHORT_STRING = 63;
const MOST_SMALL_ITEMS = 255;

/** The fewest bytes that hold a count or an offset. */
function widthOfCount(count: number): number {
  return count < 2 ** 8 ? 1 : count < 2 ** 16 ? 2 : count < 2 ** 24 ? 3 : 4;
}

/** Writes variants one after another, into one buffer that it keeps. */
export class VariantEncoder {
  #bytes = new Uint8Array(1024);
  #view = new DataView(this.#bytes.buffer);
  #end = 0;
  readonly #ids = new Map<string, number>();
  readonly #utf8 = new TextEncoder();

  encode(variant: Variant): [metadata: Uint8Array, value: Uint8Array] {
    this.#ids.clear();
    this.#end = 0;
    this.#value(variant);
    const valueEnd = this.#end;
    const ends = Array.from(this.#ids.keys(), (key) => this.#text(key) - valueEnd);
    const width = widthOfCount(Math.max(ends.at(-1) ?? 0, ends.length));
    this.#prepend(valueEnd, METADATA_VERSION | ((width - 1) << 6), [[ends.length, 0, ...ends], width]);
    return [this.#bytes.slice(valueEnd, this.#end), this.#bytes.slice(0, valueEnd)];
  }

  /** Makes room at the end, and returns where it begins. */
  #claim(size: number): number {
    if (this.#end + size > this.#bytes.length) {
      const larger = new Uint8Array(2 * (this.#end + size));
      larger.set(this.#bytes);
      this.#bytes = larger;
      this.#view = new DataView(larger.buffer);
    }
    this.#end += size;
    return this.#end - size;
  }

  /** Puts a header before all that was written since `start`, since only now are its offsets known. */
  #prepend(start: number, first: number, ...lists: [counts: readonly number[], width: number][]): void {
    const size = lists.reduce((sum, [counts, width]) => sum + counts.length * width, 1);
    const end = this.#claim(size);
    const bytes = this.#bytes.copyWithin(start + size, start, end);
    let at = start;
    bytes[at++] = first;
    for (const [counts, width] of lists) {
      for (const count of counts) for (let shift = 0; shift < 8 * width; shift += 8) bytes[at++] = count >>> shift;
    }
  }

  /** Returns the new end. */
  #text(text: string): number {
    const at = this.#claim(3 * text.length);
    this.#end = at + this.#utf8.encodeInto(text, this.#bytes.subarray(at)).written;
    return this.#end;
  }

  /** Writes a primitive's first byte, and returns where its `size` bytes go. */
  #primitive(type: number, size = 0): number {
    const at = this.#claim(1 + size);
    this.#bytes[at] = type << 2;
    return at + 1;
  }

  #signed(at: number, value: bigint, width: number): void {
    if (width < 8) for (let index = 0; index < width; index++) this.#bytes[at + index] = Number(value) >> (8 * index);
    else for (let index = 0; index < width; index += 8) this.#view.setBigInt64(at + index, value >> BigInt(8 * index), true);
  }

  #value(variant: Variant): void {
    const start = this.#end;
    if (typeof variant === "boolean") this.#primitive(variant ? PRIMITIVE_TYPE.true : PRIMITIVE_TYPE.false);
    else if (typeof variant === "number") {
      const at = this.#primitive(PRIMITIVE_TYPE.double, 8);
      this.#view.setFloat64(at, variant, true);
    } else if (typeof variant === "bigint") {
      const rank = [8, 16, 32, 64].findIndex((bits) => BigInt.asIntN(bits, variant) === variant);
      this.#signed(this.#primitive(PRIMITIVE_TYPE.int8 + rank, 1 << rank), variant, 1 << rank);
    } else if (typeof variant === "string") {
      const length = this.#text(variant) - start;
      if (length <= LONGEST_SHORT_STRING) this.#prepend(start, BASIC_TYPE.shortString | (length << 2));
      else this.#prepend(start, PRIMITIVE_TYPE.string << 2, [[length], 4]);
    } else if (Array.isArray(variant)) this.#container(variant);
    else this.#tagged(variant);
  }

  #tagged(variant: TaggedVariant): void {
    switch (variant.kind) {
      case "null":
        this.#primitive(PRIMITIVE_TYPE.null);
        break;
      case "object":
        this.#container(variant.values, variant.keys);
        break;
      case "decimal": {
        const { unscaled, scale } = variant;
        const rank = [9, 18, 38].findIndex((digits) => scale <= digits && withinPrecision(unscaled, digits) !== null);
        const at = this.#primitive(PRIMITIVE_TYPE.decimal4 + rank, 1 + (4 << rank));
        this.#bytes[at] = scale;
        this.#signed(at + 1, unscaled, 4 << rank);
        break;
      }
      case "float": {
        const at = this.#primitive(PRIMITIVE_TYPE.float, 4);
        this.#view.setFloat32(at, variant.value, true);
        break;
      }
      case "date":
        this.#signed(this.#primitive(PRIMITIVE_TYPE.date, 4), BigInt(variant.value), 4);
        break;
      case "timestamp":
      case "timestamp_ntz":
        this.#signed(this.#primitive(PRIMITIVE_TYPE[variant.kind], 8), variant.value, 8);
        break;
      case "binary": {
        const at = this.#primitive(PRIMITIVE_TYPE.binary, 4 + variant.value.length);
        this.#view.setUint32(at, variant.value.length, true);
        this.#bytes.set(variant.value, at + 4);
        break;
      }
      case "uuid": {
        const at = this.#primitive(PRIMITIVE_TYPE.uuid, 16);
        const pairs = variant.value.match(/\w\w/g) ?? [];
        this.#bytes.set(
          pairs.map((pair) => Number.parseInt(pair, 16)),
          at,
        );
      }
    }
  }

  /** An object if it has `keys`, and else an array. */
  #container(items: readonly Variant[], keys?: readonly string[]): void {
    const start = this.#end;
    const offsets = [0];
    for (const item of items) {
      this.#value(item);
      offsets.push(this.#end - start);
    }
    const ids = (keys ?? []).map((key) => this.#ids.get(key) ?? this.#ids.set(key, this.#ids.size).size - 1);
    const [idWidth, offsetWidth] = [widthOfCount(this.#ids.size), widthOfCount(this.#end - start)];
    const isLarge = Number(items.length > MOST_SMALL_ITEMS);
    const detail = (keys ? (isLarge << 4) | ((idWidth - 1) << 2) : isLarge << 2) | (offsetWidth - 1);
    const first = (detail << 2) | (keys ? BASIC_TYPE.object : BASIC_TYPE.array);
    this.#prepend(start, first, [[items.length], isLarge ? 4 : 1], [ids, idWidth], [offsets, offsetWidth]);
  }
}
