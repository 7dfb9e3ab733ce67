/** From the numbers and bytes that Parquet and Arrow store to vectors of Spark's types. */
import { isUtf8 } from "node:buffer";
import { outOfRange } from "../../errors/file-formats.js";
import { plainDecimalText } from "../../runtime/numbers/decimal.js";
import { outputIsoText } from "../../runtime/values/output.js";
import { vectorOf } from "../../runtime/vectors/from-values.js";
import { layoutOf } from "../../runtime/vectors/layout.js";
import { valuesOf } from "../../runtime/vectors/to-values.js";
import { isPresentAt, makeVector, type Presence, type Vector } from "../../runtime/vectors/vector.js";
import {
  BinaryType,
  ByteType,
  type DataType,
  DecimalType,
  FloatType,
  IntegerType,
  LongType,
  MAX_DECIMAL_PRECISION,
  ShortType,
  StringType,
  TimestampNTZType,
  TimestampType,
  VariantType,
} from "../../types/data-type.js";
import type { Value } from "../../types/value.js";
import { bytesOf, type FixedLayout, isFixed, numbersIn, viewOf, widthOf } from "./numbers.js";

/** Values as a file stores them, with a place for each null. Without `offsets`, all have one width. */
export interface Stored extends Presence {
  readonly bytes: Uint8Array;
  readonly offsets?: Int32Array;
}

export interface Decoding {
  readonly type: DataType;
  decode(stored: Stored): Vector;
}

/** Reads the value that takes up `width` bytes from `at`. */
type ReadValue = (view: DataView, at: number, width: number) => Value;

const MICROS_A_SECOND = 1_000_000n;

/** For a type whose vectors hold just what the file does. */
export function asStored(type: DataType): Decoding {
  const layout = layoutOf(type) as FixedLayout;
  return { type, decode: (stored) => makeVector(stored, { values: numbersIn(stored.bytes, layout) }) };
}

export function eachValue(type: DataType, read: ReadValue): Decoding {
  const decode = ({ length, validity, bytes, offsets }: Stored): Vector => {
    const [view, width] = [viewOf(bytes), bytes.length / length];
    const values: Value[] = [];
    for (let index = 0; index < length; index++) {
      const at = offsets ? offsets[index] : index * width;
      values.push(isPresentAt(validity, index) ? read(view, at, offsets ? offsets[index + 1] - at : width) : null);
    }
    return vectorOf(type, values);
  };
  return { type, decode };
}

function byteArrays(stored: Stored): Vector {
  const { length, bytes } = stored;
  const offsets = stored.offsets ?? Int32Array.from({ length: length + 1 }, (_, index) => index * (bytes.length / length));
  return makeVector(stored, { offsets, values: bytes });
}

export function binaryDecoding(): Decoding {
  return { type: BinaryType(), decode: byteArrays };
}

export function textDecoding(): Decoding {
  const decode = (stored: Stored): Vector => {
    const vector = byteArrays(stored);
    const { bytes } = stored;
    const { offsets } = vector;
    let splitsCharacter = false;
    for (let index = 1; offsets[index] < bytes.length; index++) splitsCharacter ||= (bytes[offsets[index]] & 0xc0) === 0x80;
    if (!splitsCharacter && isUtf8(bytes)) return vector;
    // Spark stores any bytes as a string, and shows U+FFFD for those that are not UTF-8.
    return vectorOf(StringType(), valuesOf(StringType(), vector));
  };
  return { type: StringType(), decode };
}

function uuidAt(view: DataView, at: number, width: number): string {
  return bytesOf(view)
    .toString("hex", at, at + width)
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

export function uuidDecoding(): Decoding {
  return eachValue(StringType(), uuidAt);
}

export function uuidVariantDecoding(): Decoding {
  return eachValue(VariantType(), (...place) => ({ kind: "uuid", value: uuidAt(...place) }));
}

function littleEndian(view: DataView, at: number, width: number): bigint {
  if (width === 4) return BigInt(view.getInt32(at, true));
  if (width === 8) return view.getBigInt64(at, true);
  return (littleEndian(view, at + 8, width - 8) << 64n) | view.getBigUint64(at, true);
}

function bigEndian(view: DataView, at: number, width: number): bigint {
  let [value, done] = [0n, 0];
  for (; done + 4 <= width; done += 4) value = (value << 32n) | BigInt(view.getUint32(at + done));
  for (; done < width; done++) value = (value << 8n) | BigInt(view.getUint8(at + done));
  return BigInt.asIntN(8 * width, value);
}

/** An unsigned integer takes the next wider type, as in Spark. `width` is the bytes that each is stored in. */
export function integerDecoding(bits: number, isSigned: boolean, width: number): Decoding {
  const type = [ByteType, ShortType, IntegerType, LongType][Math.log2(bits / 8) + (isSigned ? 0 : 1)]?.() ?? DecimalType(20, 0);
  if (bits >= 32) {
    return isSigned ? asStored(type) : eachValue(type, (view, at) => BigInt.asUintN(bits, littleEndian(view, at, width)));
  }
  const spare = 32 - bits;
  return eachValue(type, (view, at) => {
    const shifted = (bits === 8 ? view.getUint8(at) : view.getUint16(at, true)) << spare;
    return isSigned ? shifted >> spare : shifted >>> spare;
  });
}

export function halfFloatDecoding(): Decoding {
  return eachValue(FloatType(), (view, at) => {
    const bits = view.getUint16(at, true);
    const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, bits & 1023];
    if (exponent === 31) return fraction === 0 ? sign * Number.POSITIVE_INFINITY : Number.NaN;
    return sign * (exponent === 0 ? fraction : fraction + 1024) * 2 ** (Math.max(exponent, 1) - 25);
  });
}

/** A decimal that Spark's types cannot hold keeps its digits as text. `width` is given if the numbers are little-endian. */
export function decimalDecoding(precision: number, scale: number, width?: number): Decoding {
  const read = width === undefined ? bigEndian : littleEndian;
  if (precision < 1 || precision > MAX_DECIMAL_PRECISION || scale < 0 || scale > precision) {
    const text = (unscaled: bigint): string =>
      plainDecimalText(unscaled * 10n ** BigInt(Math.max(-scale, 0)), Math.max(scale, 0));
    return eachValue(StringType(), (view, at, size) => text(read(view, at, size)));
  }
  const type = DecimalType(precision, scale);
  const layout = layoutOf(type);
  if (!isFixed(layout) || widthOf(layout) === width) return asStored(type);
  return eachValue(type, (view, at, size) => fitting(8 * widthOf(layout), read(view, at, size), "a decimal"));
}

export function fitting(bits: number, value: bigint, what: string): bigint {
  if (BigInt.asIntN(bits, value) !== value) throw outOfRange(what);
  return value;
}

export function timestampDecoding(unitsASecond: bigint, isInstant: boolean): Decoding {
  return microsDecoding(isInstant ? TimestampType() : TimestampNTZType(), unitsASecond);
}

export function microsDecoding(type: DataType, unitsASecond: bigint): Decoding {
  if (unitsASecond === MICROS_A_SECOND) return asStored(type);
  return eachValue(type, (view, at) => fitting(64, microsIn(view.getBigInt64(at, true), unitsASecond), "a time"));
}

/** There is no type for a time of day, so it is text. The end of the day is 24:00. */
export function timeOfDayDecoding(unitsASecond: bigint): Decoding {
  return eachValue(StringType(), (view, at, width) => {
    const micros = microsIn(littleEndian(view, at, width), unitsASecond);
    const text = outputIsoText(micros, "").split("T")[1];
    return micros === 86_400n * MICROS_A_SECOND ? text.replace("00", "24") : text;
  });
}

function microsIn(units: bigint, unitsASecond: bigint): bigint {
  return floorDivide(units * MICROS_A_SECOND, unitsASecond);
}

export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return (dividend < 0n ? dividend - divisor + 1n : dividend) / divisor;
}
