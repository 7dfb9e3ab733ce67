/** The English names of time zones, for the pattern letters `z` and `v`. */
import { unsupportedFeature } from "../../types/errors/arguments.js";
import type { TimeZone } from "./zone.js";

export function zoneNamer(zone: TimeZone, full: boolean, generic: boolean): (epochSecond: number) => string {
  if (zone.fixedOffset !== undefined && !full && !generic) return () => zone.id;
  throw unsupportedFeature(`the name of the time zone ${zone.id}`, "use VV for its id, or XXX for its offset");
}
