/** Picks, at compile time, the runtime function for each pair of atomic types. */
import { js } from "../../../codegen/index.js";
import { type Instance, instance } from "../../ir/instance.js";
import * as casts from "../../runtime/casts/index.js";
import {
  decimalText,
  doubleText,
  fitInteger,
  fitLong,
  floatText,
  plainDecimalText,
  wrapInteger,
  wrapLong,
} from "../../runtime/numbers/index.js";
import { DECIMAL128_DIGITS, roundToDecimal128 } from "../../runtime/numbers/round.js";
import { dateText, textToDate, textToTimestamp, textToWallTime, timestampText, wallTimeText } from "../../runtime/time/text.js";
import { timeZoneOf } from "../../runtime/time/zone.js";
import { catalogString, type DataType, type DecimalType } from "../../types/data-type.js";
import { INTEGRAL_BITS, isFloating, isIntegral, isTime } from "../../types/kinds.js";
import {
  type Conversion,
  calling,
  inline,
  movePoint,
  orElse,
  pipe,
  toBigInt,
  toFloat,
  toNull,
  toNumber,
  unchanged,
} from "./conversion.js";
import { alwaysFits } from "./decimal-types.js";

/** `ansi` fails where `try` gives null; `legacy`, with ANSI off, also wraps numbers around and reads text more loosely. */
export type CastMode = "ansi" | "try" | "legacy";

export interface CastOptions {
  readonly mode: CastMode;
  readonly timeZone: string;
}

/** Spark holds a decimal of up to this many digits in a long. */
const COMPACT_DECIMAL_DIGITS = 18;
const TIMESTAMP_SCALE = 6;

const toPlainString = inline(String, (value) => js`String(${value})`);
const timestampToDouble = inline<bigint>(
  (micros) => Number(micros) / 1e6,
  (micros) => js`Number(${micros}) / 1e6`,
);

/** The pair must be one that Spark allows. */
export function scalarCast(from: DataType, to: DataType, options: CastOptions): Conversion {
  if (from.kind === to.kind && to.kind !== "decimal") return unchanged;
  if (to.kind === "string") return toText(from, options);
  if (from.kind === "string") {
    const failure = to.kind === "decimal" ? casts.failDecimalText : casts.failInvalidText;
    return to.kind === "binary"
      ? calling(casts.stringToBinary)
      : checked(fromText(to, options), calling(failure, catalogString(to)), options);
  }
  if (isTime(to)) return isTime(from) ? betweenTimes(from, to, options) : toTimestamp(from, options);
  if (from.kind === "date") return toNull;
  if (isIntegral(to)) return toIntegral(from, to, options);
  if (isFloating(to)) return to.kind === "double" ? toDouble(from) : toSingle(from);
  if (to.kind === "decimal") return toDecimal(from, to, options);
  if (isIntegral(from) && to.kind === "binary") return calling(casts.integerToBinary, INTEGRAL_BITS[from.kind]);
  return isNonZero(isHeldAsBigInt(from) ? 0n : 0);
}

function checked(attempt: Conversion, failure: Conversion, { mode }: CastOptions): Conversion {
  return mode === "ansi" ? orElse(attempt, failure) : attempt;
}

function zoneOf({ timeZone }: CastOptions): Instance {
  return instance("zone", timeZoneOf, timeZone);
}

function scaleOf(type: DataType): number {
  return type.kind === "decimal" ? type.scale : type.kind === "timestamp" ? TIMESTAMP_SCALE : 0;
}

function isHeldAsBigInt({ kind }: DataType): boolean {
  return kind === "bigint" || kind === "decimal" || kind === "timestamp";
}

function isNonZero(zero: number | bigint): Conversion {
  return { run: (value) => value !== zero, emit: (value, code) => js`${value} !== ${code.constant(zero)}` };
}

function toText(from: DataType, options: CastOptions): Conversion {
  switch (from.kind) {
    case "float":
      return calling(floatText);
    case "double":
      return calling(doubleText);
    case "decimal":
      return calling(options.mode === "legacy" ? decimalText : plainDecimalText, from.scale);
    case "binary":
      return calling(casts.binaryToString);
    case "date":
      return calling(dateText);
    case "timestamp":
      return calling(timestampText, zoneOf(options));
    case "timestamp_ntz":
      return calling(wallTimeText);
    default:
      return toPlainString;
  }
}

function fromText(to: DataType, options: CastOptions): Conversion {
  const truncate = options.mode === "legacy";
  switch (to.kind) {
    case "tinyint":
    case "smallint":
    case "int":
      return calling(casts.stringToInteger, INTEGRAL_BITS[to.kind], truncate);
    case "bigint":
      return calling(casts.stringToLong, truncate);
    case "float":
      return calling(casts.stringToFloat);
    case "double":
      return calling(casts.stringToDouble);
    case "decimal":
      return calling(casts.stringToDecimal, to.precision, to.scale);
    case "date":
      return calling(textToDate);
    case "timestamp":
      return calling(textToTimestamp, zoneOf(options));
    case "timestamp_ntz":
      return calling(textToWallTime, true);
    default:
      return calling(casts.stringToBoolean);
  }
}

function betweenTimes(from: DataType, to: DataType, options: CastOptions): Conversion {
  const zone = zoneOf(options);
  if (to.kind === "date") return from.kind === "timestamp" ? calling(casts.timestampToDate, zone) : calling(casts.wallTimeToDate);
  const attempt =
    to.kind === "timestamp"
      ? calling(from.kind === "date" ? casts.dateToTimestamp : casts.wallTimeToTimestamp, zone)
      : from.kind === "date"
        ? calling(casts.dateToWallTime)
        : calling(casts.timestampToWallTime, zone);
  // This overflow is an error even with ANSI off.
  return options.mode === "try" ? attempt : orElse(attempt, calling(casts.failOverflow, 0, to.kind));
}

function toTimestamp(from: DataType, options: CastOptions): Conversion {
  if (from.kind === "boolean") return toBigInt;
  if (from.kind === "decimal") {
    const seconds = from.precision > DECIMAL128_DIGITS ? calling(roundToDecimal128) : unchanged;
    return pipe(pipe(seconds, movePoint(TIMESTAMP_SCALE - from.scale)), calling(wrapLong));
  }
  if (isIntegral(from)) return calling(casts.wholeSecondsToTimestamp);
  if (options.mode === "legacy") return calling(casts.clampSecondsToTimestamp);
  return checked(calling(casts.secondsToTimestamp), calling(casts.failSeconds), options);
}

function toIntegral(from: DataType, to: DataType & { kind: keyof typeof INTEGRAL_BITS }, options: CastOptions): Conversion {
  const bits = INTEGRAL_BITS[to.kind];
  if (from.kind === "boolean") return bits === 64 ? toBigInt : toNumber;
  if (isIntegral(from) && INTEGRAL_BITS[from.kind] < bits) return bits === 64 ? toBigInt : unchanged;
  if (from.kind === "timestamp" && bits === 64) return calling(casts.timestampToSeconds);
  if (options.mode === "legacy" && from.kind !== "timestamp") return forcedIntegral(from, bits);
  return checked(exactIntegral(from, bits), calling(casts.failOverflow, scaleOf(from), to.kind), options);
}

function forcedIntegral(from: DataType, bits: number): Conversion {
  if (isFloating(from)) return bits === 64 ? calling(casts.clampDoubleToLong) : calling(casts.clampDoubleToInteger, bits);
  if (!isHeldAsBigInt(from)) return calling(wrapInteger, bits);
  return pipe(movePoint(-scaleOf(from)), bits === 64 ? calling(wrapLong) : calling(casts.wrapLongToInteger, bits));
}

function exactIntegral(from: DataType, bits: number): Conversion {
  if (bits === 64) return isFloating(from) ? calling(casts.doubleToLong) : pipe(movePoint(-scaleOf(from)), calling(fitLong));
  const fit = calling(fitInteger, bits);
  if (!isHeldAsBigInt(from)) return fit;
  // Spark takes a long decimal through a double, so 0.99999999999999999999 becomes 1.
  if (from.kind === "decimal" && from.precision > COMPACT_DECIMAL_DIGITS) return pipe(toDouble(from), fit);
  const whole = from.kind === "timestamp" ? calling(casts.timestampToSeconds) : movePoint(-scaleOf(from));
  return pipe(pipe(whole, toNumber), fit);
}

function toDouble(from: DataType): Conversion {
  if (from.kind === "decimal") return calling(casts.decimalToDouble, from.scale);
  if (from.kind === "timestamp") return timestampToDouble;
  return from.kind === "bigint" || from.kind === "boolean" ? toNumber : unchanged;
}

function toSingle(from: DataType): Conversion {
  // By way of a double, these two would round twice.
  if (from.kind === "decimal" || from.kind === "bigint") return calling(casts.decimalToFloat, scaleOf(from));
  return pipe(toDouble(from), toFloat);
}

function toDecimal(from: DataType, to: DecimalType, options: CastOptions): Conversion {
  const failure = calling(casts.failDecimalRange, scaleOf(from), catalogString(to));
  if (isFloating(from)) return checked(calling(casts.doubleToDecimal, to.precision, to.scale), failure, options);
  const unscaled = isHeldAsBigInt(from) ? unchanged : toBigInt;
  const shift = to.scale - scaleOf(from);
  if (shift >= 0 && alwaysFits(from, to)) return pipe(unscaled, movePoint(shift));
  return checked(pipe(unscaled, calling(casts.rescaleDecimal, shift, to.precision)), failure, options);
}
