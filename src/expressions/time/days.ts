/** Arithmetic on whole days and months. */
import { daysNotInteger } from "../../errors/time.js";
import { applyCompact } from "../../ir/compact-call.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { constantValue } from "../../ir/interpret.js";
import { literal } from "../../ir/leaves.js";
import { isFoldable } from "../../ir/variables.js";
import { stringToInteger } from "../../runtime/casts/index.js";
import * as dates from "../../runtime/dates/index.js";
import { BooleanType, DateType, DoubleType, IntegerType, StringType, TimestampType } from "../../types/data-type.js";
import { convert } from "../casts/cast.js";
import { expectType } from "../casts/coercion.js";
import { asCall } from "../column-names.js";
import { declare } from "../declare.js";
import { accepting, asLiteral, omissible } from "../signature.js";
import { zoneNamed } from "./parameters.js";

/** With ANSI off, a string will do only if it is a constant. */
function dayCount(args: readonly Expression[], index: number, call: Call): Expression {
  const count = args[index];
  if (count.dataType.kind !== "string" || !(call.ansi || isFoldable(count)))
    return expectType(args, index, ["int", "smallint", "tinyint"], call);
  const text = call.ansi ? null : (constantValue(count) as string | null);
  if (text !== null && stringToInteger(text, 32, false) === null) throw daysNotInteger(call.name, text);
  return convert(count, IntegerType(), call);
}

const DATE_AND_DAYS = { start: DateType(), days: accepting(dayCount) };

export const dayFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "date_add",
    aliases: ["dateadd"],
    parameters: DATE_AND_DAYS,
    returns: DateType(),
    columnName: (args) => asCall(args, "date_add"),
    summary: "The date so many days later. With a unit as a first argument of three, it is `timestampadd`.",
    examples: [["date_add('2024-02-28', 2)", '"2024-03-01"']],
    run: dates.addDays,
    neverFails: true,
  }),
  declare({
    name: "date_sub",
    parameters: DATE_AND_DAYS,
    returns: DateType(),
    summary: "The date so many days earlier.",
    examples: [["date_sub('2024-03-01', 1)", '"2024-02-29"']],
    run: dates.subtractDays,
    neverFails: true,
  }),
  declare({
    name: "datediff",
    aliases: ["date_diff"],
    parameters: { end: DateType(), start: DateType() },
    returns: IntegerType(),
    summary: "The days from `start` to `end`. With a unit as a first argument of three, it is `timestampdiff`.",
    examples: [["datediff('2024-03-01', '2024-02-01')", "29"]],
    run: dates.subtractDays,
    neverFails: true,
  }),
  declare({
    name: "add_months",
    parameters: { start: DateType(), months: IntegerType() },
    returns: DateType(),
    summary: "The same day so many months later, or that month's last day if it is too short.",
    examples: [["add_months('2024-01-31', 1)", '"2024-02-29"']],
    run: dates.addMonths,
  }),
  declare({
    name: "months_between",
    parameters: {
      end: TimestampType(),
      start: TimestampType(),
      round: asLiteral(omissible(BooleanType(), literal(true, BooleanType()))),
    },
    returns: DoubleType(),
    summary:
      "The months from `start` to `end`. It is whole if both are the same day of a month, or both the last. Otherwise a month " +
      "counts 31 days, and the result has 8 decimals unless `round` is false.",
    examples: [["months_between('2024-03-16', '2024-01-01')", "2.48387097"]],
    build: (args, call) => applyCompact(call.name, DoubleType(), args, dates.monthsBetween, zoneNamed(call.timeZone)),
  }),
  declare({
    name: "last_day",
    parameters: { date: DateType() },
    returns: DateType(),
    summary: "The last day of the date's month.",
    examples: [["last_day('2024-02-10')", '"2024-02-29"']],
    run: dates.lastDayOfMonth,
    neverFails: true,
  }),
  declare({
    name: "next_day",
    parameters: { date: DateType(), weekday: asLiteral(StringType()) },
    returns: DateType(),
    summary: "The first later date that is this day of the week, written as `Monday`, `Mon` or `Mo`.",
    examples: [["next_day('2024-04-01', 'Mon')", '"2024-04-08"']],
    run: dates.nextWeekday,
    constants: ({ ansi }) => [ansi],
  }),
];
