/** The pieces of JSON text that both the exact writer and the generated one take from here. */

import type { DataType } from "../../types/data-type.js";
import type { MapValue, Value } from "../../types/value.js";
import { intervalText } from "../intervals/write.js";
import { decimalText } from "../numbers/decimal.js";
import { doubleText, floatText } from "../numbers/java-text.js";

const SHORT_ESCAPES: Record<number, string> = { 8: "\\b", 9: "\\t", 10: "\\n", 12: "\\f", 13: "\\r", 34: '\\"', 92: "\\\\" };

/** Jackson's escape for one UTF-16 unit. Its hex digits are upper case, unlike `JSON.stringify`'s. */
export function escapeOf(unit: number): string {
  return SHORT_ESCAPES[unit] ?? `\\u${unit.toString(16).toUpperCase().padStart(4, "0")}`;
}

// With the u flag, a surrogate matches only where it is alone.
const ESCAPED = /[^ !#-[\]-\ud7ff\ue000-\u{10ffff}]/gu;
const ESCAPED_TO_ASCII = /[^ !#-[\]-\x7f]/gu;

function escapeCharacter(character: string): string {
  const unit = character.charCodeAt(0);
  if (character.length === 2) return escapeOf(unit) + escapeOf(character.charCodeAt(1));
  // Spark's strings are UTF-8, where a lone surrogate becomes a question mark.
  return unit >= 0xd800 && unit <= 0xdfff ? "?" : escapeOf(unit);
}

export function quotedJson(text: string, asciiOnly: boolean): string {
  return `"${text.replace(asciiOnly ? ESCAPED_TO_ASCII : ESCAPED, escapeCharacter)}"`;
}

export function doubleJson(value: number): string {
  return Number.isFinite(value) ? doubleText(value) : `"${value}"`;
}

export function floatJson(value: number): string {
  return Number.isFinite(value) ? floatText(value) : `"${value}"`;
}

export function base64Text(bytes: Uint8Array): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += 4096) binary += String.fromCharCode(...bytes.subarray(at, at + 4096));
  return btoa(binary);
}

/** Spark writes a map's key as the `toString` of its inner value, so a date is its number of days. */
function keyText(key: Value, type: DataType): string {
  if (key === null) return "null";
  switch (type.kind) {
    case "double":
      return doubleText(key as number);
    case "float":
      return floatText(key as number);
    case "decimal":
      return decimalText(key as bigint, type.scale);
    // Spark prints the array's address here, which is no answer to match.
    case "binary":
      return base64Text(key as Uint8Array);
    case "interval":
      return intervalText(key, type);
    case "array":
      return `[${(key as Value[]).map((item) => keyText(item, type.elementType))}]`;
    case "struct":
      return `[${type.fields.map((field, ordinal) => keyText((key as Value[])[ordinal], field.dataType))}]`;
    default:
      return String(key);
  }
}

/** By UTF-16 unit, as Java sorts. */
export function compareKeys(left: string, right: string): number {
  return left < right ? -1 : Number(left > right);
}

/** The same map with text for keys, in the order in which it is written. */
export function withTextKeys(map: MapValue, keyType: DataType, sorted: boolean): MapValue {
  const keys = map.keys.map((key) => keyText(key, keyType));
  if (!sorted) return { keys, values: map.values };
  const order = keys.map((_, index) => index).sort((left, right) => compareKeys(keys[left], keys[right]));
  return { keys: order.map((index) => keys[index]), values: order.map((index) => map.values[index]) };
}

/** Picks the second formatter where the first, with its three decimals, would lose microseconds. */
export function losslessFormatter(
  millis: (micros: bigint) => string,
  exact: (micros: bigint) => string,
): (micros: bigint) => string {
  return (micros) => (micros % 1000n === 0n ? millis(micros) : exact(micros));
}
