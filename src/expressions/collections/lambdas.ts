/** The functions that run a lambda over each element of an array, or each entry of a map. */

import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition, Lambda } from "../../ir/function.js";
import { ArrayType, BooleanType, IntegerType, MapType } from "../../types/data-type.js";
import { innerTypes } from "../../types/kinds.js";
import { expectType } from "../casts/coercion.js";
import { declare } from "../declare.js";
import { lambdaOf, sameAs } from "../signature.js";
import { EXISTS, FILTER, FILTER_ENTRIES, loopNode, TRANSFORM, TRANSFORM_VALUES } from "./loops.js";
import { ELEMENT, elementTypeOf, KEY, TYPED_ARRAY, TYPED_MAP, VALUE } from "./parameters.js";

const overElements = (array: Expression, call: Call): Lambda => call.lambda(1, [elementTypeOf(array)]);
const overIndexed = (array: Expression, call: Call): Lambda => call.lambda(1, [elementTypeOf(array), IntegerType()]);
const overEntries = (map: Expression, call: Call): Lambda => call.lambda(1, innerTypes(map.dataType), 2);

function asCondition({ parameters, body }: Lambda, call: Call): Lambda {
  return { parameters, body: expectType([body, body], 1, ["boolean"], call) };
}

export const lambdaFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "transform",
    usage: "transform(array, x -> value), transform(array, (x, i) -> value)",
    parameters: { array: TYPED_ARRAY, change: lambdaOf(ELEMENT) },
    summary: "The lambda's value for each element. `i` counts from 0.",
    examples: [["transform(array(10, 20), (x, i) -> x + i)", "[10,21]"]],
    build([array], call) {
      const lambda = overIndexed(array, call);
      return loopNode(call.name, ArrayType(lambda.body.dataType), array, lambda, TRANSFORM);
    },
  }),
  declare({
    name: "filter",
    usage: "filter(array, x -> condition), filter(array, (x, i) -> condition)",
    parameters: { array: TYPED_ARRAY, test: lambdaOf(ELEMENT) },
    summary: "The elements for which the condition is true.",
    examples: [["filter(array(1, NULL, 3), x -> x > 1)", "[3]"]],
    build: ([array], call) => loopNode(call.name, array.dataType, array, asCondition(overIndexed(array, call), call), FILTER),
  }),
  declare({
    name: "exists",
    usage: "exists(array, x -> condition)",
    parameters: { array: TYPED_ARRAY, test: lambdaOf(ELEMENT) },
    returns: BooleanType(),
    summary: "Whether the condition is true for some element. It is NULL if it never is, but is NULL for one.",
    examples: [["exists(array(1, 2), x -> x > 1)", "true"]],
    build: ([array], call) => loopNode(call.name, BooleanType(), array, asCondition(overElements(array, call), call), EXISTS),
  }),
  declare({
    name: "forall",
    usage: "forall(array, x -> condition)",
    parameters: { array: TYPED_ARRAY, test: lambdaOf(ELEMENT) },
    returns: BooleanType(),
    summary: "Whether the condition is true for every element. It is NULL if it is never false, but is NULL for one.",
    examples: [["forall(array(1, 2), x -> x > 1)", "false"]],
    build([array], call) {
      const { parameters, body } = asCondition(overElements(array, call), call);
      const fails = { parameters, body: call.invoke("not", [body]) };
      return call.invoke("not", [loopNode("exists", BooleanType(), array, fails, EXISTS)]);
    },
  }),
  declare({
    name: "map_filter",
    usage: "map_filter(map, (key, value) -> condition)",
    parameters: { map: TYPED_MAP, test: lambdaOf(KEY, VALUE) },
    returns: sameAs("map"),
    summary: "The entries for which the condition is true.",
    examples: [["map_filter(map('a', 1, 'b', 2), (k, v) -> v > 1)", '{"b":2}']],
    build: ([map], call) => loopNode(call.name, map.dataType, map, asCondition(overEntries(map, call), call), FILTER_ENTRIES),
  }),
  declare({
    name: "transform_values",
    usage: "transform_values(map, (key, value) -> new_value)",
    parameters: { map: TYPED_MAP, change: lambdaOf(KEY, VALUE) },
    returns: { typeScript: `MapOf<${KEY}, TypeOf<$change>>` },
    summary: "The map with the lambda's value for each key.",
    examples: [["transform_values(map('a', 1), (k, v) -> v + 1)", '{"a":2}']],
    build([map], call) {
      const lambda = overEntries(map, call);
      return loopNode(call.name, MapType((map.dataType as MapType).keyType, lambda.body.dataType), map, lambda, TRANSFORM_VALUES);
    },
  }),
];
