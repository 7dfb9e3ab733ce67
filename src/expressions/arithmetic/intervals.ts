/** Arithmetic whose result is an interval. Each gives undefined if the operands are not its business. */
import { apply } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, ColumnNamer } from "../../ir/function.js";
import * as intervals from "../../runtime/intervals/index.js";
import {
  addCompacts,
  divideCompactsHalfUp,
  multiplyCompacts,
  negateCompact,
  subtractCompacts,
} from "../../runtime/numbers/index.js";
import { DayTimeIntervalType, DoubleType, YearMonthIntervalType } from "../../types/data-type.js";
import { isFielded, isInterval } from "../../types/intervals.js";
import { isFloating, isIntegral, isNumeric } from "../../types/kinds.js";
import { coerce } from "../casts/coercion.js";
import { unify } from "../casts/operands.js";
import { asCall, asInfix } from "../column-names.js";

export function intervalSum([left, right]: readonly Expression[], sign: 1 | -1, call: Call): Expression | undefined {
  if (!isInterval(left.dataType) && !isInterval(right.dataType)) return undefined;
  const operands = unify([left, right], call);
  const type = operands[0].dataType;
  if (!isFielded(type)) return apply(call.name, type, operands, intervals.calendarSum, sign, call.ansi);
  const [run, quick] = sign === 1 ? [intervals.addSpans, addCompacts] : [intervals.subtractSpans, subtractCompacts];
  const unboxed = type.kind === "interval_day_time" ? quick : undefined;
  return apply(call.name, type, operands, { run, unboxed, isShortcut: true }, type);
}

/** `negative` or `abs`. */
export function intervalWithSign(value: Expression, isAbsolute: boolean, call: Call): Expression | undefined {
  const type = value.dataType;
  if (type.kind === "interval" && !isAbsolute) return apply(call.name, type, [value], intervals.negateCalendar, call.ansi);
  if (!isFielded(type)) return undefined;
  if (isAbsolute) return apply(call.name, type, [value], intervals.absoluteSpan, type);
  const unboxed = type.kind === "interval_day_time" ? negateCompact : undefined;
  return apply(call.name, type, [value], { run: intervals.negateSpan, unboxed, isShortcut: true }, type);
}

/** An interval times a number, or over one. */
export function scaledInterval(args: readonly Expression[], isQuotient: boolean, call: Call): Expression | undefined {
  const at = args.findIndex(({ dataType }) => isInterval(dataType));
  if (at < 0 || (isQuotient && at > 0)) return undefined;
  const [interval, given] = [args[at], args[1 - at]];
  const { kind } = interval.dataType;
  const factor = kind !== "interval" && isNumeric(given.dataType) ? given : coerce(args, 1 - at, DoubleType(), call);
  if (kind === "interval") {
    const run = isQuotient ? intervals.divideCalendar : intervals.multiplyCalendar;
    return apply(call.name, interval.dataType, [interval, factor], run, call.ansi);
  }
  const type = kind === "interval_day_time" ? DayTimeIntervalType() : YearMonthIntervalType();
  const scale = factor.dataType.kind === "decimal" ? factor.dataType.scale : isFloating(factor.dataType) ? null : 0;
  const [run, quick] = isQuotient ? [intervals.divideSpan, divideCompactsHalfUp] : [intervals.multiplySpan, multiplyCompacts];
  const unboxed = kind === "interval_day_time" && isIntegral(factor.dataType) ? quick : undefined;
  return apply(call.name, type, [interval, factor], { run, unboxed, isShortcut: true }, scale, type);
}

/** Spark prints the interval first. */
export const asScaling: ColumnNamer = (args, name, types = []) => {
  const at = types.findIndex(isInterval);
  const ordered = at === 1 ? [args[1], args[0]] : args;
  if (types[at]?.kind !== "interval") return asInfix(ordered, name);
  return asCall(ordered, name === "*" ? "multiply_interval" : "divide_interval");
};
