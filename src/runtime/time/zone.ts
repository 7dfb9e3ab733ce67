import { invalidTimeZone } from "../../errors/time.js";
import { boundedCache } from "../memory/bounded-cache.js";
import { SECONDS_PER_DAY, splitMicros } from "./calendar.js";
import { ID_STYLE, MAX_OFFSET, offsetText } from "./offsets.js";
import { regionOf } from "./zone-rules.js";

export class TimeZone {
  /** As Java's `ZoneId.getId`. */
  readonly id: string;
  /** The offset if it never changes, else `undefined`. */
  readonly fixedOffset: number | undefined;
  /** Seconds ahead of UTC. */
  readonly offsetAt: (epochSecond: number) => number;

  constructor(id: string, offset: number | ((epochSecond: number) => number)) {
    this.id = id;
    this.fixedOffset = typeof offset === "number" ? offset : undefined;
    this.offsetAt = typeof offset === "number" ? () => offset : offset;
  }

  /** As in Java, a time that the clocks skip or repeat takes the offset from before the change. */
  offsetAtWall(wallSecond: number): number {
    if (this.fixedOffset !== undefined) return this.fixedOffset;
    const before = this.offsetAt(wallSecond - SECONDS_PER_DAY);
    const after = this.offsetAt(wallSecond + SECONDS_PER_DAY);
    return before === after || this.offsetAt(wallSecond - Math.max(before, after)) === before ? before : after;
  }

  /** What the zone's clocks show at an instant. */
  toWall(micros: bigint): bigint {
    return this.fixedOffset === 0 ? micros : micros + BigInt(this.offsetAt(splitMicros(micros).seconds) * 1e6);
  }

  /** The instant at which the zone's clocks show a time. */
  fromWall(micros: bigint): bigint {
    return this.fixedOffset === 0 ? micros : micros - BigInt(this.offsetAtWall(splitMicros(micros).seconds) * 1e6);
  }
}

const SHORT_IDS =
  "ACT=Australia/Darwin AET=Australia/Sydney AGT=America/Argentina/Buenos_Aires ART=Africa/Cairo AST=America/Anchorage " +
  "BET=America/Sao_Paulo BST=Asia/Dhaka CAT=Africa/Harare CNT=America/St_Johns CST=America/Chicago CTT=Asia/Shanghai " +
  "EAT=Africa/Addis_Ababa ECT=Europe/Paris EST=America/Panama HST=Pacific/Honolulu IET=America/Indiana/Indianapolis " +
  "IST=Asia/Kolkata JST=Asia/Tokyo MIT=Pacific/Apia MST=America/Phoenix NET=Asia/Yerevan NST=Pacific/Auckland " +
  "PLT=Asia/Karachi PNT=America/Phoenix PRT=America/Puerto_Rico PST=America/Los_Angeles SST=Pacific/Guadalcanal " +
  "VST=Asia/Ho_Chi_Minh";
const UTC_ID = /^(?:Z|UTC?|(?:Etc\/)?(?:UTC|UCT|GMT0?|Greenwich|Universal|Zulu)|Etc\/GMT[+-]0)$/;
const OFFSET_ID = /^(UTC|GMT|UT|)([+-])(?:(\d)|(\d\d)(?:(:?)([0-5]\d)(?:\5([0-5]\d))?)?)$/;
/** Java minds letter case and `Intl` does not. Of an alias `Intl` hides the spelling, so its shape has to do. */
const REGION_ID =
  /^(?:(?:[A-Z][a-z]+|US)(?:\/(?:[A-Z][a-z][A-Za-z_-]*|[A-Z]{3}|GMT[+-]\d+))*|(?:SystemV\/)?[A-Z]{3}\d+(?:[A-Z]{3})?|[CEMW]ET|PRC|ROK|GB|GB-Eire|NZ|NZ-CHAT|W-SU)$/;
export const MAX_ZONE_ID_LENGTH = 40;
export const ZONE_CACHE_SIZE = 1024;

const cachedZone = boundedCache(ZONE_CACHE_SIZE, makeZone);

/** The zone that Spark means by an id: a region, a short id such as `PST`, or an offset such as `+05:30` or `GMT-8`. */
export function findTimeZone(id: string): TimeZone | null {
  return id.length > MAX_ZONE_ID_LENGTH ? null : cachedZone(id);
}

export function timeZoneOf(id: string): TimeZone {
  const zone = findTimeZone(id);
  if (zone === null) throw invalidTimeZone(id);
  return zone;
}

function makeZone(written: string): TimeZone | null {
  if (UTC_ID.test(written)) return new TimeZone(written, 0);
  // Spark pads an hour or a minute of one digit.
  const offset = OFFSET_ID.exec(written.replace(/([+-])(\d):/, "$10$2:").replace(/([+-]\d\d):(\d)$/, "$1:0$2"));
  if (offset) return offsetZone(offset);

  const short = SHORT_IDS.split(" ").find((entry) => entry.slice(0, 3) === written);
  const id = short?.slice(4) ?? written;
  const region = REGION_ID.test(id) ? regionOf(id) : null;
  if (region === null) return null;
  const isMisspelt = region.canonicalId !== id && region.canonicalId.toLowerCase() === id.toLowerCase();
  return isMisspelt ? null : new TimeZone(id, region.offsetAt);
}

function offsetZone([, prefix, sign, digit, hours = digit, , minutes = "0", seconds = "0"]: RegExpExecArray): TimeZone | null {
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  if (size > MAX_OFFSET) return null;
  const offset = sign === "-" ? 0 - size : size;
  return new TimeZone(prefix !== "" && offset === 0 ? prefix : prefix + offsetText(offset, ID_STYLE), offset);
}
