/** What `try_cast` makes of each scalar that a variant can hold. Null means that it cannot be cast. */
import type { DataType } from "../../types/data-type.js";
import { INTEGRAL_BITS, isIntegral } from "../../types/kinds.js";
import type { Value } from "../../types/value.js";
import type { TaggedVariant, Variant } from "../../types/variant.js";
import {
  stringToBinary,
  stringToBoolean,
  stringToDecimal,
  stringToDouble,
  stringToFloat,
  stringToInteger,
  stringToLong,
} from "../casts/from-text.js";
import { decimalToDouble, decimalToFloat, doubleToDecimal, doubleToLong, rescaleDecimal } from "../casts/numeric.js";
import {
  dateToTimestamp,
  dateToWallTime,
  secondsToTimestamp,
  timestampToDate,
  timestampToSeconds,
  timestampToWallTime,
  wallTimeToDate,
  wallTimeToTimestamp,
} from "../casts/time.js";
import { binaryToString } from "../casts/to-text.js";
import { plainDecimalText, powerOfTen } from "../numbers/decimal.js";
import { fitInteger, fitLong } from "../numbers/integers.js";
import { doubleText, floatText } from "../numbers/java-text.js";
import { dateText, textToDate, textToTimestamp, textToWallTime, timestampText, wallTimeText } from "../time/text.js";
import type { TimeZone } from "../time/zone.js";
import { variantJson } from "./json-text.js";

const DIGITS_OF_MICROS = 6;

export function variantToScalar(variant: Variant, to: DataType, zone: TimeZone): Value {
  if (typeof variant === "string") return fromString(variant, to, zone);
  if (typeof variant === "bigint") return fromExact(variant, 0, to);
  if (typeof variant === "number") return to.kind === "string" ? doubleText(variant) : fromFloating(variant, to);
  if (typeof variant === "boolean") {
    if (to.kind === "string") return String(variant);
    return to.kind === "timestamp" ? null : fromExact(BigInt(variant), 0, to);
  }
  if (Array.isArray(variant)) return to.kind === "string" ? variantJson(variant, zone) : null;
  return fromTagged(variant, to, zone);
}

function fromTagged(variant: TaggedVariant, to: DataType, zone: TimeZone): Value {
  const isText = to.kind === "string";
  switch (variant.kind) {
    case "null":
      return null;
    case "object":
      return isText ? variantJson(variant, zone) : null;
    case "decimal":
      return fromExact(variant.unscaled, variant.scale, to);
    case "float":
      return isText ? floatText(variant.value) : fromFloating(variant.value, to);
    case "binary":
      return isText ? binaryToString(variant.value) : to.kind === "binary" ? variant.value : null;
    case "uuid":
      return isText ? variant.value : null;
    case "date":
      return fromDate(variant.value, to, zone);
    case "timestamp":
      return fromTimestamp(variant.value, to, zone);
    case "timestamp_ntz":
      return fromWallTime(variant.value, to, zone);
  }
}

function fromString(text: string, to: DataType, zone: TimeZone): Value {
  switch (to.kind) {
    case "string":
      return text;
    case "boolean":
      return stringToBoolean(text);
    case "bigint":
      return stringToLong(text, false);
    case "float":
      return stringToFloat(text);
    case "double":
      return stringToDouble(text);
    case "decimal":
      return stringToDecimal(text, to.precision, to.scale);
    case "binary":
      return stringToBinary(text);
    case "date":
      return textToDate(text);
    case "timestamp":
      return textToTimestamp(text, zone);
    case "timestamp_ntz":
      return textToWallTime(text, true);
    default:
      return isIntegral(to) ? stringToInteger(text, INTEGRAL_BITS[to.kind], false) : null;
  }
}

function fromExact(unscaled: bigint, scale: number, to: DataType): Value {
  switch (to.kind) {
    case "string":
      return plainDecimalText(unscaled, scale);
    case "boolean":
      return unscaled !== 0n;
    case "bigint":
      return fitLong(unscaled / powerOfTen(scale));
    case "float":
      return decimalToFloat(unscaled, scale);
    case "decimal":
      return rescaleDecimal(unscaled, to.scale - scale, to.precision);
    case "timestamp":
      return fitLong((unscaled * powerOfTen(DIGITS_OF_MICROS)) / powerOfTen(scale));
    default:
      // Spark takes these through a double, so 0.99999999999999999999 is the INT 1.
      return fromFloating(decimalToDouble(unscaled, scale), to);
  }
}

function fromFloating(value: number, to: DataType): Value {
  switch (to.kind) {
    case "boolean":
      return value !== 0;
    case "bigint":
      return doubleToLong(value);
    case "float":
      return Math.fround(value);
    case "double":
      return value;
    case "decimal":
      return doubleToDecimal(value, to.precision, to.scale);
    case "timestamp":
      return secondsToTimestamp(value);
    default:
      return isIntegral(to) ? fitInteger(value, INTEGRAL_BITS[to.kind]) : null;
  }
}

function fromDate(days: number, { kind }: DataType, zone: TimeZone): Value {
  if (kind === "string") return dateText(days);
  if (kind === "timestamp") return dateToTimestamp(days, zone);
  return kind === "date" ? days : kind === "timestamp_ntz" ? dateToWallTime(days) : null;
}

function fromWallTime(micros: bigint, { kind }: DataType, zone: TimeZone): Value {
  if (kind === "string") return wallTimeText(micros);
  if (kind === "timestamp") return wallTimeToTimestamp(micros, zone);
  return kind === "timestamp_ntz" ? micros : kind === "date" ? wallTimeToDate(micros) : null;
}

function fromTimestamp(micros: bigint, to: DataType, zone: TimeZone): Value {
  switch (to.kind) {
    case "string":
      return timestampText(micros, zone);
    case "timestamp":
      return micros;
    case "date":
      return timestampToDate(micros, zone);
    case "timestamp_ntz":
      return timestampToWallTime(micros, zone);
    case "float":
    case "double":
      return fromFloating(Number(micros) / 1e6, to);
    case "decimal":
      return fromExact(micros, DIGITS_OF_MICROS, to);
    default:
      return isIntegral(to) ? fromExact(timestampToSeconds(micros), 0, to) : null;
  }
}
