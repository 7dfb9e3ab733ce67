/** The fields of dates and timestamps, each by a function of its own. */
import { applyCompact, type CompactFunction, infallible } from "../../ir/compact-call.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import * as dates from "../../runtime/dates/index.js";
import { type DataType, DateType, IntegerType, StringType } from "../../types/data-type.js";
import { declare } from "../declare.js";
import { ANY_TIMESTAMP, zoneFor } from "./parameters.js";

function ofDate(name: string, run: (days: number) => number | string, summary: string, result: string, ...aliases: string[]) {
  return declare({
    name,
    aliases,
    parameters: { date: DateType() },
    returns: result.startsWith('"') ? StringType() : IntegerType(),
    summary,
    examples: [[`${name}(DATE '2024-03-31')`, result]],
    run,
    neverFails: true,
  });
}

export function fieldOfDay(run: CompactFunction, type: DataType, time: Expression, call: Call): Expression {
  return infallible(applyCompact(call.name, type, [time], run, zoneFor(time.dataType, call)));
}

function ofTime(name: string, run: CompactFunction, range: string, result: string): FunctionDefinition {
  return declare({
    name,
    parameters: { timestamp: ANY_TIMESTAMP },
    returns: IntegerType(),
    summary: `The ${name}, from ${range}, in the query's time zone.`,
    examples: [[`${name}('2024-03-31 14:05:09.5')`, result]],
    build: ([time], call) => fieldOfDay(run, IntegerType(), time, call),
  });
}

export const partFunctions: readonly FunctionDefinition[] = [
  ofDate("year", dates.yearOfDate, "The year.", "2024"),
  ofDate("quarter", dates.quarterOfDate, "The quarter of the year, from 1 to 4.", "1"),
  ofDate("month", dates.monthOfDate, "The month, from 1 to 12.", "3"),
  ofDate("monthname", dates.monthName, "The month's English name, in three letters.", '"Mar"'),
  ofDate(
    "weekofyear",
    dates.weekOfYear,
    "The ISO week. Weeks begin on Monday, and the first has the year's first Thursday.",
    "13",
  ),
  ofDate("day", dates.dayOfMonth, "The day of the month.", "31", "dayofmonth"),
  ofDate("dayofyear", dates.dayOfYear, "The day of the year, from 1.", "91"),
  ofDate("dayofweek", dates.dayOfWeek, "The day of the week, from 1 for Sunday to 7.", "1"),
  ofDate("weekday", dates.weekdayOf, "The day of the week, from 0 for Monday to 6.", "6"),
  ofDate("dayname", dates.dayName, "The day's English name, in three letters.", '"Sun"'),
  ofTime("hour", dates.hourOfDay, "0 to 23", "14"),
  ofTime("minute", dates.minuteOfHour, "0 to 59", "5"),
  ofTime("second", dates.secondOfMinute, "0 to 59", "9"),
];
