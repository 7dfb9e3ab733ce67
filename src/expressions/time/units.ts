/** Functions that go by a unit of time: truncating to one, adding and counting them, and buckets. */
import { nonFoldableInput } from "../../errors/arguments.js";
import { emptyBucket, invalidTimeUnit } from "../../errors/time.js";
import { apply } from "../../ir/apply.js";
import { applyCompact } from "../../ir/compact-call.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { constantValue } from "../../ir/interpret.js";
import { literal } from "../../ir/leaves.js";
import { isFoldable } from "../../ir/variables.js";
import * as dates from "../../runtime/dates/index.js";
import { DateType, IntegerType, LongType, StringType, TimestampType } from "../../types/data-type.js";
import { TIME_UNITS, type TimeUnit } from "../../types/time-units.js";
import { expectType } from "../casts/coercion.js";
import { asCall } from "../column-names.js";
import { declare } from "../declare.js";
import { ANY, asLiteral, ofKind, omissible, sameAs } from "../signature.js";
import { ANY_TIMESTAMP, zoneFor, zoneNamed } from "./parameters.js";

/** A node of its own, so that a constant unit is looked up only once. */
function levelOf(unit: Expression, isOfDate: boolean): Expression {
  return apply("unit", IntegerType(), [unit], { run: dates.truncationLevel, neverFails: true }, isOfDate);
}

function unitOf({ operator: { value } }: Expression, units: readonly string[], call: Call): TimeUnit {
  const name = `${value}`.toUpperCase();
  if (!units.includes(name)) throw invalidTimeUnit(call.name, units);
  return TIME_UNITS[name];
}

const UNITS = Object.keys(TIME_UNITS);
const COUNTED_UNITS = UNITS.filter((unit) => unit !== "DAYOFYEAR");

function timeBucket(args: readonly Expression[], call: Call): Expression {
  const [size, , given] = args;
  const time = expectType(
    args,
    1,
    given?.dataType.kind === "timestamp_ntz" ? ["timestamp_ntz"] : ["timestamp", "timestamp_ntz"],
    call,
  );
  const type = time.dataType;
  const zone = zoneFor(type, call);
  const origin = given ? expectType(args, 2, [type.kind], call) : literal(zone.value.fromWall(0n), type);
  if (!isFoldable(size) || !isFoldable(origin)) throw nonFoldableInput(call.name, isFoldable(size) ? "origin" : "size");
  if (((constantValue(size) as number | bigint | null) ?? 1) <= 0) throw emptyBucket();
  const run = size.dataType.kind === "interval_day_time" ? dates.dayTimeBucket : dates.monthBucket;
  return applyCompact(call.name, type, [size, time, origin], run, zone);
}

/** SQL has these two as syntax, so their builders have PySpark's names and are written by hand. */
function withoutBuilder({ builder: _, ...definition }: FunctionDefinition): FunctionDefinition {
  return definition;
}

export const unitFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "trunc",
    parameters: { date: DateType(), unit: asLiteral(StringType()) },
    returns: DateType(),
    summary: "The first day of the date's `year`, `quarter`, `month` or `week`. Any other unit gives NULL.",
    examples: [["trunc('2024-05-17', 'quarter')", '"2024-04-01"']],
    build: ([date, unit]) =>
      apply("trunc", DateType(), [levelOf(unit, true), date], { run: dates.truncateDate, neverFails: true }),
  }),
  declare({
    name: "date_trunc",
    parameters: { unit: asLiteral(StringType()), timestamp: TimestampType() },
    returns: TimestampType(),
    summary:
      "The start of the `year`, `quarter`, `month`, `week`, `day`, `hour`, `minute`, `second` or `millisecond`, in the query's " +
      "time zone. Any other unit but `microsecond` gives NULL.",
    examples: [["date_trunc('hour', '2024-05-17 14:05:09')", '"2024-05-17T14:00:00.000Z"']],
    build: ([unit, time], call) =>
      applyCompact(call.name, TimestampType(), [levelOf(unit, false), time], dates.truncateTimestamp, zoneNamed(call.timeZone)),
  }),
  withoutBuilder(
    declare({
      name: "timestampadd",
      parameters: { unit: ANY, count: LongType(), timestamp: ANY_TIMESTAMP },
      summary: `The timestamp so many units later. The unit has no quotes, and is one of ${COUNTED_UNITS.join(", ")}.`,
      examples: [["timestampadd(MONTH, 1, '2024-01-31 12:00:00')", '"2024-02-29T12:00:00.000Z"']],
      build: ([unit, count, time], call) =>
        applyCompact(
          call.name,
          time.dataType,
          [count, time],
          dates.timestampPlusUnits,
          unitOf(unit, UNITS, call),
          zoneFor(time.dataType, call),
        ),
    }),
  ),
  withoutBuilder(
    declare({
      name: "timestampdiff",
      parameters: { unit: ANY, start: TimestampType(), end: TimestampType() },
      summary: "The whole units from `start` to `end`, by the clocks of the query's time zone. Also written `timediff`.",
      examples: [["timestampdiff(HOUR, '2024-01-01', '2024-01-02 01:59:00')", "25"]],
      build: ([unit, start, end], call) =>
        applyCompact(
          call.name,
          LongType(),
          [start, end],
          dates.unitsBetween,
          unitOf(unit, COUNTED_UNITS, call),
          zoneNamed(call.timeZone),
        ),
    }),
  ),
  declare({
    name: "time_bucket",
    parameters: { size: ofKind("interval_day_time", "interval_year_month"), timestamp: ANY, origin: omissible(ANY) },
    returns: sameAs("timestamp"),
    columnName: ([size, time, origin], name, types) =>
      asCall(
        [size, time, origin ?? `${types?.[1].kind === "timestamp_ntz" ? "TIMESTAMP_NTZ" : "TIMESTAMP"} '1970-01-01 00:00:00'`],
        name,
      ),
    summary: "The start of the bucket that the timestamp lies in. Buckets are counted from the constant `origin`, or from 1970.",
    examples: [["time_bucket(INTERVAL 15 MINUTES, TIMESTAMP '2024-01-01 11:27:00')", '"2024-01-01T11:15:00.000Z"']],
    build: timeBucket,
  }),
];
