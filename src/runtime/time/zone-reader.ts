/** Reads a time zone inside a longer text, for the pattern letters `VV` and `z`. */
import { boundedCache } from "../memory/bounded-cache.js";
import { ID_STYLE, readOffset } from "./offsets.js";
import type { PartReader } from "./parsed-fields.js";
import { hasWordAt } from "./words.js";
import { findTimeZone, MAX_ZONE_ID_LENGTH, type TimeZone, ZONE_CACHE_SIZE } from "./zone.js";
import { regionOf } from "./zone-rules.js";

interface FoundZone {
  readonly zone: TimeZone | null;
  readonly length: number;
}

const ID_CHARACTERS = /[\w/+:-]*/y;

/** Takes the longest of an id and any of `names`. */
export function zoneReader(names: readonly (readonly [name: string, zoneId: string])[]): PartReader {
  const longestFirst = names.toSorted(([a], [b]) => b.length - a.length);
  const leadingId = boundedCache(ZONE_CACHE_SIZE, findLeadingId);
  return (text, start, fields) => {
    ID_CHARACTERS.lastIndex = start;
    const id = leadingId(ID_CHARACTERS.exec(text)?.[0].slice(0, MAX_ZONE_ID_LENGTH) ?? "");
    const named = longestFirst.find(([name]) => name.length >= id.length && hasWordAt(text, start, name));
    const { zone, length } = named ? { zone: findTimeZone(named[1]), length: named[0].length } : id;
    if (zone === null) return -1;
    fields.zone = zone;
    return start + length;
  };
}

function findLeadingId(text: string): FoundZone {
  const prefix = /^(?:UTC?|GMT0?|(?=[+-]))/i.exec(text)?.[0];
  if (prefix !== undefined) {
    const length = readOffset(text, prefix.length, ID_STYLE)?.end ?? prefix.length;
    return { zone: findTimeZone(text.slice(0, length).toUpperCase()), length };
  }
  for (let length = text.length; length > 1; length--) {
    const isInsideWord = /^(?:[a-z]{2}|[A-Z]{2})/.test(text.slice(length - 1));
    const zone = isInsideWord ? null : regionInAnyCase(text.slice(0, length));
    if (zone !== null) return { zone, length };
  }
  return /^z/i.test(text) ? { zone: findTimeZone("Z"), length: 1 } : { zone: null, length: 0 };
}

/** Spark's short ids, such as `PST`, are not regions. */
function regionInAnyCase(id: string): TimeZone | null {
  const zone = findTimeZone(id);
  if (zone?.id === id) return zone;
  const region = /^[a-z]+\/[a-z]/i.test(id) ? regionOf(id) : null;
  return region && findTimeZone(region.canonicalId);
}
