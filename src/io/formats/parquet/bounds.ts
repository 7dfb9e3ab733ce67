/** The least and greatest value of a column, by which readers skip row groups. */
import type { SchemaElement } from "hyparquet-writer";
import * as layout from "../../kernel/layout.js";
import { freshScratch } from "../../kernel/scratch.js";
import { bytesOf } from "../../vectors/numbers.js";
import type { PlainValues } from "./shred.js";

/** As plain values. They are null if there is a NaN, which readers put in different places. */
export type Bounds = readonly [least: Uint8Array, greatest: Uint8Array] | null;

/** A longer bound is cut. */
const BOUND_BYTES = 64;

const ORDERS: Readonly<Record<string, number>> = {
  INT32: layout.ORDER_INT32,
  INT64: layout.ORDER_INT64,
  FLOAT: layout.ORDER_FLOAT32,
  DOUBLE: layout.ORDER_FLOAT64,
  FIXED_LEN_BYTE_ARRAY: layout.ORDER_SIGNED_BYTES,
};

/** Gives `undefined` for no values. */
export function boundsOf({ count, bytes, offsets }: PlainValues, { type = "BYTE_ARRAY" }: SchemaElement): Bounds | undefined {
  if (count === 0) return undefined;
  const scratch = freshScratch();
  const [values, ends] = [scratch.put(bytes), offsets ? scratch.put(bytesOf(offsets)) : 0];
  if (!scratch.kernel.findBounds(ORDERS[type] ?? layout.ORDER_BYTES, values, ends, offsets ? 0 : bytes.length / count, count))
    return null;
  const [least, leastLength, greatest, greatestLength] = scratch.words.subarray(layout.REPORT / 4);
  return [scratch.take(least, leastLength), scratch.take(greatest, greatestLength)];
}

export function joinBounds(one: Bounds | undefined, other: Bounds | undefined, element: SchemaElement): Bounds | undefined {
  if (one === null || other === null) return null;
  if (!one || !other) return one ?? other;
  const all = [...one, ...other];
  const offsets = new Int32Array(all.length + 1);
  for (const [index, { length }] of all.entries()) offsets[index + 1] = offsets[index] + length;
  return boundsOf({ count: all.length, bytes: Buffer.concat(all), offsets }, element);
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
