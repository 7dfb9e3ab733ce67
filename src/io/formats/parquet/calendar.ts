/** Spark 2, and later ones in their `LEGACY` mode, write times before 1582 in the Julian calendar. */
import type { SchemaElement } from "hyparquet";
import { daysOf, SECONDS_PER_DAY } from "../../../runtime/time/calendar.js";
import { findTimeZone, type TimeZone, timeZoneOf } from "../../../runtime/time/zone.js";
import { type Decoding, floorDivide } from "../../vectors/decodings.js";

export interface LegacyCalendar {
  readonly dates: boolean;
  readonly int96: boolean;
  readonly zone: string;
}

const FIRST_GREGORIAN_DAY = -141_427;
/** Java's old classes know no zone's history before 1900, and use its present standard offset. */
const MICROS_OF_1900 = -2_208_988_800_000_000n;
/** 1 March of the Julian year 0, from which every fourth year ends in a leap day. */
const JULIAN_ORIGIN = -719_470;
const MICROS_A_DAY = BigInt(SECONDS_PER_DAY) * 1_000_000n;

/** `sessionZone` stands in where the file does not name the zone that it was written in. */
export function legacyCalendar(facts: ReadonlyMap<string, string | undefined>, sessionZone: string): LegacyCalendar {
  const version = facts.get("org.apache.spark.version") ?? "none";
  const isLegacy = (before: string, key: string): boolean =>
    version.localeCompare(before, "en", { numeric: true }) < 0 || facts.has(`org.apache.spark.${key}`);
  const zone = facts.get("org.apache.spark.timeZone") ?? sessionZone;
  if (version === "none") return { dates: false, int96: false, zone };
  return { dates: isLegacy("3.0.0", "legacyDateTime"), int96: isLegacy("3.1.0", "legacyINT96"), zone };
}

export function inCalendar(decoding: Decoding, { type: physical }: SchemaElement, calendar: LegacyCalendar): Decoding {
  const { type } = decoding;
  const isLegacy = physical === "INT96" ? calendar.int96 : calendar.dates;
  if (!isLegacy || (type.kind !== "date" && type.kind !== "timestamp")) return decoding;
  const rebase = type.kind === "date" ? rebaseDays : microsRebaser(findTimeZone(calendar.zone) ?? timeZoneOf("UTC"));
  return {
    type,
    decode(stored) {
      const vector = decoding.decode(stored);
      return { ...vector, values: vector.values.map(rebase as never) };
    },
  };
}

/** The day that has the same year, month and day in today's calendar. A leap day that this lacks becomes 1 March. */
function rebaseDays(days: number): number {
  if (days >= FIRST_GREGORIAN_DAY) return days;
  const year = Math.floor((4 * (days - JULIAN_ORIGIN) + 3) / 1461);
  return daysOf(year, 3, 1) + days - JULIAN_ORIGIN - Math.floor((1461 * year) / 4);
}

function microsRebaser(zone: TimeZone): (micros: bigint) => bigint {
  const year = new Date().getUTCFullYear();
  const offsets = [1, 7].map((month) => zone.offsetAt(daysOf(year, month, 1) * SECONDS_PER_DAY));
  const standardOffset = BigInt(Math.min(...offsets)) * 1_000_000n;
  return (micros) => {
    if (micros >= MICROS_OF_1900) return micros;
    const days = Number(floorDivide(micros + standardOffset, MICROS_A_DAY));
    return zone.fromWall(micros + standardOffset + BigInt(rebaseDays(days) - days) * MICROS_A_DAY);
  };
}
