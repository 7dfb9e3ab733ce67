import type { TaggedVariant, Variant } from "../../types/variant.js";
import { plainDecimalText } from "../numbers/decimal.js";
import { splitMicros } from "../time/calendar.js";
import { dateText, timestampText, wallTimeText } from "../time/text.js";
import type { TimeZone } from "../time/zone.js";
import { base64Text, doubleJson, floatJson, quotedJson } from "../write/text.js";

/** A variant as JSON. None of `to_json`'s options has a say in it but the time zone. */
export function variantJson(variant: Variant, zone: TimeZone): string {
  if (typeof variant === "string") return quotedJson(variant, false);
  if (typeof variant === "number") return doubleJson(variant);
  if (typeof variant !== "object") return String(variant);
  if (!Array.isArray(variant)) return taggedJson(variant, zone);
  return `[${variant.map((element) => variantJson(element, zone)).join(",")}]`;
}

function taggedJson(variant: TaggedVariant, zone: TimeZone): string {
  switch (variant.kind) {
    case "null":
      return "null";
    case "object": {
      const entries = variant.keys.map((key, index) => `${quotedJson(key, false)}:${variantJson(variant.values[index], zone)}`);
      return `{${entries.join(",")}}`;
    }
    case "decimal":
      return plainDecimalText(variant.unscaled, variant.scale);
    case "float":
      return floatJson(variant.value);
    case "date":
      return `"${dateText(variant.value)}"`;
    case "timestamp":
      return `"${timestampText(variant.value, zone)}${offsetToTheMinute(zone.offsetAt(splitMicros(variant.value).seconds))}"`;
    case "timestamp_ntz":
      return `"${wallTimeText(variant.value)}"`;
    case "binary":
      return `"${base64Text(variant.value)}"`;
    case "uuid":
      return `"${variant.value}"`;
  }
}

function offsetToTheMinute(seconds: number): string {
  const minutes = Math.floor(Math.abs(seconds) / 60);
  const twoDigits = (count: number): string => String(count).padStart(2, "0");
  return `${seconds <= -60 ? "-" : "+"}${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
}
