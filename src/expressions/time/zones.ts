/** Functions that move a time between zones. */
import { apply } from "../../ir/apply.js";
import { applyCompact } from "../../ir/compact-call.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { literal } from "../../ir/leaves.js";
import { betweenZoneIds, betweenZones } from "../../runtime/dates/index.js";
import { findTimeZone } from "../../runtime/time/zone.js";
import { StringType, TimestampNTZType, TimestampType } from "../../types/data-type.js";
import { coerce } from "../casts/coercion.js";
import { asCall } from "../column-names.js";
import { declare } from "../declare.js";
import { ANY, asLiteral, omissible } from "../signature.js";
import { zoneNamed } from "./parameters.js";

const UTC = literal("UTC", StringType());

function moved(time: Expression, source: Expression, target: Expression, { name }: Call): Expression {
  const ids = [source.operator.value, target.operator.value].filter(
    (id) => typeof id === "string" && findTimeZone(id),
  ) as string[];
  return ids.length === 2
    ? applyCompact(name, time.dataType, [time], betweenZones, ...ids.map(zoneNamed))
    : apply(name, time.dataType, [time, source, target], betweenZoneIds);
}

function convertTimezone(given: readonly Expression[], call: Call): Expression {
  const last = given.length - 1;
  const zones = given.slice(0, last).map((_, index) => coerce(given, index, StringType(), call));
  const [source, target] = last === 2 ? zones : [literal(call.timeZone, StringType()), ...zones];
  return moved(coerce(given, last, TimestampNTZType(), call), source, target, call);
}

const TIME_AND_ZONE = { timestamp: TimestampType(), zone: asLiteral(StringType()) };

export const zoneFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "from_utc_timestamp",
    parameters: TIME_AND_ZONE,
    returns: TimestampType(),
    summary: "The timestamp plus the zone's offset, so that in UTC it reads as the zone's clocks do.",
    examples: [["from_utc_timestamp('2024-07-01 12:00:00', 'Europe/Oslo')", '"2024-07-01T14:00:00.000Z"']],
    build: ([time, zone], call) => moved(time, UTC, zone, call),
  }),
  declare({
    name: "to_utc_timestamp",
    parameters: TIME_AND_ZONE,
    returns: TimestampType(),
    summary: "The reverse of `from_utc_timestamp`.",
    examples: [["to_utc_timestamp('2024-07-01 14:00:00', 'Europe/Oslo')", '"2024-07-01T12:00:00.000Z"']],
    build: ([time, zone], call) => moved(time, zone, UTC, call),
  }),
  declare({
    name: "convert_timezone",
    usage: "convert_timezone([source, ]target, timestamp_ntz)",
    parameters: { source: ANY, target: ANY, timestamp: omissible(ANY) },
    returns: TimestampNTZType(),
    columnName: (args, name) => asCall(args.length === 2 ? ["current_timezone()", ...args] : args, name),
    summary: "What the clocks of `target` show when those of `source`, or of the query's time zone, show this time.",
    examples: [["convert_timezone('Europe/Oslo', 'Asia/Tokyo', '2024-07-01 12:00:00')", '"2024-07-01T19:00:00.000"']],
    build: convertTimezone,
  }),
];
