import { limitExceeded } from "../../errors/arguments.js";
import { vectorOf } from "../../runtime/vectors/from-values.js";
import { childTypes, layoutOf } from "../../runtime/vectors/layout.js";
import {
  allPresent,
  isPresentAt,
  makeVector,
  type Presence,
  presenceWhere,
  type Vector,
  type VectorContent,
} from "../../runtime/vectors/vector.js";
import type { DataType } from "../../types/data-type.js";
import { bitAt, bytesOf, counting, type FixedLayout, isFixed, numbersIn, viewOf, widthOf, wordsOf } from "./numbers.js";

/** Stands for a null among the indexes that `gather` takes. */
export const ABSENT = -1;
const MAX_BATCH_CONTENT = 1 << 30;
/** A loop copies up to this many bytes sooner than a call returns. */
const SHORT_BYTES = 40;

export function checkContentSize(size: number): number {
  if (size > MAX_BATCH_CONTENT) throw limitExceeded("one column of a batch of rows", "1 GiB");
  return size;
}

/** The values at these indexes, which must be in range or `ABSENT`. */
export function gather(type: DataType, source: Vector, indexes: Int32Array): Vector {
  const presence = presenceAt(source, indexes);
  const layout = layoutOf(type);
  if (layout === "none") return makeVector(presence);
  if (isFixed(layout)) return makeVector(presence, gatherNumbers(layout, source, indexes));
  if (layout === "text" || layout === "bytes") return makeVector(presence, gatherBytes(source, indexes));
  const offsets = layout === "list" || layout === "map" ? offsetsAt(source, indexes) : undefined;
  const inner = offsets ? elementsAt(source, indexes, offsets) : indexes;
  const children = childTypes(type).map((child, position) => gather(child, source.children[position], inner));
  return makeVector(presence, { offsets, children });
}

export function slice(type: DataType, source: Vector, start: number, end: number): Vector {
  return start === 0 && end === source.length ? source : gather(type, source, counting(start, end));
}

export function nulls(type: DataType, length: number): Vector {
  return gather(type, vectorOf(type, []), new Int32Array(length).fill(ABSENT));
}

/** Makes a vector null wherever `presence` says so too. */
export function masked(type: DataType, source: Vector, { nullCount, validity }: Presence): Vector {
  if (nullCount === 0) return source;
  const indexes = counting(0, source.length).map((index) => (isPresentAt(validity, index) ? index : ABSENT));
  return gather(type, source, indexes);
}

export function concat(type: DataType, parts: readonly Vector[]): Vector {
  if (parts.length <= 1) return parts[0] ?? nulls(type, 0);
  const layout = layoutOf(type);
  const size = checkContentSize(parts.reduce((sum, { values }) => sum + values.byteLength, 0));
  const bytes = Buffer.concat(
    parts.map(({ values }) => bytesOf(values)),
    size,
  );
  const childAt = (position: number): Vector[] => parts.map(({ children }) => children[position]);
  const presence = joinedPresence(parts);
  return makeVector(presence, {
    values: isFixed(layout) ? numbersIn(bytes, layout) : bytes,
    offsets: parts[0].offsets.length > 0 ? joinedOffsets(parts, presence.length) : undefined,
    children: childTypes(type).map((child, position) => concat(child, childAt(position))),
  });
}

function joinedPresence(parts: readonly Vector[]): Presence {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  if (parts.every(({ nullCount }) => nullCount === 0)) return allPresent(length);
  let [part, start] = [0, 0];
  return presenceWhere(length, (index) => {
    while (index - start === parts[part].length) start += parts[part++].length;
    return isPresentAt(parts[part].validity, index - start);
  });
}

function joinedOffsets(parts: readonly Vector[], length: number): Int32Array {
  const joined = new Int32Array(length + 1);
  let start = 0;
  for (const { length: count, offsets } of parts) {
    for (let index = 1; index <= count; index++) joined[start + index] = joined[start] + offsets[index];
    start += count;
  }
  return joined;
}

function presenceAt({ nullCount, validity }: Vector, indexes: Int32Array): Presence {
  if (nullCount === 0 && !indexes.includes(ABSENT)) return allPresent(indexes.length);
  return presenceWhere(indexes.length, (index) => indexes[index] !== ABSENT && isPresentAt(validity, indexes[index]));
}

function gatherNumbers(layout: FixedLayout, { values }: Vector, indexes: Int32Array): VectorContent {
  const bytes = new Uint8Array(widthOf(layout) * indexes.length);
  const [from, to] = layout === "flag" ? [values as Uint8Array, bytes] : [wordsOf(values), wordsOf(bytes)];
  const step = Math.ceil(widthOf(layout) / 4);
  for (let index = 0; index < indexes.length; index++) {
    const source = indexes[index];
    if (source !== ABSENT) for (let word = 0; word < step; word++) to[index * step + word] = from[source * step + word];
  }
  return { values: numbersIn(bytes, layout) };
}

function offsetsAt({ offsets: from }: Vector, indexes: Int32Array): Int32Array {
  const offsets = new Int32Array(indexes.length + 1);
  let size = 0;
  for (let index = 0; index < indexes.length; index++) {
    const source = indexes[index];
    if (source !== ABSENT) size += from[source + 1] - from[source];
    offsets[index + 1] = size;
  }
  checkContentSize(size);
  return offsets;
}

function elementsAt({ offsets: from }: Vector, indexes: Int32Array, offsets: Int32Array): Int32Array {
  const elements = new Int32Array(offsets[indexes.length]);
  for (let index = 0; index < indexes.length; index++) {
    for (let at = offsets[index]; at < offsets[index + 1]; at++) elements[at] = from[indexes[index]] + at - offsets[index];
  }
  return elements;
}

function gatherBytes(source: Vector, indexes: Int32Array): VectorContent {
  const offsets = offsetsAt(source, indexes);
  const bytes = source.values as Uint8Array;
  const values = Buffer.allocUnsafeSlow(offsets[indexes.length]);
  const [from, to] = [viewOf(bytes), viewOf(values)];
  for (let index = 0; index < indexes.length; index++) {
    const at = offsets[index];
    const length = offsets[index + 1] - at;
    if (length === 0) continue;
    const start = source.offsets[indexes[index]];
    if (length < 4 || length > 4 * SHORT_BYTES) copyBytes(bytes, start, start + length, values, at);
    else {
      for (let done = 0; done < length - 4; done += 4) to.setInt32(at + done, from.getInt32(start + done, true), true);
      // The last four bytes overlap those before.
      to.setInt32(at + length - 4, from.getInt32(start + length - 4, true), true);
    }
  }
  return { offsets, values };
}

/** Puts the values, which have no nulls, at the places that `presence` says are not null. */
export function spread(type: DataType, source: Vector, presence: Presence): Vector {
  const { length, validity } = presence;
  const layout = layoutOf(type);
  if (layout === "text" || layout === "bytes") {
    const offsets = new Int32Array(length + 1);
    for (let index = 0, next = 0; index < length; index++) {
      next += bitAt(validity, index);
      offsets[index + 1] = source.offsets[next];
    }
    return makeVector(presence, { offsets, values: source.values });
  }
  const indexes = new Int32Array(length);
  for (let index = 0, next = 0; index < length; index++) {
    const bit = bitAt(validity, index);
    // With no branch, since nulls come at random: this is `next`, or `ABSENT`.
    indexes[index] = next | (bit - 1);
    next += bit;
  }
  return isFixed(layout) ? makeVector(presence, gatherNumbers(layout, source, indexes)) : gather(type, source, indexes);
}

/** Returns where the copy ends. */
export function copyBytes(from: Uint8Array, start: number, end: number, to: Uint8Array, at: number): number {
  if (end - start > SHORT_BYTES) to.set(new Uint8Array(from.buffer, from.byteOffset + start, end - start), at);
  else for (let index = start; index < end; index++) to[at + index - start] = from[index];
  return at + end - start;
}
