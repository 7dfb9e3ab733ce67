import { countWithoutArgument, wrongSetting } from "../../errors/summary.js";
import type { AggregateFunction, Aggregation } from "../../ir/aggregate.js";
import { apply } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import { instance } from "../../ir/instance.js";
import { constantValue } from "../../ir/interpret.js";
import { isLiteral, literal } from "../../ir/leaves.js";
import { shared } from "../../ir/shared.js";
import { rowCount, valueCount } from "../../runtime/aggregates/counts.js";
import { distinctEstimate, fractionalHash, fractionalHashOfSpan } from "../../runtime/aggregates/distinct-estimate.js";
import { BooleanType, DoubleType, IntegerType, LongType } from "../../types/data-type.js";
import { withFirstOnly } from "../column-names.js";
import { ANY, omissible, repeated } from "../signature.js";
import { declareAggregate, together, unlessNull } from "./declare.js";
import { asKey } from "./keys.js";

const ONE = literal(1, IntegerType());
/** Spark's estimate needs 16 registers, which give this error. */
const MOST_RELATIVE_ERROR = 0.39;

function countOf(ones: Expression): Aggregation {
  return { input: ones, fold: instance("count", rowCount), dataType: LongType() };
}

export const counts: readonly AggregateFunction[] = [
  declareAggregate({
    name: "count",
    usage: "count(*), count([DISTINCT] expr, …)",
    summary: "The number of rows, or of those where no argument is `NULL`.",
    parameters: { expr: repeated(ANY) },
    returns: LongType(),
    examples: [
      ["count(*) FROM VALUES (1), (NULL), (1) t(x)", "3"],
      ["count(DISTINCT x) FROM VALUES (1), (NULL), (1) t(x)", "1"],
      ["count(*) FILTER (WHERE x > 1) FROM VALUES (1), (2), (3) t(x)", "2"],
    ],
    aggregate(args, call) {
      if (args.length === 0) throw countWithoutArgument();
      if (!call.isDistinct) return countOf(unlessNull(args, ONE, call));
      const values = args.map(shared);
      const input = args.length === 1 ? args[0] : unlessNull(values, together(values), call);
      return { input, fold: instance("count", valueCount), dataType: LongType() };
    },
  }),
  declareAggregate({
    name: "count_if",
    summary: "The number of rows where the condition is true.",
    parameters: { condition: BooleanType() },
    returns: LongType(),
    examples: [["count_if(x % 2 = 0) FROM VALUES (1), (2), (4) t(x)", "2"]],
    aggregate: ([condition], call) => countOf(call.scalar("if", condition, ONE, literal(null, IntegerType()))),
  }),
  declareAggregate({
    name: "approx_count_distinct",
    summary:
      "The number of different values, in bounded memory. It is more exact than Spark's: exact up to 131,072, and past that " +
      "with a standard error of about 0.4%, or less for a `relativeSD` under 0.008.",
    parameters: { expr: ANY, relativeSD: omissible(ANY) },
    returns: LongType(),
    columnName: withFirstOnly,
    examples: [["approx_count_distinct(x) FROM VALUES ('a'), ('b'), ('a') t(x)", "2"]],
    aggregate([value, error = literal(0.05, DoubleType())], call) {
      const { kind } = error.dataType;
      if (!isLiteral(error) || error.operator.value === null || (kind !== "double" && kind !== "decimal"))
        throw wrongSetting("_LEGACY_ERROR_TEMP_1104", call.name, "relativeSD", "a fraction such as 0.05");
      const relativeError = constantValue(call.scalar("double", error)) as number;
      if (!(relativeError > 0 && relativeError <= MOST_RELATIVE_ERROR))
        throw wrongSetting("FAILED_FUNCTION_CALL", call.name, "relativeSD", `above 0 and at most ${MOST_RELATIVE_ERROR}`);
      const unboxed = value.dataType.kind === "string" ? fractionalHashOfSpan : undefined;
      const input = apply("hash", DoubleType(), [asKey(value, call.name)], { run: fractionalHash, unboxed, isShortcut: true });
      return { input, fold: instance("estimate", distinctEstimate, relativeError), dataType: LongType() };
    },
  }),
];
