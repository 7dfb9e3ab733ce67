import { wrongSetting } from "../../errors/summary.js";
import type { AggregateFunction } from "../../ir/aggregate.js";
import { structField } from "../../ir/field.js";
import type { Example } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import { isLiteral } from "../../ir/leaves.js";
import { shared } from "../../ir/shared.js";
import { combinedBits, extremePair, extremePairs, extremeValue, firstOrLast } from "../../runtime/aggregates/choices.js";
import { ArrayType, BooleanType, IntegerType, type StructType } from "../../types/data-type.js";
import { isFloating } from "../../types/kinds.js";
import { ANY, asLiteral, ofKind, omissible, sameAs } from "../signature.js";
import { declareAggregate, ORDERABLE, settingOf, together, unlessNull } from "./declare.js";
import { asKey } from "./keys.js";

const MOST_BEST = 100_000;

function extreme(name: "min" | "max", summary: string, example: Example): AggregateFunction {
  return declareAggregate({
    name,
    summary,
    parameters: { expr: ORDERABLE },
    returns: sameAs("expr"),
    examples: [example],
    aggregate: ([input]) => ({
      input,
      fold: instance(name, extremeValue, input.dataType, name === "max" ? 1 : -1),
      dataType: input.dataType,
    }),
  });
}

function extremeBy(name: "min_by" | "max_by", word: string, examples: Example[]): AggregateFunction {
  const sign = name === "max_by" ? 1 : -1;
  return declareAggregate({
    name,
    summary: `The value in the last row whose key is ${word}. With \`k\`, an array of the values for the \`k\` ${word} keys.`,
    parameters: { value: ANY, key: ORDERABLE, k: omissible(IntegerType()) },
    returns: sameAs("value"),
    examples,
    aggregate([value, given, k], call) {
      const key = shared(isFloating(given.dataType) ? asKey(given, name) : given);
      const input = unlessNull([key], together([key, value]), call);
      if (!k) {
        const fold = instance("best", extremePair, input.dataType as StructType, sign);
        return { input, fold, dataType: input.dataType, finish: (pair) => structField(pair, 1) };
      }
      const count = (settingOf(k, "k", call) as number | null) ?? 0;
      if (count < 1 || count > MOST_BEST)
        throw wrongSetting("DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE", name, "k", `from 1 to ${MOST_BEST}`);
      return { input, fold: instance("best", extremePairs, key.dataType, sign, count), dataType: ArrayType(value.dataType) };
    },
  });
}

function picking(name: string, summary: string, example: Example, aliases?: string[]): AggregateFunction {
  return declareAggregate({
    name,
    aliases,
    summary: `${summary} With \`ignoreNulls\` or \`IGNORE NULLS\`, it passes over \`NULL\`.`,
    parameters: { expr: ANY, ignoreNulls: omissible(asLiteral(ANY)) },
    returns: sameAs("expr"),
    takes: ["NULLS"],
    examples: [example],
    aggregate([value, flag], call) {
      if (flag && !(isLiteral(flag) && typeof flag.operator.value === "boolean"))
        throw wrongSetting("_LEGACY_ERROR_TEMP_1210", call.name, "second argument", "true or false");
      const ignoresNulls = call.nulls ? call.nulls === "ignore" : flag?.operator.value === true;
      const input = ignoresNulls ? value : together([value]);
      return {
        input,
        fold: instance("pick", firstOrLast, input.dataType, name === "last"),
        dataType: input.dataType,
        finish: ignoresNulls ? undefined : (wrapped) => structField(wrapped, 0),
        text: `${call.nulls === "ignore" ? name : call.name}(${call.texts[0]})`,
      };
    },
  });
}

function logical(name: "bool_and" | "bool_or", summary: string, result: string, aliases: string[]): AggregateFunction {
  return declareAggregate({
    name,
    aliases,
    summary,
    parameters: { condition: BooleanType() },
    returns: BooleanType(),
    examples: [[`${name}(x > 1) FROM VALUES (1), (NULL), (2) t(x)`, result]],
    aggregate: ([input]) => ({
      input,
      fold: instance("truth", extremeValue, BooleanType(), name === "bool_or" ? 1 : -1),
      dataType: BooleanType(),
    }),
  });
}

function bitwise(operator: "and" | "or" | "xor", result: string): AggregateFunction {
  return declareAggregate({
    name: `bit_${operator}`,
    summary: `The bitwise ${operator.toUpperCase()} of all the integers.`,
    parameters: { expr: ofKind("int", "tinyint", "smallint", "bigint") },
    returns: sameAs("expr"),
    examples: [[`bit_${operator}(x) FROM VALUES (3), (5) t(x)`, result]],
    aggregate: ([input]) => ({ input, fold: instance("bits", combinedBits, operator), dataType: input.dataType }),
  });
}

const PAIRS = "FROM VALUES ('a', 2), ('b', 3), ('c', 1) t(x, n)";

export const choices: readonly AggregateFunction[] = [
  extreme("min", "The least value. Strings go by code point.", ["min(x) FROM VALUES ('a'), (NULL), ('Z') t(x)", '"Z"']),
  extreme("max", "The greatest value. NaN is above every other number.", ["max(x) FROM VALUES (1), (NULL), (7) t(x)", "7"]),
  extremeBy("min_by", "least", [[`min_by(x, n) ${PAIRS}`, '"c"']]),
  extremeBy("max_by", "greatest", [
    [`max_by(x, n) ${PAIRS}`, '"b"'],
    [`max_by(x, n, 2) ${PAIRS}`, '["b","a"]'],
  ]),
  picking(
    "first",
    "The value in the group's first row.",
    ["first(x, true) FROM VALUES (NULL), (1), (2) t(x)", "1"],
    ["first_value"],
  ),
  picking("last", "The value in the group's last row.", ["last(x) FROM VALUES (1), (NULL) t(x)", "null"], ["last_value"]),
  picking("any_value", "The same as `first`.", ["any_value(x) IGNORE NULLS FROM VALUES (NULL), (1) t(x)", "1"]),
  logical("bool_and", "Whether the condition is true wherever it is not `NULL`.", "false", ["every"]),
  logical("bool_or", "Whether the condition is true in any row.", "true", ["some", "any"]),
  bitwise("and", "1"),
  bitwise("or", "7"),
  bitwise("xor", "6"),
];
