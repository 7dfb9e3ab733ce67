/** Counts since 1970 from times, and to and from text. */

import { NOW } from "../../ir/ambient.js";
import { applyCompact, infallible } from "../../ir/compact-call.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { literal, reference } from "../../ir/leaves.js";
import { relabelled } from "../../ir/relabelled.js";
import { unitsSinceEpoch, wholeSeconds, wrappedMicros } from "../../runtime/dates/index.js";
import { DateType, IntegerType, LongType, StringType, TimestampType } from "../../types/data-type.js";
import { convert } from "../casts/cast.js";
import { withOmitted } from "../column-names.js";
import { declare } from "../declare.js";
import { asLiteral, ofKind, omissible } from "../signature.js";
import { parsedTime } from "./patterns.js";

const USUAL_PATTERN = "yyyy-MM-dd HH:mm:ss";
const USUAL = literal(USUAL_PATTERN, StringType());
const TEXT_OR_TIME = ofKind("string", "date", "timestamp", "timestamp_ntz");
const PATTERN = asLiteral(omissible(ofKind("string"), USUAL));

function unixTimestamp(time: Expression, pattern: Expression, call: Call): Expression {
  const { kind } = time.dataType;
  const micros =
    kind === "string"
      ? parsedTime(time, pattern, TimestampType(), call)
      : kind === "date"
        ? convert(time, TimestampType(), call)
        : time;
  return infallible(applyCompact("unix_timestamp", LongType(), [micros], wholeSeconds));
}

function counting(name: string, units: string, microsPerUnit: number, result: string): FunctionDefinition {
  return declare({
    name,
    parameters: { timestamp: ofKind("timestamp", "timestamp_ntz") },
    returns: LongType(),
    summary: `The ${units} since 1970 began in UTC, rounded down.`,
    examples: [[`${name}(TIMESTAMP '1970-01-01 00:00:01.5')`, result]],
    build: (args) => infallible(applyCompact(name, LongType(), args, unitsSinceEpoch, microsPerUnit)),
  });
}

export const unixFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "from_unixtime",
    parameters: { seconds: LongType(), pattern: asLiteral(omissible(StringType(), USUAL)) },
    returns: StringType(),
    summary: `The time so many seconds after 1970 began, as text in the query's time zone. The default pattern is \`${USUAL_PATTERN}\`.`,
    examples: [["from_unixtime(1700000000)", '"2023-11-14 22:13:20"']],
    build: ([seconds, pattern], call) =>
      call.invoke("date_format", [infallible(applyCompact("micros", TimestampType(), [seconds], wrappedMicros)), pattern]),
  }),
  declare({
    name: "unix_timestamp",
    parameters: { time: omissible(TEXT_OR_TIME), pattern: PATTERN },
    returns: LongType(),
    columnName: withOmitted(0, "current_timestamp()", USUAL_PATTERN),
    summary:
      "The seconds since 1970 of a time, of text read as by `to_timestamp` with `from_unixtime`'s default pattern, or of now.",
    examples: [["unix_timestamp('2023-11-14 22:13:20')", "1700000000"]],
    build: (args, call) =>
      args.length === 2 ? unixTimestamp(args[0], args[1], call) : unixTimestamp(reference(NOW), USUAL, call),
  }),
  declare({
    name: "to_unix_timestamp",
    parameters: { time: TEXT_OR_TIME, pattern: PATTERN },
    returns: LongType(),
    summary: "The same as `unix_timestamp`, but it needs the time.",
    examples: [["to_unix_timestamp('02/01/1970', 'dd/MM/yyyy')", "86400"]],
    build: ([time, pattern], call) => unixTimestamp(time, pattern, call),
  }),
  counting("unix_seconds", "seconds", 1e6, "1"),
  counting("unix_millis", "milliseconds", 1000, "1500"),
  counting("unix_micros", "microseconds", 1, "1500000"),
  declare({
    name: "unix_date",
    parameters: { date: ofKind("date") },
    returns: IntegerType(),
    summary: "The days since 1970 began.",
    examples: [["unix_date(DATE '1970-01-03')", "2"]],
    build: ([date], call) => relabelled(call.name, date, IntegerType()),
  }),
  declare({
    name: "date_from_unix_date",
    parameters: { days: IntegerType() },
    returns: DateType(),
    summary: "The date so many days after 1970 began.",
    examples: [["date_from_unix_date(2)", '"1970-01-03"']],
    build: ([days], call) => relabelled(call.name, days, DateType()),
  }),
];
