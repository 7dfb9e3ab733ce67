/** Reads a range of rows from the buffers of one column. */
import type { DictionaryType, FixedSizeListType } from "@uwdata/flechette";
import { Type } from "@uwdata/flechette/src/constants.js";
import {
  allPresent,
  isPresentAt,
  makeVector,
  type Presence,
  presenceWhere,
  type Vector,
} from "../../../runtime/vectors/vector.js";
import { BinaryType, type DataType, type StructType } from "../../../types/data-type.js";
import type { Decoding } from "../../vectors/decodings.js";
import { counting, unpackBits, wordsOf } from "../../vectors/numbers.js";
import { ABSENT, checkContentSize, gather, masked, nulls } from "../../vectors/rearrange.js";
import { variantsIn } from "../../vectors/variants.js";
import type { Field } from "./fields.js";
import { leafDecoding } from "./leaf-types.js";
import type { StoredBatch } from "./messages.js";
import { readViews } from "./views.js";

export interface Buffers extends Pick<StoredBatch, "nodes" | "variadic"> {
  read(field: Field, which: number, start: number, end: number): Buffer;
  dictionary(id: number, values: Field): Vector;
}

/** Some rows of a field, and which of them are null. */
export interface Range {
  readonly buffers: Buffers;
  readonly field: Field;
  readonly start: number;
  readonly end: number;
  readonly presence: Presence;
}

const LARGE_TYPES: readonly number[] = [Type.LargeUtf8, Type.LargeBinary, Type.LargeList, Type.LargeListView];

export function readColumn(buffers: Buffers, field: Field, start: number, end: number): Vector {
  const { type, stored, children } = field;
  if (!(start >= 0 && start <= end && end <= buffers.nodes[field.node]?.length)) throw new Error("a column has too few values");
  if (start === end || stored.typeId === Type.Null) return nulls(type, end - start);
  if (stored.typeId === Type.RunEndEncoded) return readRuns(buffers, field, start, end);
  if (type.kind === "variant" && stored.typeId === Type.Struct)
    return variantsIn(children[0].type as StructType, readColumn(buffers, children[0], start, end));
  const presence =
    buffers.nodes[field.node].nullCount === 0 ? allPresent(end - start) : presenceOf(bitsOf(buffers, field, 0, start, end));
  const range = { buffers, field, start, end, presence };
  const { length } = presence;
  switch (stored.typeId) {
    case Type.Dictionary:
      return readDictionary(range, stored);
    case Type.Struct: {
      const fields = children.map((child) => readColumn(buffers, child, start, end));
      return masked(type, makeVector(allPresent(length), { children: fields }), presence);
    }
    case Type.List:
    case Type.LargeList:
    case Type.Map: {
      const { first, last, offsets } = readOffsets(range);
      const sides = stored.typeId === Type.Map ? children[0].children : children;
      const lists = makeVector(allPresent(length), {
        offsets,
        children: sides.map((side) => readColumn(buffers, side, first, last)),
      });
      if (stored.typeId === Type.Map && lists.children[0].nullCount > 0) throw new Error("a map has a null key");
      return withEmptyNulls(type, lists, presence);
    }
    case Type.FixedSizeList:
      return readFixedLists(range, stored);
    case Type.ListView:
    case Type.LargeListView:
      return readListViews(range);
    default:
      return readLeaf(range);
  }
}

function readLeaf(range: Range): Vector {
  const { buffers, field, start, end, presence } = range;
  const { typeId } = field.stored;
  const { decode, width } = leafDecoding(field.stored, field.type) as Decoding & { width?: number };
  if (typeId === Type.Bool) return decode({ ...presence, bytes: bitsOf(buffers, field, 1, start, end) });
  if (typeId === Type.Utf8View || typeId === Type.BinaryView) return decode({ ...presence, ...readViews(range) });
  if (width !== undefined) {
    const vector = decode({ ...presence, bytes: buffers.read(field, 1, start * width, end * width) });
    return typeId === Type.FixedSizeBinary ? withEmptyNulls(field.type, vector, presence) : vector;
  }
  const { first, last, offsets } = readOffsets(range);
  const all = makeVector(allPresent(presence.length), { offsets, values: buffers.read(field, 2, first, last) });
  const kept = withEmptyNulls(BinaryType(), all, presence);
  return decode({ ...presence, bytes: kept.values as Uint8Array, offsets: kept.offsets });
}

function bitsOf(buffers: Buffers, field: Field, which: number, start: number, end: number): Uint8Array {
  return unpackBits(buffers.read(field, which, Math.floor(start / 8), Math.ceil(end / 8)), start % 8, end - start);
}

function presenceOf(flags: Uint8Array): Presence {
  return presenceWhere(flags.length, (index) => flags[index] !== 0);
}

/** Arrow lets a null have content, and a vector does not. */
function withEmptyNulls(type: DataType, vector: Vector, presence: Presence): Vector {
  const { offsets } = vector;
  for (let index = 0; presence.nullCount > 0 && index < presence.length; index++) {
    if (!isPresentAt(presence.validity, index) && offsets[index + 1] > offsets[index]) return masked(type, vector, presence);
  }
  return makeVector(presence, vector);
}

function readIntegers(
  buffers: Buffers,
  field: Field,
  which: number,
  start: number,
  end: number,
  width: number,
): ArrayLike<number> {
  const bytes = buffers.read(field, which, start * width, end * width);
  if (width === 1) return bytes;
  if (width === 2) return new Uint16Array(bytes.buffer, bytes.byteOffset, end - start);
  const words = wordsOf(bytes);
  return width === 4
    ? words
    : Float64Array.from({ length: end - start }, (_, at) => words[2 * at + 1] * 2 ** 32 + (words[2 * at] >>> 0));
}

function offsetWidth({ stored }: Field): number {
  return LARGE_TYPES.includes(stored.typeId) ? 8 : 4;
}

/** `offsets` count from `first`. */
function readOffsets({ buffers, field, start, end }: Range): { first: number; last: number; offsets: Int32Array } {
  const stored = readIntegers(buffers, field, 1, start, end + 1, offsetWidth(field));
  const [first, last, offsets] = [stored[0], stored[end - start], new Int32Array(stored.length)];
  for (let index = 1; index < stored.length; index++) {
    if (stored[index] < stored[index - 1]) throw new Error("its offsets are out of order");
    offsets[index] = stored[index] - first;
  }
  checkContentSize(last - first);
  return { first, last, offsets };
}

function readDictionary({ buffers, field, start, end, presence }: Range, { id, indices }: DictionaryType): Vector {
  const stored = readIntegers(buffers, field, 1, start, end, indices.bitWidth / 8);
  const values = buffers.dictionary(id, field.children[0]);
  const indexes = new Int32Array(presence.length).fill(ABSENT);
  for (let row = 0; row < indexes.length; row++) {
    if (!isPresentAt(presence.validity, row)) continue;
    if (!(stored[row] >= 0 && stored[row] < values.length)) throw new Error("an index is past its dictionary");
    indexes[row] = stored[row];
  }
  return gather(field.type, values, indexes);
}

function readFixedLists({ buffers, field, start, end, presence }: Range, { stride }: FixedSizeListType): Vector {
  const elements = readColumn(buffers, field.children[0], start * stride, end * stride);
  const offsets = counting(0, presence.length + 1).map((index) => index * stride);
  return withEmptyNulls(field.type, makeVector(allPresent(presence.length), { offsets, children: [elements] }), presence);
}

function readListViews({ buffers, field, start, end, presence }: Range): Vector {
  const [starts, sizes] = [1, 2].map((which) => readIntegers(buffers, field, which, start, end, offsetWidth(field)));
  const rows = counting(0, presence.length).filter((row) => isPresentAt(presence.validity, row) && sizes[row] > 0);
  const first = rows.reduce((least, row) => Math.min(least, starts[row]), rows.length > 0 ? starts[rows[0]] : 0);
  const last = rows.reduce((most, row) => Math.max(most, starts[row] + sizes[row]), first);
  const all = readColumn(buffers, field.children[0], first, last);
  const offsets = new Int32Array(presence.length + 1);
  const indexes = new Int32Array(checkContentSize(rows.reduce((sum, row) => sum + sizes[row], 0)));
  for (const row of rows) offsets[row + 1] = sizes[row];
  for (let row = 0; row < presence.length; row++) {
    indexes.set(counting(starts[row] - first, starts[row] - first + offsets[row + 1]), offsets[row]);
    offsets[row + 1] += offsets[row];
  }
  return makeVector(presence, { offsets, children: [gather(field.children[0].type, all, indexes)] });
}

function readRuns(buffers: Buffers, { type, children: [ends, values] }: Field, start: number, end: number): Vector {
  const width = "bitWidth" in ends.stored ? ends.stored.bitWidth / 8 : 0;
  const runs = buffers.nodes[ends.node].length;
  let first = 0;
  for (let past = runs; first < past; ) {
    const middle = (first + past) >>> 1;
    if (readIntegers(buffers, ends, 1, middle, middle + 1, width)[0] <= start) first = middle + 1;
    else past = middle;
  }
  const runEnds = readIntegers(buffers, ends, 1, first, Math.min(first + end - start, runs), width);
  let run = 0;
  const indexes = counting(0, end - start).map((row) => {
    if (start + row >= runEnds[run]) run++;
    if (!(start + row < runEnds[run])) throw new Error("its runs are out of order");
    return run;
  });
  return gather(type, readColumn(buffers, values, first, first + run + 1), indexes);
}
