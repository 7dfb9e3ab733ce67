/** The least and greatest value of a column, by which readers skip row groups. */
import type { SchemaElement } from "hyparquet-writer";
import { bytesOf, viewOf } from "../../vectors/numbers.js";
import type { PlainValues } from "./shred.js";

/** As plain values. They are null if there is a NaN, which readers put in different places. */
export type Bounds = readonly [least: Uint8Array, greatest: Uint8Array] | null;

/** A longer bound is cut. */
const BOUND_BYTES = 64;

/** Gives `undefined` for no values. */
export function boundsOf(values: PlainValues, element: SchemaElement): Bounds | undefined {
  const { count, bytes, offsets } = values;
  if (count === 0) return undefined;
  const width = bytes.length / count;
  const compare = comparison(values, element);
  let [least, greatest] = [0, 0];
  for (let index = 0; index < count; index++) {
    const order = compare(index, greatest);
    if (order > 0) greatest = index;
    else if (Number.isNaN(order)) return null;
    else if (compare(index, least) < 0) least = index;
  }
  const valueAt = (index: number): Uint8Array =>
    new Uint8Array(
      offsets ? bytes.subarray(offsets[index], offsets[index + 1]) : bytes.subarray(index * width, (index + 1) * width),
    );
  return [valueAt(least), valueAt(greatest)];
}

export function joinBounds(one: Bounds | undefined, other: Bounds | undefined, element: SchemaElement): Bounds | undefined {
  if (one === null || other === null) return null;
  if (!one || !other) return one ?? other;
  const all = [...one, ...other];
  const offsets = new Int32Array(all.length + 1);
  for (const [index, { length }] of all.entries()) offsets[index + 1] = offsets[index] + length;
  return boundsOf({ count: all.length, bytes: Buffer.concat(all), offsets }, element);
}

type Comparison = (one: number, other: number) => number;

function comparison({ bytes, offsets }: PlainValues, { type }: SchemaElement): Comparison {
  const view = viewOf(bytes);
  const int32 = (word: number): number => view.getInt32(4 * word, true);
  // Subtracting would give NaN for two infinities.
  const order = (one: number, other: number): number => (one === other ? 0 : one - other);
  switch (type) {
    case "BOOLEAN":
      return (one, other) => bytes[one] - bytes[other];
    case "INT32":
      return (one, other) => int32(one) - int32(other);
    case "INT64":
      return (one, other) => int32(2 * one + 1) - int32(2 * other + 1) || (int32(2 * one) >>> 0) - (int32(2 * other) >>> 0);
    case "FLOAT":
      return (one, other) => order(view.getFloat32(4 * one, true), view.getFloat32(4 * other, true));
    case "DOUBLE":
      return (one, other) => order(view.getFloat64(8 * one, true), view.getFloat64(8 * other, true));
    case "FIXED_LEN_BYTE_ARRAY":
      // A decimal, whose first byte has the sign.
      return (one, other) => view.getInt8(16 * one) - view.getInt8(16 * other) || compareBytes(bytes, 16 * one, 16 * other, 16);
    default: {
      const starts = offsets as Int32Array;
      return (one, other) => {
        const [length, otherLength] = [starts[one + 1] - starts[one], starts[other + 1] - starts[other]];
        return compareBytes(bytes, starts[one], starts[other], Math.min(length, otherLength)) || length - otherLength;
      };
    }
  }
}

function compareBytes(bytes: Uint8Array, one: number, other: number, length: number): number {
  for (let at = 0; at < length; at++) if (bytes[one + at] !== bytes[other + at]) return bytes[one + at] - bytes[other + at];
  return 0;
}

export interface StoredBound {
  readonly bytes: Uint8Array;
  readonly isExact: boolean;
}

/** The least and the greatest as the footer has them: short, and with room for both zeros. */
export function storedBounds(bounds: NonNullable<Bounds>, { type, converted_type }: SchemaElement): StoredBound[] {
  return bounds.map((bytes, side) => {
    const isGreatest = side === 1;
    const isZero = (): boolean => bytes.every((byte, at) => byte === 0 || (byte === 0x80 && at === bytes.length - 1));
    if ((type === "FLOAT" || type === "DOUBLE") && isZero())
      return { bytes: bytes.with(-1, isGreatest ? 0 : 0x80), isExact: true };
    const short = bytes.length <= BOUND_BYTES ? undefined : (converted_type === "UTF8" ? cutText : cutBytes)(bytes, isGreatest);
    return { bytes: short ?? bytes, isExact: !short };
  });
}

function cutBytes(bytes: Uint8Array, roundsUp: boolean): Uint8Array | undefined {
  const kept = cut([...bytes.subarray(0, BOUND_BYTES)], roundsUp, (byte) => byte < 0xff);
  return kept && Uint8Array.from(kept);
}

function cutText(bytes: Uint8Array, roundsUp: boolean): Uint8Array | undefined {
  let end = BOUND_BYTES;
  while ((bytes[end] & 0xc0) === 0x80) end--;
  const points = Array.from(bytesOf(bytes).toString("utf8", 0, end), (character) => character.codePointAt(0) as number);
  const kept = cut(points, roundsUp, (point) => point !== 0xd7ff && point !== 0x10ffff);
  return kept && Buffer.from(String.fromCodePoint(...kept));
}

function cut(units: readonly number[], roundsUp: boolean, hasNext: (unit: number) => boolean): readonly number[] | undefined {
  if (!roundsUp) return units;
  const last = units.findLastIndex(hasNext);
  return last < 0 ? undefined : [...units.slice(0, last), units[last] + 1];
}
