import type { DataType } from "../../types/data-type.js";
import type { MapValue, Value } from "../../types/value.js";
import type { Variant } from "../../types/variant.js";
import { VariantEncoder } from "../variant/encode.js";
import { childTypes, type Layout, layoutOf } from "./layout.js";
import { storedVariantType } from "./variants.js";
import { makeVector, presenceWhere, type Vector, type VectorContent } from "./vector.js";

export function vectorOf(type: DataType, values: readonly Value[]): Vector {
  const presence = presenceWhere(values.length, (index) => values[index] !== null);
  return makeVector(presence, PACKERS[layoutOf(type)](values as never, childTypes(type)));
}

type Nullable<Item> = readonly (Item | null)[];

const PACKERS: Record<Layout, (values: never, inner: readonly DataType[]) => VectorContent> = {
  none: () => ({}),
  flag: (values: Nullable<boolean>) => ({ values: Uint8Array.from(values, Number) }),
  // A typed array takes null as 0.
  int32: (values: number[]) => ({ values: new Int32Array(values) }),
  float32: (values: number[]) => ({ values: new Float32Array(values) }),
  float64: (values: number[]) => ({ values: new Float64Array(values) }),
  int64: packWords,
  int128: packWordPairs,
  text: packTexts,
  bytes: packBytes,
  list: (lists: Nullable<Value[]>, [element]) => ({ offsets: offsetsOf(lists), children: [vectorOf(element, joined(lists))] }),
  map: (maps: Nullable<MapValue>, inner) => {
    const sides = [maps.map((map) => map?.keys ?? null), maps.map((map) => map?.values ?? null)];
    return { offsets: offsetsOf(sides[0]), children: sides.map((lists, side) => vectorOf(inner[side], joined(lists))) };
  },
  variant: (variants: Nullable<Variant>) => {
    const encoder = new VariantEncoder();
    const structs = variants.map((variant) => (variant === null ? null : encoder.encode(variant)));
    return { children: vectorOf(storedVariantType(), structs).children };
  },
  struct: (structs: Nullable<Value[]>, inner) => {
    const fieldAt = (position: number): Value[] => structs.map((struct) => (struct === null ? null : struct[position]));
    return { children: inner.map((type, position) => vectorOf(type, fieldAt(position))) };
  },
};

function packWords(values: Nullable<bigint>): VectorContent {
  const words = new BigInt64Array(values.length);
  for (let index = 0; index < values.length; index++) words[index] = values[index] ?? 0n;
  return { values: words };
}

function packWordPairs(values: Nullable<bigint>): VectorContent {
  const words = new BigInt64Array(2 * values.length);
  for (let index = 0; index < values.length; index++) {
    const value = values[index] ?? 0n;
    words[2 * index] = value;
    words[2 * index + 1] = value >> 64n;
  }
  return { values: words };
}

function offsetsOf(items: Nullable<{ readonly length: number }>): Int32Array {
  const offsets = new Int32Array(items.length + 1);
  for (let index = 0; index < items.length; index++) offsets[index + 1] = offsets[index] + (items[index]?.length ?? 0);
  return offsets;
}

function joined(lists: Nullable<Value[]>): Value[] {
  const items: Value[] = [];
  for (const list of lists) if (list !== null) for (const item of list) items.push(item);
  return items;
}

function packBytes(items: Nullable<Uint8Array>): VectorContent {
  const offsets = offsetsOf(items);
  const values = new Uint8Array(offsets[items.length]);
  for (const [index, item] of items.entries()) if (item !== null) values.set(item, offsets[index]);
  return { offsets, values };
}

/** All are encoded in one call, which is many times quicker than a call for each. */
function packTexts(given: Nullable<string>): VectorContent {
  // Half a surrogate pair becomes a question mark, as in Spark.
  const texts = given.map((text) => text?.replace(/\p{Surrogate}/gu, "?") ?? null);
  const whole = texts.join("");
  const offsets = offsetsOf(texts);
  const values = new TextEncoder().encode(whole);
  if (values.length === whole.length) return { offsets, values };
  for (let index = 1, units = 0, at = 0; index < offsets.length; index++) {
    while (units < offsets[index]) {
      const lead = values[at];
      at += lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
      units += lead < 0xf0 ? 1 : 2;
    }
    offsets[index] = at;
  }
  return { offsets, values };
}
