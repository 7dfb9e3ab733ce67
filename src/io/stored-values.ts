/** Between the values that a query takes and gives, and the integers that Parquet and Arrow store. */

import { unwritableDate } from "../errors/files.js";
import { plainDecimalText } from "../runtime/numbers/decimal.js";
import { dateText, textToWallTime } from "../runtime/time/text.js";
import { outputIsoText } from "../runtime/values/output.js";
import {
  ByteType,
  type DataType,
  DateType,
  DecimalType,
  IntegerType,
  LongType,
  MAX_DECIMAL_PRECISION,
  ShortType,
  StringType,
  TimestampNTZType,
  TimestampType,
} from "../types/data-type.js";

/** A column's type, and how a stored value that is not null becomes the query's input. */
export interface Decoding<Stored = never> {
  readonly type: DataType;
  readonly decode?: (stored: Stored) => unknown;
}

const MILLISECONDS_A_DAY = 86_400_000;
const MICROS_A_SECOND = 1_000_000n;

/** An unsigned integer takes the next wider type, as in Spark. */
export function integerDecoding(bits: number, isSigned: boolean): Decoding<number | bigint> {
  const narrow = [ByteType, ShortType, IntegerType, LongType][Math.log2(bits / 8) + (isSigned ? 0 : 1)];
  if (isSigned || bits < 32) return { type: narrow() };
  return { type: narrow?.() ?? DecimalType(20, 0), decode: (stored) => BigInt.asUintN(bits, BigInt(stored)) };
}

/** A decimal that Spark's types cannot hold keeps its digits as text. */
export function decimalDecoding(precision: number, scale: number): Decoding<number | bigint> {
  const fits = precision <= MAX_DECIMAL_PRECISION && scale >= 0 && scale <= precision;
  return {
    type: fits ? DecimalType(precision, scale) : StringType(),
    decode: (stored) => plainDecimalText(BigInt(stored), scale),
  };
}

/** As text, which reaches further than a `Date` does. */
export function dateDecoding(unit: "days" | "milliseconds"): Decoding<number> {
  const unitsADay = unit === "days" ? 1 : MILLISECONDS_A_DAY;
  return { type: DateType(), decode: (stored) => dateText(Math.floor(stored / unitsADay)) };
}

export function timestampDecoding(unitsASecond: bigint, isInstant: boolean): Decoding<bigint> {
  return {
    type: isInstant ? TimestampType() : TimestampNTZType(),
    decode: (stored) => outputIsoText(microsIn(stored, unitsASecond), isInstant ? "Z" : ""),
  };
}

/** There is no type for a time of day, so it is text. */
export function timeOfDayDecoding(unitsASecond: bigint): Decoding<number | bigint> {
  return {
    type: StringType(),
    decode: (stored) => outputIsoText(microsIn(BigInt(stored), unitsASecond), "").split("T")[1],
  };
}

/** Rounds down, before 1970 too. */
function microsIn(units: bigint, unitsASecond: bigint): bigint {
  const scaled = units * MICROS_A_SECOND;
  return (scaled < 0n ? scaled - unitsASecond + 1n : scaled) / unitsASecond;
}

function millisecondsOf(date: Date): number {
  if (Number.isNaN(date.getTime())) throw unwritableDate();
  return date.getTime();
}

export function storedDays(date: Date): number {
  return Math.floor(millisecondsOf(date) / MILLISECONDS_A_DAY);
}

/** Takes a timestamp as a query gives it: a `Date`, or ISO text in UTC. */
export function storedMicros(value: Date | string): bigint {
  return value instanceof Date ? BigInt(millisecondsOf(value)) * 1000n : (textToWallTime(value, true) as bigint);
}

/** Takes a decimal as a query gives it, with exactly its type's scale. */
export function storedUnscaled(value: string): bigint {
  return BigInt(value.replace(".", ""));
}
