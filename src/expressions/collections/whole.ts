/** Functions of a whole array or map. */

import { js, member } from "../../../codegen/index.js";
import { apply } from "../../ir/apply.js";
import { type Expression, node } from "../../ir/expression.js";
import { itemsOf } from "../../ir/forms.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { unlessAnyNull, whenPresent } from "../../ir/null-guard.js";
import { mappedArray } from "../../ir/walks.js";
import { joinElements } from "../../runtime/functions/index.js";
import { ArrayType, IntegerType } from "../../types/data-type.js";
import { innerTypes } from "../../types/kinds.js";
import type { MapValue, Value } from "../../types/value.js";
import { expectType } from "../casts/coercion.js";
import { asStringArray, joinedType } from "../strings/concat.js";

/** A map's keys, or its values. */
function halfOfMap(name: string, half: keyof MapValue, map: Expression): Expression {
  const which = half === "keys" ? 0 : 1;
  return node(ArrayType(innerTypes(map.dataType)[which]), [map], {
    name,
    neverFails: true,
    interpret:
      ([evaluate]) =>
      () =>
        (evaluate() as MapValue | null)?.[half] ?? null,
    emit([child], code) {
      const entries = code.operand(child);
      if (!entries.isPlain) return mappedArray(entries, child.dataType, code, (item) => item[which]);
      return unlessAnyNull([entries], code, () => member(entries.value(), half));
    },
  });
}

function size(args: readonly Expression[], call: Call): Expression {
  const collection = expectType(args, 0, ["array", "map"], call);
  const count = node(IntegerType(), [collection], {
    name: "size",
    neverFails: true,
    ignoresFields: true,
    interpret:
      ([evaluate]) =>
      () => {
        const whole = evaluate() as Value[] | MapValue | null;
        return whole && (Array.isArray(whole) ? whole : whole.keys).length;
      },
    emit: (children, code) => whenPresent(children, code, ([whole]) => itemsOf(whole, children[0].dataType, code).size()),
  });
  if (call.ansi) return count;
  return node(IntegerType(), [count], {
    name: "or_minus_one",
    neverFails: true,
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
    resolve: (args, call) => halfOfMap("map_keys", "keys", expectType(args, 0, ["map"], call)),
  },
  {
    name: "map_values",
    usage: "map_values(map)",
    summary: "The values, in the order of their keys.",
    arity: [1, 1],
    examples: [["map_values(map('a', 1, 'b', 2))", "[1,2]"]],
    resolve: (args, call) => halfOfMap("map_values", "values", expectType(args, 0, ["map"], call)),
  },
];
