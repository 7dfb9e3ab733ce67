/** Moving a time from one zone's clocks to another's. */
import type { Compact } from "../numbers/compact.js";
import { type TimeZone, timeZoneOf } from "../time/zone.js";
import { fractionOf, secondOf, timestampAt } from "./instants.js";

/** What the clocks of `target` show when those of `source` show `micros`. */
export function betweenZones(micros: Compact, source: TimeZone, target: TimeZone): Compact {
  const wall = secondOf(micros);
  const second = wall - source.offsetAtWall(wall);
  return timestampAt(second + target.offsetAt(second), fractionOf(micros));
}

export function betweenZoneIds(micros: bigint, sourceId: string, targetId: string): bigint {
  return BigInt(betweenZones(micros, timeZoneOf(sourceId), timeZoneOf(targetId)));
}
