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
import { type ByKind, forKind, type ScalarKind } from "../../types/by-kind.js";
import {
  catalogString,
  type DataType,
  type DecimalType,
  type IntegralKind,
  StringType,
  type TypeOfKind,
} from "../../types/data-type.js";
import { type IntervalKind, isInterval } from "../../types/intervals.js";
import { INTEGRAL_BITS, isFloating, isHeldAsBigInt, isIntegral, isTime } from "../../types/kinds.js";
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

import { fromInterval, toInterval } from "./interval-casts.js";

import { variantCast } from "./variant-casts.js";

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
  if (isInterval(to)) return toInterval(to, from, options);
  if (isInterval(from)) return fromInterval(from, to, options);
  if (from.kind === to.kind && to.kind !== "decimal") return unchanged;
  if (from.kind === "variant") return variantCast(from, to, options);
  return forKind(from.kind === "string" ? FROM_TEXT : CASTS, to as TypeOfKind<PlainKind>, from, options);
}

type PlainKind = Exclude<ScalarKind, IntervalKind>;

/** By the kind that is cast to. */
type Casts = ByKind<Conversion, [from: DataType, options: CastOptions], PlainKind>;

/** With ANSI off, Spark lets a date be cast to a number or a boolean, and gives null. */
function unlessDate<To>(convert: (to: To, from: DataType, options: CastOptions) => Conversion): typeof convert {
  return (to, from, options) => (from.kind === "date" ? toNull : convert(to, from, options));
}

const toAnyIntegral = unlessDate((to: TypeOfKind<IntegralKind>, from, options) => toIntegral(from, to, options));

const CASTS: Casts = {
  void: () => toNull,
  variant: (to, from, options) => variantCast(from, to, options),
  string: (_, from, options) => forKind(TO_TEXT, from as TypeOfKind<PlainKind>, options),
  boolean: unlessDate((_, from) => isNonZero(isHeldAsBigInt(from) ? 0n : 0)),
  tinyint: toAnyIntegral,
  smallint: toAnyIntegral,
  int: toAnyIntegral,
  bigint: toAnyIntegral,
  float: unlessDate((_, from) => toSingle(from)),
  double: unlessDate((_, from) => toDouble(from)),
  decimal: unlessDate((to, from, options) => toDecimal(from, to, options)),
  binary: (_, from) => calling(casts.integerToBinary, INTEGRAL_BITS[from.kind as IntegralKind]),
  date: (to, from, options) => betweenTimes(from, to, options),
  timestamp: (to, from, options) => (isTime(from) ? betweenTimes(from, to, options) : toTimestamp(from, options)),
  timestamp_ntz: (to, from, options) => betweenTimes(from, to, options),
};

function checked(attempt: Conversion, failure: Conversion, { mode }: CastOptions): Conversion {
  return mode === "ansi" ? orElse(attempt, failure) : attempt;
}

function zoneOf({ timeZone }: CastOptions): Instance {
  return instance("zone", timeZoneOf, timeZone);
}

function scaleOf(type: DataType): number {
  return type.kind === "decimal" ? type.scale : type.kind === "timestamp" ? TIMESTAMP_SCALE : 0;
}

function isNonZero(zero: number | bigint): Conversion {
  return { run: (value) => value !== zero, emit: (value, code) => js`${value} !== ${code.constant(zero)}` };
}

const TO_TEXT: ByKind<Conversion, [CastOptions], PlainKind> = {
  void: () => toNull,
  variant: (from, options) => variantCast(from, StringType(), options),
  string: () => unchanged,
  boolean: () => toPlainString,
  tinyint: () => toPlainString,
  smallint: () => toPlainString,
  int: () => toPlainString,
  bigint: () => toPlainString,
  float: () => calling(floatText),
  double: () => calling(doubleText),
  decimal: ({ scale }, { mode }) => calling(mode === "legacy" ? decimalText : plainDecimalText, scale),
  binary: () => calling(casts.binaryToString),
  date: () => calling(dateText),
  timestamp: (_, options) => calling(timestampText, zoneOf(options)),
  timestamp_ntz: () => calling(wallTimeText),
};

/** `read` gives null for text that is not of the type, which in ANSI mode is an error. */
function parsing<To extends DataType>(read: (to: To, options: CastOptions) => Conversion) {
  return (to: To, _: DataType, options: CastOptions): Conversion => {
    const failure = to.kind === "decimal" ? casts.failDecimalText : casts.failInvalidText;
    return checked(read(to, options), calling(failure, catalogString(to)), options);
  };
}

const parseInteger = parsing(({ kind }: TypeOfKind<IntegralKind>, { mode }) =>
  calling(casts.stringToInteger, INTEGRAL_BITS[kind], mode === "legacy"),
);

const FROM_TEXT: Casts = {
  void: () => toNull,
  variant: () => unchanged,
  string: () => unchanged,
  binary: () => calling(casts.stringToBinary),
  boolean: parsing(() => calling(casts.stringToBoolean)),
  tinyint: parseInteger,
  smallint: parseInteger,
  int: parseInteger,
  bigint: parsing((_, { mode }) => calling(casts.stringToLong, mode === "legacy")),
  float: parsing(() => calling(casts.stringToFloat)),
  double: parsing(() => calling(casts.stringToDouble)),
  decimal: parsing(({ precision, scale }) => calling(casts.stringToDecimal, precision, scale)),
  date: parsing(() => calling(textToDate)),
  timestamp: parsing((_, options) => calling(textToTimestamp, zoneOf(options))),
  timestamp_ntz: parsing(() => calling(textToWallTime, true)),
};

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
