import { noCommonType } from "../../errors/casts.js";
import { invalidWithinGroup, setOfMaps, wrongSetting } from "../../errors/summary.js";
import type { AggregateCall, AggregateFunction, Aggregation, OrderedBy } from "../../ir/aggregate.js";
import type { Expression } from "../../ir/expression.js";
import { arrayField } from "../../ir/field.js";
import { instance } from "../../ir/instance.js";
import { literal } from "../../ir/leaves.js";
import { shared } from "../../ir/shared.js";
import { collectedValues, commonestValue, joinedValues } from "../../runtime/aggregates/collections.js";
import { ArrayType, type DataType, NullType, StringType } from "../../types/data-type.js";
import { findType, isFloating } from "../../types/kinds.js";
import { coerce } from "../casts/coercion.js";
import { ANY, accepting, asLiteral, omissible } from "../signature.js";
import { declareAggregate, settingOf, together, unlessNull, withinGroupText } from "./declare.js";
import { asKey } from "./keys.js";

const ARRAY_OF_EXPR = { typeScript: "ArrayOf<TypeOf<$expr>>" };

function collected(name: string, value: Expression, call: AggregateCall): Aggregation {
  const keepsNulls = call.nulls === "respect";
  const input = keepsNulls ? together([value]) : value;
  return {
    input,
    fold: instance("collect", collectedValues, input.dataType),
    dataType: ArrayType(input.dataType, false),
    finish: keepsNulls ? (wrapped) => arrayField(wrapped, 0) : undefined,
    text: `${name}(${call.texts[0]})${keepsNulls ? " RESPECT NULLS" : ""}`,
  };
}

const TEXT_OR_BYTES = accepting((args, index, call) => {
  const { kind } = args[index].dataType;
  return kind === "binary" || (kind === "void" && index > 0) ? args[index] : coerce(args, index, StringType(), call);
});

/** Whether two different values of a type may have one text. */
function losesAsText(type: DataType): boolean {
  return isFloating(type) || type.kind === "timestamp";
}

function joined(args: readonly Expression[], call: AggregateCall): Aggregation {
  const [value, delimiter] = args.map((_, index) => TEXT_OR_BYTES.accept(args, index, call));
  const { dataType } = value;
  if (delimiter.dataType.kind !== "void" && delimiter.dataType.kind !== dataType.kind)
    throw noCommonType(call.name, [dataType, delimiter.dataType]);
  const between = settingOf(delimiter, "delimiter", call) ?? (dataType.kind === "binary" ? new Uint8Array(0) : "");
  const { order } = call;
  if (call.isDistinct && order.length > 0) {
    if (order.length > 1 || !call.areEqual(order[0].expression, args[0]))
      throw invalidWithinGroup(call.name, "MISMATCH_WITH_DISTINCT_INPUT");
    if (losesAsText(args[0].dataType)) throw invalidWithinGroup(call.name, "MISMATCH_WITH_DISTINCT_INPUT_UNSAFE_CAST");
  }
  const orderings = order.map(({ expression, isDescending, nullsFirst }) => ({
    type: expression.dataType,
    isDescending,
    nullsFirst,
  }));
  const joining = (input: Expression): Aggregation => ({
    input,
    fold: instance("join", joinedValues, input.dataType, between as string | Uint8Array, orderings),
    dataType,
  });
  if (order.length === 0) return joining(value);
  const once = shared(value);
  const input = unlessNull([once], together([...order.map(({ expression }) => expression), once]), call);
  const text = `listagg(${call.texts[0]}, ${call.texts[1] ?? "NULL"}) WITHIN GROUP (ORDER BY ${order.map(keyText).join(", ")})`;
  return { ...joining(input), text };
}

function keyText({ text, isDescending, nullsFirst }: OrderedBy): string {
  return `${text} ${isDescending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`;
}

function commonest([given, flag]: readonly Expression[], call: AggregateCall): Aggregation {
  const { name, order } = call;
  if (call.isDistinct) throw invalidWithinGroup(name, "DISTINCT_UNSUPPORTED");
  if (!given && order.length === 0) throw invalidWithinGroup(name, "WITHIN_GROUP_MISSING");
  if (order.length > (given ? 0 : 1)) throw invalidWithinGroup(name, "WRONG_NUM_ORDERINGS");
  const isDeterministic = flag && settingOf(flag, "second argument", call);
  if (flag && typeof isDeterministic !== "boolean")
    throw wrongSetting("UNEXPECTED_INPUT_TYPE", name, "second argument", "true or false");
  const key = order[0] ?? (isDeterministic ? { text: call.texts[0], isDescending: false } : undefined);
  const input = asKey(given ?? order[0].expression, name);
  const { dataType } = input;
  const hasOrder = !findType(dataType, ({ kind }) => kind === "map");
  return {
    input,
    fold: instance("mode", commonestValue, dataType, key && hasOrder ? (key.isDescending ? 1 : -1) : 0),
    dataType,
    // Spark prints the opposite direction.
    text: key ? `mode() ${withinGroupText({ text: key.text, isDescending: !key.isDescending })}` : `mode(${call.texts[0]})`,
  };
}

export const collections: readonly AggregateFunction[] = [
  declareAggregate({
    name: "collect_list",
    aliases: ["array_agg"],
    summary: "An array of the values, in the order of their rows. It leaves out `NULL`, unless `RESPECT NULLS` follows.",
    parameters: { expr: ANY },
    returns: ARRAY_OF_EXPR,
    takes: ["NULLS"],
    examples: [["collect_list(x) FROM VALUES (2), (NULL), (1), (2) t(x)", "[2,1,2]"]],
    aggregate: ([value], call) => collected("collect_list", value, call),
  }),
  declareAggregate({
    name: "collect_set",
    summary: "An array of the different values, in the order first seen. Spark leaves the order open.",
    parameters: { expr: ANY },
    returns: ARRAY_OF_EXPR,
    takes: ["NULLS"],
    examples: [["collect_set(x) FROM VALUES (2), (NULL), (1), (2) t(x)", "[2,1]"]],
    aggregate([value], call) {
      if (findType(value.dataType, ({ kind }) => kind === "map")) throw setOfMaps();
      return { ...collected("collect_set", value, call), isDistinct: true };
    },
  }),
  declareAggregate({
    name: "string_agg",
    aliases: ["listagg"],
    usage: "string_agg(expr[, delimiter]) [WITHIN GROUP (ORDER BY key, …)]",
    summary: "The strings or bytes joined, in the order of the keys or else of their rows.",
    parameters: { expr: ANY, delimiter: omissible(asLiteral(ANY), literal(null, NullType())) },
    returns: { typeScript: "Concatenated<TypeOf<$expr>>" },
    takes: ["WITHIN GROUP"],
    examples: [["string_agg(x, '-') WITHIN GROUP (ORDER BY x DESC) FROM VALUES ('a'), (NULL), ('b') t(x)", '"b-a"']],
    aggregate: joined,
  }),
  declareAggregate({
    name: "mode",
    usage: "mode(expr[, deterministic]), mode() WITHIN GROUP (ORDER BY expr)",
    summary:
      "The most frequent value. Of several, it gives the least if `deterministic`, the first in the order of `WITHIN GROUP`, " +
      "or else the first seen, where Spark gives any.",
    parameters: { expr: omissible(ANY), deterministic: omissible(asLiteral(ANY)) },
    returns: { typeScript: "TypeOf<$expr>" },
    takes: ["WITHIN GROUP"],
    examples: [["mode(x) FROM VALUES (1), (2), (2) t(x)", "2"]],
    aggregate: commonest,
  }),
];
