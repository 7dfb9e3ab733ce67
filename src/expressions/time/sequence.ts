import { sequenceTypeMismatch } from "../../errors/collections.js";
import { apply } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Call } from "../../ir/function.js";
import { shared } from "../../ir/shared.js";
import { dateSequence, dayTimeAsCalendar, dayTowards, monthsAsCalendar, timestampSequence } from "../../runtime/dates/index.js";
import { ArrayType, CalendarIntervalType } from "../../types/data-type.js";
import { isFielded, isInterval } from "../../types/intervals.js";
import { isTime } from "../../types/kinds.js";
import { widen } from "../casts/coercion.js";
import { zoneFor } from "./parameters.js";

function asCalendar(step: Expression): Expression {
  if (!isFielded(step.dataType)) return step;
  return apply(
    "step",
    CalendarIntervalType(),
    [step],
    step.dataType.kind === "interval_day_time" ? dayTimeAsCalendar : monthsAsCalendar,
  );
}

/** `sequence` over dates or timestamps. Undefined if the arguments are neither times nor intervals. */
export function timeSequence(args: readonly Expression[], call: Call): Expression | undefined {
  if (!args.some(({ dataType }) => isTime(dataType) || isInterval(dataType))) return undefined;
  const [first, second, step] = args;
  const bounds = widen([first, second], call);
  const type = bounds[0].dataType;
  if (!isTime(type) || (step && !isInterval(step.dataType))) throw sequenceTypeMismatch();
  const [start, stop] = step ? bounds : bounds.map(shared);
  const stride = step ? asCalendar(step) : apply("step", CalendarIntervalType(), [start, stop], dayTowards);
  const run = type.kind === "date" ? dateSequence : timestampSequence;
  return apply("sequence", ArrayType(type, false), [start, stop, stride], run, zoneFor(type, call));
}
