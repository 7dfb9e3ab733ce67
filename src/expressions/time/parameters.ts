/** What the functions of times do to their arguments. */

import type { Settings } from "../../ir/function.js";
import { type Instance, instance } from "../../ir/instance.js";
import { type TimeZone, timeZoneOf } from "../../runtime/time/zone.js";
import { type DataType, TimestampType } from "../../types/data-type.js";
import { coerce } from "../casts/coercion.js";
import { accepting, type Parameter } from "../signature.js";

/** A timestamp with a zone or without. Anything else is cast to one with. */
export const ANY_TIMESTAMP: Parameter = accepting((args, index, call) =>
  args[index].dataType.kind === "timestamp_ntz" ? args[index] : coerce(args, index, TimestampType(), call),
);

export function zoneNamed(id: string): Instance<TimeZone> {
  return instance("zone", timeZoneOf, id);
}

/** The zone in which a value's fields are read. A `TIMESTAMP_NTZ` is held as if it were in UTC. */
export function zoneFor({ kind }: DataType, { timeZone }: Settings): Instance<TimeZone> {
  return zoneNamed(kind === "timestamp_ntz" ? "UTC" : timeZone);
}
