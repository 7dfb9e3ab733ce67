/** Variants on their way in from JavaScript and out to it. */
import { wrongValueType } from "../../errors/rows.js";
import { type TaggedVariant, VARIANT_NULL, type Variant, variantObject } from "../../types/variant.js";
import { decimalToDouble } from "../casts/numeric.js";
import { replaceLoneSurrogates } from "../json/surrogates.js";
import { MAX_NESTING_DEPTH } from "../json/syntax.js";
import { variantOfNumber } from "../json/variant-reader.js";
import { isBytes } from "../values/input.js";
import { outputBinary, outputDate, outputIsoText, outputSafeInteger, outputTimestamp } from "../values/output.js";
import { refuseRepeatedKey } from "./to-variant.js";

/** Any parsed JSON, as `parse_json` would read its text. A bigint, a `Date`, bytes and a `Map` may stand in it too. */
export function inputVariant(value: unknown, column: string): Variant | null {
  return value === null || value === undefined ? null : variantOfValue(value, column, 0);
}

function variantOfValue(value: unknown, column: string, depth: number): Variant {
  if (value === null || value === undefined) return VARIANT_NULL;
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (Number.isSafeInteger(value)) return BigInt(value as number);
  if (typeof value === "number" || typeof value === "bigint") return variantOfNumber(String(value));
  if (depth >= MAX_NESTING_DEPTH) throw wrongValueType(column, `JSON with no cycle, at most ${MAX_NESTING_DEPTH} deep`, value);
  if (Array.isArray(value)) return Array.from(value, (element) => variantOfValue(element, column, depth + 1));
  if (Object.getPrototypeOf(value) === Object.prototype || Object.prototype.toString.call(value) === "[object Object]")
    return variantOfEntries(Object.keys(value), Object.values(value), column, depth);
  if (value instanceof Map) return variantOfEntries([...value.keys()], [...value.values()], column, depth);
  if (isBytes(value)) return { kind: "binary", value };
  if (value instanceof Date && !Number.isNaN(value.getTime()))
    return { kind: "timestamp", value: BigInt(value.getTime()) * 1000n };
  throw wrongValueType(column, "parsed JSON", value);
}

function variantOfEntries(names: readonly unknown[], items: readonly unknown[], column: string, depth: number): Variant {
  const keys: string[] = [];
  const values: Variant[] = [];
  for (let index = 0; index < names.length; index++) {
    const key = names[index];
    if (typeof key !== "string") throw wrongValueType(column, "keys that are strings", key);
    if (items[index] === undefined) continue;
    keys.push(replaceLoneSurrogates(key));
    values.push(variantOfValue(items[index], column, depth + 1));
  }
  return variantObject(keys, values, refuseRepeatedKey);
}

/** The options of `compile` that have a say in what comes out, and the column's name for an error. */
export interface VariantOutput {
  readonly column: string;
  readonly bigint: "bigint" | "number" | "string";
  readonly timestamp: "date" | "string";
}

export function outputVariant(variant: Variant, output: VariantOutput): unknown {
  if (typeof variant === "bigint") return outputInteger(variant, output);
  if (typeof variant !== "object") return variant;
  return Array.isArray(variant) ? variant.map((element) => outputVariant(element, output)) : outputTagged(variant, output);
}

function outputInteger(value: bigint, { bigint, column }: VariantOutput): unknown {
  if (bigint === "number" || Number.isSafeInteger(Number(value))) return outputSafeInteger(value, column);
  return bigint === "bigint" ? value : String(value);
}

function outputTagged(variant: TaggedVariant, output: VariantOutput): unknown {
  switch (variant.kind) {
    case "null":
      return null;
    case "object":
      return Object.fromEntries(variant.keys.map((key, index) => [key, outputVariant(variant.values[index], output)]));
    case "decimal":
      return variant.scale === 0 ? outputInteger(variant.unscaled, output) : decimalToDouble(variant.unscaled, variant.scale);
    case "float":
    case "uuid":
      return variant.value;
    case "binary":
      return outputBinary(variant.value);
    case "date":
      return outputDate(variant.value);
    case "timestamp":
    case "timestamp_ntz":
      if (output.timestamp === "date") return outputTimestamp(variant.value);
      return outputIsoText(variant.value, variant.kind === "timestamp" ? "Z" : "");
  }
}
