/** Which runtime function carries a scalar across the boundary between JavaScript's values and the backends'. */

import { instance } from "../ir/instance.js";
import { inputInterval } from "../runtime/intervals/casts.js";
import { intervalText } from "../runtime/intervals/write.js";
import { plainDecimalText } from "../runtime/numbers/decimal.js";
import { timeZoneOf } from "../runtime/time/zone.js";
import * as input from "../runtime/values/input.js";
import * as output from "../runtime/values/output.js";
import { inputVariant, outputVariant } from "../runtime/variant/js-values.js";
import { type ByKind, forKind, type ScalarKind } from "../types/by-kind.js";
import type { ArrayType, DataType, IntegralKind, MapType, StructType, TypeOfKind } from "../types/data-type.js";
import { forIntervals, type IntervalType } from "../types/intervals.js";
import { INTEGRAL_BITS } from "../types/kinds.js";
import { uniqueNames } from "../types/names.js";
import type { Options } from "./options.js";

export type ScalarType = Exclude<DataType, ArrayType | MapType | StructType>;

/** A function of the value and then these constants. */
export type Conversion = readonly [run: (value: never, ...constants: never[]) => unknown, ...constants: unknown[]];

type Conversions<Result> = ByKind<Result, [column: string, options: Options], ScalarKind>;

const integerIn = ({ kind }: TypeOfKind<IntegralKind>, column: string): Conversion => [
  input.inputInteger,
  column,
  INTEGRAL_BITS[kind],
];

const INPUTS: Conversions<Conversion> = {
  void: (_, column) => [input.inputNull, column],
  string: (_, column) => [input.inputString, column],
  boolean: (_, column) => [input.inputBoolean, column],
  tinyint: integerIn,
  smallint: integerIn,
  int: integerIn,
  bigint: (_, column) => [input.inputLong, column],
  float: (_, column) => [input.inputFloat, column],
  double: (_, column) => [input.inputDouble, column],
  decimal: ({ precision, scale }, column) => [input.inputDecimal, column, precision, scale],
  binary: (_, column) => [input.inputBinary, column],
  variant: (_, column) => [inputVariant, column],
  date: (_, column) => [input.inputDate, column],
  timestamp: (_, column, { timeZone }) => [input.inputTimestamp, column, instance("zone", timeZoneOf, timeZone)],
  timestamp_ntz: (_, column) => [input.inputTimestamp, column],
  ...forIntervals((type: IntervalType, column: string): Conversion => [inputInterval, column, type]),
};

const asItIs = (): undefined => undefined;

function timestampOut({ kind }: DataType, _: string, options: Options): Conversion {
  return options.timestamp === "date" ? [output.outputTimestamp] : [output.outputIsoText, kind === "timestamp" ? "Z" : ""];
}

const OUTPUTS: Conversions<Conversion | undefined> = {
  void: asItIs,
  string: () => [output.detached],
  boolean: asItIs,
  tinyint: asItIs,
  smallint: asItIs,
  int: asItIs,
  float: asItIs,
  double: asItIs,
  bigint(_, column, options) {
    if (options.bigint === "bigint") return undefined;
    return options.bigint === "number" ? [output.outputSafeInteger, column] : [output.outputDigits];
  },
  decimal: ({ scale }) => [plainDecimalText, scale],
  binary: () => [output.outputBinary],
  variant: (_, column, { bigint, timestamp }) => [outputVariant, { column, bigint, timestamp }],
  date: () => [output.outputDate],
  timestamp: timestampOut,
  timestamp_ntz: timestampOut,
  ...forIntervals((type: IntervalType): Conversion => [intervalText, type]),
};

export function inputConversion(type: ScalarType, column: string, options: Options): Conversion {
  return forKind(INPUTS, type, column, options);
}

/** For a value that is not null. There is none where JavaScript takes the value as it is. */
export function outputConversion(type: ScalarType, column: string, options: Options): Conversion | undefined {
  return forKind(OUTPUTS, type, column, options);
}

/** How `inputMap` reads a plain object's keys for this key type. */
export function keyReading({ kind }: DataType): "text" | "json" | "bigint" {
  if (kind === "bigint") return "bigint";
  return ["boolean", "tinyint", "smallint", "int", "float", "double"].includes(kind) ? "json" : "text";
}

export function isInherited(name: string): boolean {
  return name in Object.prototype;
}

export function isScalar(type: DataType): type is ScalarType {
  return type.kind !== "array" && type.kind !== "map" && type.kind !== "struct";
}

/** A struct's fields as the keys of a plain object. */
export function fieldKeys(type: StructType): string[] {
  return uniqueNames(type.fields.map((field) => field.name));
}
