/** Dates, timestamps and intervals from their fields. */
import { unsupportedFeature, wrongArgumentCount } from "../../errors/arguments.js";
import { apply } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { literal } from "../../ir/leaves.js";
import { makeDate, makeTimestamp } from "../../runtime/dates/index.js";
import { makeCalendar, makeDayTime, makeYearMonth } from "../../runtime/intervals/index.js";
import {
  CalendarIntervalType,
  DateType,
  DayTimeIntervalType,
  DecimalType,
  IntegerType,
  StringType,
  TimestampNTZType,
  TimestampType,
  YearMonthIntervalType,
} from "../../types/data-type.js";
import { convert } from "../casts/cast.js";
import { coerce, expectType } from "../casts/coercion.js";
import { withOmitted } from "../column-names.js";
import { declare } from "../declare.js";
import { ANY, omissible } from "../signature.js";

const INT = IntegerType();
const COUNT = omissible(INT, literal(0, INT));
const SECONDS = omissible(DecimalType(18, 6), literal(0n, DecimalType(18, 6)));
const TIMESTAMP_FIELDS = [INT, INT, INT, INT, INT, DecimalType(16, 6), StringType()];

/** Spark also makes a timestamp of a date and a `TIME`. */
function ofDateAlone(args: readonly Expression[], usage: string, call: Call): Expression {
  const isPlain = call.name.endsWith("timestamp");
  if (args.length > 3 || (args.length === 1 && !isPlain)) throw wrongArgumentCount(call.name, "6 fields", args.length, usage);
  const date = expectType(args, 0, ["date"], call);
  if (args.length > 1) throw unsupportedFeature(`${call.name} of a DATE and a TIME`, "add an INTERVAL to the date");
  return convert(date, TimestampType(), call);
}

function timestampMaker(name: string, summary: string, example: string, ...aliases: string[]): FunctionDefinition {
  const hasZone = !name.endsWith("ntz");
  const type = hasZone ? TimestampType() : TimestampNTZType();
  const usage = `${name}(year, month, day, hour, minute, second${hasZone ? "[, zone]" : ""})`;
  const field = omissible(ANY);
  return declare({
    name,
    aliases,
    usage,
    parameters: {
      year: ANY,
      month: field,
      day: field,
      hour: field,
      minute: field,
      second: field,
      ...(hasZone && { zone: field }),
    },
    returns: type,
    summary,
    examples: [[`${name}(2024, ${example === "null" ? 13 : 3}, 31, 14, 5, 9.5)`, example]],
    build(args, call) {
      if (args.length < 6) return ofDateAlone(args, usage, call);
      const fields = args.map((_, index) => coerce(args, index, TIMESTAMP_FIELDS[index], call));
      if (args.length === 6) fields.push(literal(hasZone ? call.timeZone : "UTC", StringType()));
      return apply(name, type, fields, makeTimestamp, call.ansi && !name.startsWith("try_"));
    },
  });
}

function calendarMaker(name: string, summary: string, example: readonly [string, string]): FunctionDefinition {
  const isTry = name.startsWith("try_");
  return declare({
    name,
    parameters: {
      years: isTry ? INT : COUNT,
      months: COUNT,
      weeks: COUNT,
      days: COUNT,
      hours: COUNT,
      minutes: COUNT,
      seconds: SECONDS,
    },
    returns: CalendarIntervalType(),
    columnName: withOmitted(0, ...Array(6).fill("0"), "0.000000"),
    summary,
    examples: [example],
    run: makeCalendar,
    constants: ({ ansi }) => [ansi && !isTry],
  });
}

export const makingFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "make_date",
    parameters: { year: INT, month: INT, day: INT },
    returns: DateType(),
    summary: "The date with these fields. If there is none, that is an error in ANSI mode, and otherwise NULL.",
    examples: [["make_date(2024, 2, 29)", '"2024-02-29"']],
    run: makeDate,
    constants: ({ ansi }) => [ansi],
  }),
  timestampMaker(
    "make_timestamp",
    "The timestamp with these fields, in the zone or else the query's. If there is none, that is an error in ANSI mode, and otherwise NULL.",
    '"2024-03-31T14:05:09.500Z"',
    "make_timestamp_ltz",
  ),
  timestampMaker(
    "try_make_timestamp",
    "As `make_timestamp`, with NULL for fields that name no time.",
    "null",
    "try_make_timestamp_ltz",
  ),
  timestampMaker("make_timestamp_ntz", "As `make_timestamp`, for a time with no zone.", '"2024-03-31T14:05:09.500"'),
  timestampMaker("try_make_timestamp_ntz", "As `make_timestamp_ntz`, with NULL for fields that name no time.", "null"),
  declare({
    name: "make_dt_interval",
    parameters: { days: COUNT, hours: COUNT, minutes: COUNT, seconds: SECONDS },
    returns: DayTimeIntervalType(),
    columnName: withOmitted(0, "0", "0", "0", "0.000000"),
    summary: "The day-time interval that is the sum of these.",
    examples: [["make_dt_interval(1, 25)", `"INTERVAL '2 01:00:00' DAY TO SECOND"`]],
    run: makeDayTime,
  }),
  declare({
    name: "make_ym_interval",
    parameters: { years: COUNT, months: COUNT },
    returns: YearMonthIntervalType(),
    summary: "The year-month interval that is the sum of these.",
    examples: [["make_ym_interval(1, 14)", `"INTERVAL '2-2' YEAR TO MONTH"`]],
    run: makeYearMonth,
  }),
  calendarMaker(
    "make_interval",
    "A calendar interval, which can hold both months and days. It can be added to a time, but not compared.",
    ["DATE '2024-01-31' + make_interval(0, 1, 0, 1)", '"2024-03-01"'],
  ),
  calendarMaker("try_make_interval", "As `make_interval`, with NULL if it overflows.", ["try_make_interval(2147483647)", "null"]),
];
