/** Spark's casts to a string. A nested value arrives with its items already cast. */
import type { MapValue } from "../../types/value.js";

type Text = string | null;

let lenientUtf8: TextDecoder | undefined;

export function binaryToString(bytes: Uint8Array): string {
  lenientUtf8 ??= new TextDecoder("utf-8", { ignoreBOM: true });
  return lenientUtf8.decode(bytes);
}

export function arrayToString(elements: Text[]): string {
  return `[${elements.map(String).join(", ")}]`;
}

export function structToString(fields: Text[]): string {
  return `{${fields.map(String).join(", ")}}`;
}

export function mapToString({ keys, values }: MapValue): string {
  return `{${keys.map((key, index) => `${key} -> ${values[index]}`).join(", ")}}`;
}
