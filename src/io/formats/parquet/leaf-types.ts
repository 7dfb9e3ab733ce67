/** What each of Parquet's primitive types becomes. */
import { isUtf8 } from "node:buffer";
import type { SchemaElement } from "hyparquet";
import { parseFloat16 } from "hyparquet/src/convert.js";
import { BinaryType, BooleanType, DoubleType, FloatType, NullType, StringType } from "../../../types/data-type.js";
import { asBuffer } from "../../input/bytes.js";
import {
  type Decoding,
  dateDecoding,
  decimalDecoding,
  integerDecoding,
  timeOfDayDecoding,
  timestampDecoding,
} from "../../stored-values.js";

const UNITS_A_SECOND = { MILLIS: 10n ** 3n, MICROS: 10n ** 6n, NANOS: 10n ** 9n };
const JULIAN_DAY_OF_1970 = 2_440_588n;
const NANOS_A_DAY = 86_400n * UNITS_A_SECOND.NANOS;

/** Newer writers set the logical type, older ones the converted type, and most both. */
export function leafDecoding(element: SchemaElement): Decoding {
  const { logical_type: logical, converted_type: converted = "" } = element;
  const [, oldKind, oldUnit] = /^(TIMESTAMP|TIME)_(MILLIS|MICROS)$/.exec(converted) ?? [];
  const [, unsigned, bits] = /^(U?)INT_(\d+)$/.exec(converted) ?? [];
  switch (logical?.type ?? oldKind ?? (bits ? "INTEGER" : converted)) {
    case "STRING":
    case "UTF8":
    case "ENUM":
    case "JSON":
      return { type: StringType(), decode: decodeText };
    case "UUID":
      return { type: StringType(), decode: decodeUuid };
    case "NULL":
      return { type: NullType() };
    case "FLOAT16":
      return { type: FloatType(), decode: parseFloat16 };
    case "DATE":
      return dateDecoding("days");
    case "DECIMAL":
      return storedDecimal(logical?.type === "DECIMAL" ? logical : element);
    case "INTEGER":
      return logical?.type === "INTEGER"
        ? integerDecoding(logical.bitWidth, logical.isSigned)
        : integerDecoding(Number(bits), !unsigned);
    case "TIME":
    case "TIMESTAMP": {
      const time = logical && "unit" in logical ? logical : { type: oldKind, unit: oldUnit as "MILLIS", isAdjustedToUTC: true };
      const units = UNITS_A_SECOND[time.unit];
      return time.type === "TIME" ? timeOfDayDecoding(units) : timestampDecoding(units, time.isAdjustedToUTC);
    }
    default:
      return physicalDecoding(element);
  }
}

function physicalDecoding({ type }: SchemaElement): Decoding {
  switch (type) {
    case "BOOLEAN":
      return { type: BooleanType() };
    case "INT32":
    case "INT64":
      return integerDecoding(type === "INT32" ? 32 : 64, true);
    case "FLOAT":
      return { type: FloatType() };
    case "DOUBLE":
      return { type: DoubleType() };
    case "INT96": {
      // Spark's default for timestamps: a Julian day above the nanoseconds of that day.
      const { type: timestamp, decode } = timestampDecoding(UNITS_A_SECOND.NANOS, true);
      const nanos = (stored: bigint): bigint => ((stored >> 64n) - JULIAN_DAY_OF_1970) * NANOS_A_DAY + BigInt.asIntN(64, stored);
      return { type: timestamp, decode: (stored: bigint) => decode?.(nanos(stored)) };
    }
    default:
      // A copy, since a view would keep its whole page alive, and go with it to a worker thread.
      return { type: BinaryType(), decode: (bytes: Uint8Array) => new Uint8Array(bytes) };
  }
}

function storedDecimal({ precision = 0, scale = 0 }: { precision?: number; scale?: number }): Decoding {
  const { type, decode } = decimalDecoding(precision, scale);
  const bigEndian = (bytes: Uint8Array): bigint =>
    BigInt.asIntN(8 * bytes.length, BigInt(`0x0${asBuffer(bytes).toString("hex")}`));
  return {
    type,
    decode: (stored: Uint8Array | number | bigint) => decode?.(typeof stored === "object" ? bigEndian(stored) : stored),
  };
}

function decodeText(bytes: Uint8Array): string {
  const text = asBuffer(bytes).toString();
  if (text.includes("\ufffd") && !isUtf8(bytes)) throw new Error("a string is not UTF-8");
  return text;
}

function decodeUuid(bytes: Uint8Array): string {
  return asBuffer(bytes)
    .toString("hex")
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}
