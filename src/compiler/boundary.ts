/** Which runtime function carries a scalar across the boundary between JavaScript's values and the backends'. */

import { instance } from "../ir/instance.js";
import { plainDecimalText } from "../runtime/numbers/decimal.js";
import { timeZoneOf } from "../runtime/time/zone.js";
import * as input from "../runtime/values/input.js";
import * as output from "../runtime/values/output.js";
import type { ArrayType, DataType, MapType, StructType } from "../types/data-type.js";
import { uniqueNames } from "../types/names.js";
import type { Options } from "./options.js";

export type ScalarType = Exclude<DataType, ArrayType | MapType | StructType>;

/** A function of the value and then these constants. */
export type Conversion = readonly [run: (value: never, ...constants: never[]) => unknown, ...constants: unknown[]];

export function inputConversion(type: ScalarType, column: string, options: Options): Conversion {
  switch (type.kind) {
    case "void":
      return [input.inputNull, column];
    case "string":
      return [input.inputString, column];
    case "boolean":
      return [input.inputBoolean, column];
    case "tinyint":
      return [input.inputInteger, column, 8];
    case "smallint":
      return [input.inputInteger, column, 16];
    case "int":
      return [input.inputInteger, column, 32];
    case "bigint":
      return [input.inputLong, column];
    case "float":
      return [input.inputFloat, column];
    case "double":
      return [input.inputDouble, column];
    case "decimal":
      return [input.inputDecimal, column, type.precision, type.scale];
    case "binary":
      return [input.inputBinary, column];
    case "date":
      return [input.inputDate, column];
    case "timestamp":
      return [input.inputTimestamp, column, instance("zone", timeZoneOf, options.timeZone)];
    case "timestamp_ntz":
      return [input.inputTimestamp, column];
  }
}

/** For a value that is not null. There is none where JavaScript takes the value as it is. */
export function outputConversion(type: ScalarType, column: string, options: Options): Conversion | undefined {
  switch (type.kind) {
    case "bigint":
      if (options.bigint === "bigint") return undefined;
      return options.bigint === "number" ? [output.outputSafeInteger, column] : [output.outputDigits];
    case "decimal":
      return [plainDecimalText, type.scale];
    case "binary":
      return [output.outputBinary];
    case "date":
      return [output.outputDate];
    case "timestamp":
    case "timestamp_ntz":
      if (options.timestamp === "date") return [output.outputTimestamp];
      return [output.outputIsoText, type.kind === "timestamp" ? "Z" : ""];
    default:
      return undefined;
  }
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
