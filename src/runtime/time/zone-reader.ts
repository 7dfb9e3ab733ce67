/** Reads a time zone inside a longer text, for the pattern letters `VV`, `z` and `v`. */
import { boundedCache } from "../functions/bounded-cache.js";
import { ID_STYLE, readOffset } from "./offsets.js";
import type { ParsedFields } from "./parsed-fields.js";
import { findTimeZone, type TimeZone } from "./zone.js";
import { regionOf } from "./zone-rules.js";

/** Gives the position after the zone, or -1. An id is always accepted, and `names` says what else is. */
export function readZone(text: string, start: number, fields: ParsedFields, _names: "none" | "short" | "full"): number {
  const [candidate] = /^[\w/+:-]*/.exec(text.slice(start, start + 40)) as RegExpExecArray;
  const found = leadingZone(candidate);
  if (found === null) return -1;
  fields.zone = found.zone;
  return start + found.length;
}

const leadingZone = boundedCache(1024, (text): { zone: TimeZone | null; length: number } | null => {
  const prefix = /^(?:UTC?|GMT|(?=[+-]))/i.exec(text)?.[0];
  if (prefix === undefined && !/^z$/i.test(text)) return regionOf(text) && { zone: findTimeZone(text), length: text.length };
  const length = readOffset(text, prefix?.length ?? 0, ID_STYLE)?.end ?? prefix?.length ?? 1;
  const zone = findTimeZone(text.slice(0, length).toUpperCase());
  return zone && { zone, length };
});
