/** Functions of a whole array or map. */

import { js, member } from "../../../codegen/index.js";
import { type Expression, node } from "../../ir/expression.js";
import { itemsOf } from "../../ir/forms.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { unlessAnyNull, whenPresent } from "../../ir/null-guard.js";
import { mappedArray } from "../../ir/walks.js";
import { joinElements } from "../../runtime/functions/index.js";
import { ArrayType, IntegerType, StringType } from "../../types/data-type.js";
import { innerTypes } from "../../types/kinds.js";
import type { MapValue, Value } from "../../types/value.js";
import { declare } from "../declare.js";
import { asLiteral, ofKind, omissible } from "../signature.js";
import { joinedType } from "../strings/concat.js";
import { joinElementSpans } from "../strings/join-spans.js";
import { COLLATED } from "../strings/parameters.js";
import { KEY, MAP, VALUE } from "./parameters.js";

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

function size([collection]: readonly Expression[], call: Call): Expression {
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
  declare({
    name: "size",
    aliases: ["cardinality"],
    parameters: { collection: ofKind("array", "map") },
    returns: IntegerType(),
    summary: "The number of elements or entries. Of NULL it is NULL in ANSI mode, and otherwise -1.",
    examples: [["size(array(1, NULL))", "2"]],
    build: size,
  }),
  declare({
    name: "array_join",
    parameters: {
      array: ArrayType(StringType()),
      separator: asLiteral(ofKind("string")),
      null_text: asLiteral(omissible(ofKind("string"))),
    },
    returns: { of: (args) => joinedType(Object.values(args).filter(Boolean)), typeScript: COLLATED.typeScript },
    summary: "Joins the elements as strings. NULL elements are left out, or written as `null_text`.",
    examples: [["array_join(array('a', NULL, 'c'), '-', '?')", '"a-?-c"']],
    run: joinElements,
    overOperands: joinElementSpans,
    neverFails: true,
  }),
  declare({
    name: "map_keys",
    parameters: { map: MAP },
    returns: { typeScript: `ArrayOf<${KEY}>` },
    summary: "The keys, in order.",
    examples: [["map_keys(map('a', 1, 'b', 2))", '["a","b"]']],
    build: ([map]) => halfOfMap("map_keys", "keys", map),
  }),
  declare({
    name: "map_values",
    parameters: { map: MAP },
    returns: { typeScript: `ArrayOf<${VALUE}>` },
    summary: "The values, in the order of their keys.",
    examples: [["map_values(map('a', 1, 'b', 2))", "[1,2]"]],
    build: ([map]) => halfOfMap("map_values", "values", map),
  }),
];
