import { unexpectedInputType } from "../../errors/arguments.js";
import { invalidWithinGroup, wrongSetting } from "../../errors/summary.js";
import type { AggregateCall, AggregateFunction, Aggregation } from "../../ir/aggregate.js";
import { apply } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import { instance } from "../../ir/instance.js";
import { literal } from "../../ir/leaves.js";
import { shared } from "../../ir/shared.js";
import {
  checkedFrequency,
  exactPercentiles,
  type Fractions,
  type PercentileRule,
  sketchedPercentiles,
} from "../../runtime/aggregates/percentiles.js";
import { ArrayType, type DataType, DoubleType, IntegerType, LongType } from "../../types/data-type.js";
import { isNumeric, isTime } from "../../types/kinds.js";
import { convert } from "../casts/cast.js";
import { coerce } from "../casts/coercion.js";
import { ANY, accepting, asLiteral, ofKind, omissible } from "../signature.js";
import { declareAggregate, settingOf, together, unlessNull, withinGroupText } from "./declare.js";
import { fullInterval } from "./sums.js";

const OUT_OF_RANGE = "DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE";
const MOST_ACCURACY = 2 ** 31 - 1;
const VALUES = "FROM VALUES (1), (2), (3), (10) t(x)";

const INTEGER = ofKind("int", "tinyint", "smallint", "bigint");
const FRACTIONS = asLiteral(
  accepting((args, index, call) =>
    coerce(args, index, args[index].dataType.kind === "array" ? ArrayType(DoubleType()) : DoubleType(), call),
  ),
);

function fractionsOf(argument: Expression, call: AggregateCall): Fractions {
  const fractions = settingOf(argument, "percentage", call) as Fractions | null;
  if (fractions === null) throw wrongSetting("DATATYPE_MISMATCH.UNEXPECTED_NULL", call.name, "percentage", "a number, not NULL");
  const list = [fractions].flat() as (number | null)[];
  if (list.includes(null)) throw unexpectedInputType(call.name, 2, "an array with no NULL", argument.dataType);
  if (!(list as number[]).every((fraction) => fraction >= 0 && fraction <= 1))
    throw wrongSetting(OUT_OF_RANGE, call.name, "percentage", "from 0 to 1");
  return fractions;
}

function resultType(element: DataType, fractions: Fractions): DataType {
  return typeof fractions === "number" ? element : ArrayType(element, false);
}

function exactly(given: Expression, fractions: Fractions, call: AggregateCall, rule: Partial<PercentileRule> = {}): Aggregation {
  const interval = fullInterval(given.dataType);
  const { isDiscrete = false, isDescending = false, isWeighted = false } = rule;
  const wholeAs = interval && (interval.kind === "interval_day_time" ? "bigint" : "number");
  const input = interval ? given : coerce([given], 0, DoubleType(), call);
  return {
    input,
    fold: instance("percentile", exactPercentiles, input.dataType, fractions, { isDiscrete, isDescending, isWeighted, wholeAs }),
    dataType: resultType(interval ?? DoubleType(), fractions),
  };
}

function percentile([given, percentage, frequency]: readonly Expression[], call: AggregateCall): Aggregation {
  const isWeighted = frequency.operator.value !== 1;
  const aggregation = exactly(given, fractionsOf(percentage, call), call, { isWeighted });
  if (!isWeighted) return aggregation;
  const [value, times] = [aggregation.input, convert(frequency, LongType(), call)].map(shared);
  const pair = together([value, apply("frequency", LongType(), [times], checkedFrequency)]);
  return { ...aggregation, input: unlessNull([value, times], pair, call) };
}

function ordered(name: string, summary: string, result: string): AggregateFunction {
  const { builder: _, ...definition } = declareAggregate({
    name,
    usage: `${name}(percentage) WITHIN GROUP (ORDER BY expr)`,
    summary,
    parameters: { percentage: FRACTIONS },
    takes: ["WITHIN GROUP"],
    examples: [[`${name}(0.5) WITHIN GROUP (ORDER BY x) ${VALUES}`, result]],
    aggregate([percentage], call) {
      const [key, ...others] = call.order;
      if (call.isDistinct) throw invalidWithinGroup(name, "DISTINCT_UNSUPPORTED");
      if (!key || others.length > 0) throw invalidWithinGroup(name, key ? "WRONG_NUM_ORDERINGS" : "WITHIN_GROUP_MISSING");
      const rule = { isDiscrete: name === "percentile_disc", isDescending: key.isDescending };
      const text = `${name}(${call.texts[0]}) ${withinGroupText(key)}`;
      return { ...exactly(key.expression, fractionsOf(percentage, call), call, rule), text };
    },
  });
  // Its builder is written by hand, since it must say WITHIN GROUP.
  return definition;
}

export const percentiles: readonly AggregateFunction[] = [
  declareAggregate({
    name: "median",
    summary: "The middle value, or the mean of the middle two.",
    parameters: { expr: ANY },
    returns: DoubleType(),
    examples: [[`median(x) ${VALUES}`, "2.5"]],
    aggregate: ([value], call) => exactly(value, 0.5, call),
  }),
  declareAggregate({
    name: "percentile",
    summary:
      "The exact percentile, between the two nearest values. `percentage` is from 0 to 1, or an array of such. Each row counts " +
      "`frequency` times. It keeps every different value.",
    parameters: { expr: ANY, percentage: FRACTIONS, frequency: omissible(INTEGER, literal(1, IntegerType())) },
    examples: [[`percentile(x, array(0.25, 1)) ${VALUES}`, "[1.75,10.0]"]],
    aggregate: percentile,
  }),
  ordered("percentile_cont", "The same as `percentile`.", "2.5"),
  ordered("percentile_disc", "The first value that has at least this share of the values at or before it.", "2.0"),
  declareAggregate({
    name: "percentile_approx",
    aliases: ["approx_percentile"],
    summary:
      "As `percentile_disc`, in the type of `expr` and in bounded memory. It is more exact than Spark's: exact for fewer than " +
      "16 times `accuracy` values, and past that off by less than one in `accuracy` of the ranks.",
    parameters: { expr: ANY, percentage: FRACTIONS, accuracy: omissible(INTEGER, literal(10000, IntegerType())) },
    examples: [[`percentile_approx(x, 0.5) ${VALUES}`, "2"]],
    aggregate([value, percentage, given], call) {
      const type = value.dataType;
      const input = isNumeric(type) || isTime(type) || fullInterval(type) ? value : coerce([value], 0, DoubleType(), call);
      const fractions = fractionsOf(percentage, call);
      const accuracy = settingOf(given, "accuracy", call);
      if (accuracy === null) throw wrongSetting("DATATYPE_MISMATCH.UNEXPECTED_NULL", call.name, "accuracy", "a number, not NULL");
      if (Number(accuracy) < 1 || Number(accuracy) > MOST_ACCURACY)
        throw wrongSetting(OUT_OF_RANGE, call.name, "accuracy", `from 1 to ${MOST_ACCURACY}`);
      const fold = instance("sketch", sketchedPercentiles, fractions, Number(accuracy));
      return { input, fold, dataType: resultType(input.dataType, fractions) };
    },
  }),
];
