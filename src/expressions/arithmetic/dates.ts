/** `+` and `-` where a side is a date or a timestamp, or one side alone is an interval. */
import { unexpectedInputType } from "../../errors/arguments.js";
import { apply } from "../../ir/apply.js";
import { applyCompact } from "../../ir/compact-call.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, ColumnNamer } from "../../ir/function.js";
import * as dates from "../../runtime/dates/index.js";
import { spanField } from "../../runtime/intervals/index.js";
import {
  type DataType,
  DateType,
  DayTimeIntervalType,
  IntegerType,
  TimestampNTZType,
  TimestampType,
} from "../../types/data-type.js";
import { isInterval } from "../../types/intervals.js";
import { isTime } from "../../types/kinds.js";
import { cast, convert } from "../casts/cast.js";
import { coerce, expectType } from "../casts/coercion.js";
import { asCall, asInfix } from "../column-names.js";
import { zoneFor } from "../time/parameters.js";

const isInstant = ({ kind }: DataType): boolean => kind === "timestamp" || kind === "timestamp_ntz";
const isWholeDays = (type: DataType): boolean => type.kind === "interval_day_time" && type.endField === 0;

const TIMESTAMP_PLUS = {
  interval_year_month: dates.timestampPlusMonths,
  interval_day_time: dates.timestampPlusDayTime,
  interval: dates.timestampPlusCalendar,
};

/** A string is read as a timestamp, and the result is a string again. */
function shifted(time: Expression, interval: Expression, isBack: boolean, call: Call): Expression {
  const signed = (value: Expression): Expression => (isBack ? call.invoke("negative", [value]) : value);
  const kind = interval.dataType.kind as keyof typeof TIMESTAMP_PLUS;
  const type = time.dataType;
  if (type.kind === "date") {
    if (kind === "interval_year_month") return apply("+", type, [time, signed(interval)], dates.addMonths);
    if (kind === "interval")
      return apply("+", type, [time, signed(interval)], dates.datePlusCalendar, call.ansi, zoneFor(type, call));
    if (isWholeDays(interval.dataType))
      return call.invoke("date_add", [time, signed(applyCompact("days", IntegerType(), [interval], spanField, 86_400e6, 0))]);
  }
  const isConverted = type.kind === "date" || (type.kind === "string" && kind !== "interval_year_month");
  const start = isConverted ? convert(time, TimestampType(), call) : time;
  if (!isInstant(start.dataType)) throw unexpectedInputType(call.name, 1, "a DATE or a TIMESTAMP, beside this interval", type);
  const moved = applyCompact("+", start.dataType, [start, signed(interval)], TIMESTAMP_PLUS[kind], zoneFor(start.dataType, call));
  return type.kind === "string" ? cast(moved, type, call) : moved;
}

/** Whether an interval is added to the other side, and not to another interval or a NULL that stands for one. */
function isShift(other: DataType, interval: DataType): boolean {
  return isInterval(interval) && !isInterval(other) && (other.kind !== "void" || interval.kind === "interval");
}

/** An untyped NULL that is added to a time is an interval. */
function addendType(own: DataType, other: DataType): DataType {
  return own.kind === "void" && isTime(other) ? DayTimeIntervalType() : own;
}

/** Undefined if the operands are not its business. */
export function timeSum(args: readonly Expression[], call: Call): Expression | undefined {
  const [left, right] = args.map((arg, index) => convert(arg, addendType(arg.dataType, args[1 - index].dataType), call));
  if (isShift(left.dataType, right.dataType)) return shifted(left, right, false, call);
  if (isShift(right.dataType, left.dataType)) return shifted(right, left, false, call);
  const [date, days] = right.dataType.kind === "date" ? [right, left] : [left, right];
  return date.dataType.kind === "date" && days.dataType.kind !== "string" ? call.invoke("date_add", [date, days]) : undefined;
}

function timestampDifference(args: readonly Expression[], call: Call): Expression {
  const type = args.some(({ dataType }) => dataType.kind === "timestamp_ntz") ? TimestampNTZType() : TimestampType();
  const operands = args.map((arg, index) =>
    isTime(arg.dataType) || (call.ansi && arg.dataType.kind === "string")
      ? convert(arg, type, call)
      : expectType(args, index, [type.kind], call),
  );
  return applyCompact("-", DayTimeIntervalType(), operands, dates.timestampMinusTimestamp, zoneFor(type, call));
}

/** Undefined if the operands are not its business. */
export function timeDifference(args: readonly Expression[], call: Call): Expression | undefined {
  const [left, right] = args.map(({ dataType }) => dataType);
  if (isShift(left, right)) return shifted(args[0], args[1], true, call);
  if (isInstant(left) || isInstant(right)) return timestampDifference(args, call);
  if (right.kind === "date" || (left.kind === "date" && (right.kind === "void" || (right.kind === "string" && call.ansi)))) {
    const operands = args.map((_, index) => coerce(args, index, DateType(), call));
    return applyCompact("-", DayTimeIntervalType(0), operands, dates.dateMinusDate);
  }
  return left.kind === "date" && right.kind !== "string" ? call.invoke("date_sub", args) : undefined;
}

/** Spark prints a sum or a difference of times as the call that it turns it into. */
export const asTimeArithmetic: ColumnNamer = (args, name, given = []) => {
  const types = name === "+" ? given.map((type, index) => addendType(type, given[1 - index])) : given;
  const isMover = (type: DataType): boolean => !isTime(type) && type.kind !== "string" && type.kind !== "void";
  const at = types.findIndex((type, index) => (isTime(type) || type.kind === "string") && isMover(types[1 - index]));
  if (at < 0) return asInfix(args, name);
  const [time, amount, { kind }, amountType] = [args[at], args[1 - at], types[at], types[1 - at]];
  if (kind === "date" && isWholeDays(amountType)) {
    const days = `extractansiintervaldays(${amount})`;
    return asCall([time, name === "-" ? `(- ${days})` : days], "date_add");
  }
  if (isInterval(amountType)) return `${time} ${name} ${amount}`;
  return kind === "date" ? asCall([time, amount], name === "+" ? "date_add" : "date_sub") : asInfix(args, name);
};
