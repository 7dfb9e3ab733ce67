/** Functions that read the clock, which holds still for one call, one batch of a stream, or one command. */

import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { literal } from "../../ir/leaves.js";
import { type DataType, DateType, StringType, TimestampNTZType, TimestampType } from "../../types/data-type.js";
import { namedTime } from "../casts/named-times.js";
import { declare } from "../declare.js";

function nowAs(type: DataType): (args: readonly Expression[], call: Call) => Expression {
  return (_, call) => namedTime("now", type, call.timeZone) as Expression;
}

export const clockFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "current_timestamp",
    aliases: ["now"],
    parameters: {},
    returns: TimestampType(),
    summary: "The time at which the call, the batch of a stream or the command began. The brackets may be left off.",
    examples: [["current_timestamp = now()", "true"]],
    build: nowAs(TimestampType()),
  }),
  declare({
    name: "current_date",
    aliases: ["curdate"],
    parameters: {},
    returns: DateType(),
    columnName: () => "current_date()",
    summary: "The date of `current_timestamp` in the query's time zone. The brackets may be left off.",
    examples: [["current_date > DATE '2020-01-01'", "true"]],
    build: nowAs(DateType()),
  }),
  declare({
    name: "localtimestamp",
    parameters: {},
    returns: TimestampNTZType(),
    summary: "What the clocks of the query's time zone show at `current_timestamp`.",
    examples: [["date(localtimestamp()) = current_date()", "true"]],
    build: nowAs(TimestampNTZType()),
  }),
  declare({
    name: "current_timezone",
    parameters: {},
    returns: StringType(),
    summary: "The query's time zone.",
    examples: [["current_timezone()", '"UTC"']],
    build: (_, call) => literal(call.timeZone, StringType()),
  }),
];
