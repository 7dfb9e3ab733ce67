/** The casts to and from intervals, and the type that two of them have in common. */
import { failDecimalRange, failOverflow, rescaleDecimal } from "../../runtime/casts/index.js";
import {
  countToSpan,
  intervalText,
  requireInterval,
  spanToCount,
  textToInterval,
  truncateSpan,
} from "../../runtime/intervals/index.js";
import { fitInteger } from "../../runtime/numbers/index.js";
import {
  catalogString,
  type DataType,
  DayTimeIntervalType,
  type IntegralKind,
  YearMonthIntervalType,
} from "../../types/data-type.js";
import { type FieldedInterval, type IntervalType, isFielded, isInterval } from "../../types/intervals.js";
import { INTEGRAL_BITS, isIntegral } from "../../types/kinds.js";
import { type Conversion, calling, orElse, pipe, toNumber, unchanged } from "./conversion.js";
import type { CastOptions } from "./scalar-casts.js";

const isExactNumber = (type: DataType): boolean => isIntegral(type) || type.kind === "decimal";

/** For two types of different kinds, of which one is an interval. */
export function canCastInterval(from: DataType, to: DataType): boolean {
  return from.kind === "string" || (isFielded(from) && isExactNumber(to)) || (isExactNumber(from) && isFielded(to));
}

/** All but `try_cast` fail on a value that does not fit, whether ANSI mode is on or off. */
function failing(attempt: Conversion, failure: Conversion, { mode }: CastOptions): Conversion {
  return mode === "try" ? attempt : orElse(attempt, failure);
}

export function toInterval(to: IntervalType, from: DataType, options: CastOptions): Conversion {
  if (from.kind === "string") return calling(isFielded(to) && options.mode !== "try" ? requireInterval : textToInterval, to);
  if (!isFielded(to)) return unchanged;
  if (isFielded(from)) return to.endField > from.endField ? unchanged : calling(truncateSpan, to);
  const scale = from.kind === "decimal" ? from.scale : 0;
  return failing(calling(countToSpan, scale, to), calling(failOverflow, scale, catalogString(to)), options);
}

/** To a string or a number. */
export function fromInterval(from: IntervalType, to: DataType, options: CastOptions): Conversion {
  if (to.kind === "string" || !isFielded(from)) return calling(intervalText, from);
  const count = calling(spanToCount, from);
  if (to.kind === "bigint") return count;
  if (to.kind !== "decimal") {
    const fit = pipe(toNumber, calling(fitInteger, INTEGRAL_BITS[to.kind as IntegralKind]));
    return pipe(count, failing(fit, calling(failOverflow, 0, to.kind), options));
  }
  const scale = from.kind === "interval_day_time" && from.endField === 3 ? 6 : 0;
  const fit = calling(rescaleDecimal, to.scale - scale, to.precision);
  return pipe(scale === 0 ? count : unchanged, failing(fit, calling(failDecimalRange, scale, catalogString(to)), options));
}

/** The type with the fields of both, if they are of one kind. */
export function widerInterval(a: DataType, b: DataType): DataType | undefined {
  if (a.kind !== b.kind || !isInterval(a)) return undefined;
  if (!isFielded(a)) return a;
  const { startField, endField } = b as FieldedInterval;
  const make = a.kind === "interval_day_time" ? DayTimeIntervalType : YearMonthIntervalType;
  return make(Math.min(a.startField, startField), Math.max(a.endField, endField));
}
