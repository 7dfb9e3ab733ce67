import type { DataType } from "../../types/data-type.js";
import type { Value } from "../../types/value.js";
import { storedVariantReader } from "../variant/stored.js";
import { childTypes, type Layout, layoutOf } from "./layout.js";
import { storedVariantType } from "./variants.js";
import { isPresentAt, type Vector } from "./vector.js";

export function valuesOf(type: DataType, vector: Vector): Value[] {
  const children = childTypes(type).map((inner, position) => valuesOf(inner, vector.children[position]));
  const valueAt = UNPACKERS[layoutOf(type)](vector, children);
  const values: Value[] = [];
  for (let index = 0; index < vector.length; index++) values.push(isPresentAt(vector.validity, index) ? valueAt(index) : null);
  return values;
}

type Unpacker = (vector: Vector, children: readonly Value[][]) => (index: number) => Value;

const unpackNumbers: Unpacker = (vector) => (index) => vector.values[index];

const UNPACKERS: Record<Layout, Unpacker> = {
  none: () => () => null,
  flag: (vector) => (index) => vector.values[index] !== 0,
  int32: unpackNumbers,
  int64: unpackNumbers,
  float32: unpackNumbers,
  float64: unpackNumbers,
  int128(vector) {
    const words = vector.values as BigInt64Array;
    return (index) => (words[2 * index + 1] << 64n) | BigInt.asUintN(64, words[2 * index]);
  },
  text: unpackTexts,
  bytes({ values, offsets }) {
    // Copies, since a view would keep the whole column alive.
    return (index) => new Uint8Array((values as Uint8Array).subarray(offsets[index], offsets[index + 1]));
  },
  list({ offsets }, [elements]) {
    return (index) => elements.slice(offsets[index], offsets[index + 1]);
  },
  map({ offsets }, [keys, values]) {
    return (index) => ({
      keys: keys.slice(offsets[index], offsets[index + 1]),
      values: values.slice(offsets[index], offsets[index + 1]),
    });
  },
  variant(_, [metadata, values]) {
    const read = storedVariantReader(storedVariantType());
    return (index) => read([metadata[index], values[index]]);
  },
  struct: (_, fields) => (index) => fields.map((field) => field[index]),
};

/** Each string is decoded by itself, since a slice of one long string would keep all of it alive. */
function unpackTexts({ values, offsets }: Vector): (index: number) => string {
  const nodeBuffer = globalThis.Buffer?.from(values.buffer, values.byteOffset, values.byteLength);
  if (nodeBuffer) return (index) => nodeBuffer.toString("utf8", offsets[index], offsets[index + 1]);
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return (index) => decoder.decode((values as Uint8Array).subarray(offsets[index], offsets[index + 1]));
}
