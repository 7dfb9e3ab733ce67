/** Functions of a whole array or map. */
import { js } from "../../../codegen/index.js";
import { apply, nullIntolerant } from "../../ir/apply.js";
import { type Expression, node } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { joinElements } from "../../runtime/functions/index.js";
import { ArrayType, IntegerType, type MapType } from "../../types/data-type.js";
import type { MapValue } from "../../types/value.js";
import { expectType } from "../casts/coercion.js";
import { asStringArray, joinedType } from "../strings/concat.js";
import { countOf } from "../strings/editing.js";

function mapKeys(map: Expression): Expression {
  return nullIntolerant("map_keys", ArrayType((map.dataType as MapType).keyType), [map], {
    interpret: ({ keys }: MapValue) => keys,
    emit: ([entries]) => js`${entries}.keys`,
  });
}

function mapValues(map: Expression): Expression {
  return nullIntolerant("map_values", ArrayType((map.dataType as MapType).valueType), [map], {
    interpret: ({ values }: MapValue) => values,
    emit: ([entries]) => js`${entries}.values`,
  });
}

function size(args: readonly Expression[], call: Call): Expression {
  const collection = expectType(args, 0, ["array", "map"], call);
  const count = countOf("size", collection.dataType.kind === "map" ? mapKeys(collection) : collection);
  if (call.ansi) return count;
  return node(IntegerType(), [count], {
    name: "or_minus_one",
    interpret:
      ([counted]) =>
      () =>
        counted() ?? -1,
    emit: ([counted], code) => js`${code.value(counted)} ?? -1`,
  });
}

export const wholeFunctions: readonly FunctionDefinition[] = [
  {
    name: "size",
    aliases: ["cardinality"],
    usage: "size(collection)",
    summary: "The number of elements or entries. Of NULL it is NULL in ANSI mode, and otherwise -1.",
    arity: [1, 1],
    examples: [["size(array(1, NULL))", "2"]],
    resolve: size,
  },
  {
    name: "array_join",
    usage: "array_join(array, separator[, null_text])",
    summary: "Joins the elements as strings. NULL elements are left out, or written as `null_text`.",
    arity: [2, 3],
    examples: [["array_join(array('a', NULL, 'c'), '-', '?')", '"a-?-c"']],
    resolve(args, call) {
      const operands = args.map((_, index) =>
        index === 0 ? asStringArray(args, 0, call) : expectType(args, index, ["string"], call),
      );
      return apply("array_join", joinedType(operands), operands, joinElements);
    },
  },
  {
    name: "map_keys",
    usage: "map_keys(map)",
    summary: "The keys, in order.",
    arity: [1, 1],
    examples: [["map_keys(map('a', 1, 'b', 2))", '["a","b"]']],
    resolve: (args, call) => mapKeys(expectType(args, 0, ["map"], call)),
  },
  {
    name: "map_values",
    usage: "map_values(map)",
    summary: "The values, in the order of their keys.",
    arity: [1, 1],
    examples: [["map_values(map('a', 1, 'b', 2))", "[1,2]"]],
    resolve: (args, call) => mapValues(expectType(args, 0, ["map"], call)),
  },
];
