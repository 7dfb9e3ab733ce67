import type { AggregateCall, AggregateFunction, Aggregation } from "../../ir/aggregate.js";
import type { Expression } from "../../ir/expression.js";
import type { Example } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import { decimalSum, doubleSum, integerSum, type OnOverflow, spreadOfValues } from "../../runtime/aggregates/sums.js";
import {
  type DataType,
  DayTimeIntervalType,
  DecimalType,
  DoubleType,
  LongType,
  MAX_DECIMAL_PRECISION,
  YearMonthIntervalType,
} from "../../types/data-type.js";
import { isIntegral } from "../../types/kinds.js";
import { convert } from "../casts/cast.js";
import { coerce } from "../casts/coercion.js";
import { ANY } from "../signature.js";
import { declareAggregate } from "./declare.js";

function widened({ precision, scale }: DecimalType, digits: number, afterPoint: number): DecimalType {
  return DecimalType(Math.min(precision + digits, MAX_DECIMAL_PRECISION), Math.min(scale + afterPoint, MAX_DECIMAL_PRECISION));
}

/** The type of a mean or a median of intervals, which has every field. Other types have none. */
export function fullInterval({ kind }: DataType): DataType | undefined {
  return kind === "interval_day_time"
    ? DayTimeIntervalType()
    : kind === "interval_year_month"
      ? YearMonthIntervalType()
      : undefined;
}

function total(value: Expression, isMean: boolean, call: AggregateCall): Aggregation {
  const type = value.dataType;
  const isTry = call.name.startsWith("try_");
  if (type.kind === "decimal") {
    const [sum, mean] = [widened(type, 10, 0), isMean ? widened(type, 4, 4) : undefined];
    return { input: value, fold: instance("sum", decimalSum, sum, call.ansi && !isTry, mean), dataType: mean ?? sum };
  }
  const interval = fullInterval(type);
  if (interval) {
    const bits = type.kind === "interval_day_time" ? 64 : 32;
    const fold = instance("sum", integerSum, "intervals", bits, isTry ? "null" : "fail", isMean);
    return { input: value, fold, dataType: isMean ? interval : type };
  }
  if (isIntegral(type) && !isMean) {
    const onOverflow: OnOverflow = isTry ? "null" : call.ansi ? "fail" : "wrap";
    return { input: value, fold: instance("sum", integerSum, "integers", 64, onOverflow, false), dataType: LongType() };
  }
  const asDouble = (number: Expression): Expression =>
    type.kind === "timestamp" ? convert(number, DoubleType(), call) : coerce([number], 0, DoubleType(), call);
  // Two integers may be one double, so DISTINCT must see them first.
  const input = isIntegral(type) && call.isDistinct ? value : asDouble(value);
  return { input, fold: instance("sum", doubleSum, isMean), dataType: DoubleType() };
}

function summing(name: string, summary: string, example: Example, aliases?: string[]): AggregateFunction {
  const isMean = name.endsWith("avg");
  return declareAggregate({
    name,
    aliases,
    summary,
    parameters: { expr: ANY },
    returns: { typeScript: `${isMean ? "Mean" : "Sum"}<TypeOf<$expr>>` },
    examples: [example],
    aggregate: ([value], call) => total(value, isMean, call),
  });
}

function spread(name: string, summary: string, result: string, aliases?: string[]): AggregateFunction {
  return declareAggregate({
    name,
    aliases,
    summary,
    parameters: { expr: DoubleType() },
    returns: DoubleType(),
    examples: [[`${name}(x) FROM VALUES (1), (3), (5) t(x)`, result]],
    aggregate: ([input]) => ({
      input,
      fold: instance("spread", spreadOfValues, name.endsWith("samp"), name.startsWith("std")),
      dataType: DoubleType(),
    }),
  });
}

export const sums: readonly AggregateFunction[] = [
  summing("sum", "The sum: a `BIGINT` for integers, a `DECIMAL` of ten more digits for decimals, an interval, or a `DOUBLE`.", [
    "sum(x) FROM VALUES (1), (NULL), (5) t(x)",
    "6",
  ]),
  summing("try_sum", "As `sum`, but `NULL` if it overflows.", ["try_sum(x) FROM VALUES (9223372036854775807), (1) t(x)", "null"]),
  summing(
    "avg",
    "The mean: a `DECIMAL` with four more digits after the point for decimals, an interval, or a `DOUBLE`.",
    ["avg(x) FROM VALUES (1), (NULL), (2) t(x)", "1.5"],
    ["mean"],
  ),
  summing("try_avg", "As `avg`, but `NULL` if it overflows.", ["try_avg(x) FROM VALUES (1.0), (2.0) t(x)", "1.50000"]),
  spread("stddev_samp", "The standard deviation of a sample; `NULL` for one value.", "2.0", ["stddev", "std"]),
  spread("stddev_pop", "The standard deviation of a population.", "1.632993161855452"),
  spread("var_samp", "The variance of a sample; `NULL` for one value.", "4.0", ["variance"]),
  spread("var_pop", "The variance of a population.", "2.6666666666666665"),
];
