/** The functions of lambdas that fold, sort or pair arrays, or that make new keys. */
import { unexpectedInputType } from "../../errors/arguments.js";
import { comparatorNotInteger, elementTypeMismatch } from "../../errors/collections.js";
import { apply, type ValueFunction } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition, Lambda } from "../../ir/function.js";
import { literal, reference } from "../../ir/leaves.js";
import * as runtime from "../../runtime/functions/index.js";
import { ArrayType, BooleanType, catalogString, type DataType, MapType, StructField, StructType } from "../../types/data-type.js";
import { haveSameShape } from "../../types/kinds.js";
import { mayGiveNull } from "../casts/allowed.js";
import { convert } from "../casts/cast.js";
import { widerType } from "../casts/wider-types.js";
import { asCall } from "../column-names.js";
import { declare } from "../declare.js";
import { checkComparable } from "../logic/comparison.js";
import { ANY, lambdaOf, omissible, sameAs } from "../signature.js";
import { downColumns, fold, sortedBy } from "./lambda-nodes.js";
import { keyCheckOf } from "./maps.js";
import { ELEMENT, elementOrder, elementTypeOf, KEY, TYPED_ARRAY, TYPED_MAP, VALUE } from "./parameters.js";

const UNCHANGED = "lambdafunction(namedlambdavariable(), namedlambdavariable())";

/** The columns that `run` makes of the operands, and the lambda after the operands, which takes an item of each column. */
function overColumns(operands: readonly Expression[], run: ValueFunction, types: DataType[], call: Call): [Expression, Lambda] {
  const type = StructType(types.map((item, index) => StructField(`${index}`, ArrayType(item))));
  return [apply("columns", type, operands, run), call.lambda(operands.length, types, types.length)];
}

function aggregate([array, initial, , finish]: readonly Expression[], call: Call): Expression {
  const type = initial.dataType;
  const merge = call.lambda(2, [type, elementTypeOf(array)], 2);
  if (!haveSameShape(merge.body.dataType, type))
    throw unexpectedInputType(call.name, 3, `a lambda that gives ${catalogString(type)} like the start`, merge.body.dataType);
  if (finish) return fold(array, initial, merge, call.lambda(3, [type]));
  const total = call.newVariable("total", type);
  return fold(array, initial, merge, { parameters: [total], body: reference(total) });
}

function sort([array, comparator]: readonly Expression[], call: Call): Expression {
  if (!comparator)
    return apply(
      call.name,
      array.dataType,
      [array, literal(true, BooleanType())],
      runtime.sortElements,
      elementOrder(array, call),
      1,
    );
  const lambda = call.lambda(1, [elementTypeOf(array), elementTypeOf(array)], 2);
  if (lambda.body.dataType.kind !== "int") throw comparatorNotInteger(lambda.body.dataType);
  return sortedBy(array, lambda);
}

function zipMaps(args: readonly Expression[], call: Call): Expression {
  const types = args.slice(0, 2).map(({ dataType }) => dataType as MapType);
  const [first, second] = types.map(({ keyType }) => keyType);
  const key = widerType(first, second, call);
  if (!key || mayGiveNull(first, key) || mayGiveNull(second, key)) throw elementTypeMismatch(call.name, first, second);
  checkComparable(key, call.name);
  const maps = types.map(({ valueType }, index) => convert(args[index], MapType(key, valueType), call));
  const [columns, lambda] = overColumns(maps, runtime.joinedColumns, [key, ...types.map(({ valueType }) => valueType)], call);
  return downColumns(call.name, MapType(key, lambda.body.dataType), columns, lambda, [runtime.withResultsAsValues]);
}

export const higherOrderFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "aggregate",
    aliases: ["reduce"],
    usage: "aggregate(array, start, (total, x) -> value[, total -> result])",
    parameters: {
      array: TYPED_ARRAY,
      start: ANY,
      merge: lambdaOf("TypeOf<$start>", ELEMENT),
      finish: omissible(lambdaOf("TypeOf<$start>")),
    },
    columnName: (args, name) => asCall([...args, UNCHANGED].slice(0, 4), name),
    summary:
      "Folds the elements into a total, which keeps the type of `start`. The second lambda turns the last total into the result.",
    examples: [["aggregate(array(1, 2, 3), 0, (sum, x) -> sum + x, sum -> sum / 3)", "2.0"]],
    build: aggregate,
  }),
  declare({
    name: "array_sort",
    usage: "array_sort(array[, (a, b) -> order])",
    parameters: { array: TYPED_ARRAY, compare: omissible(lambdaOf(ELEMENT, ELEMENT)) },
    returns: sameAs("array"),
    summary: "The elements in order, with NULLs last, or by a lambda that gives an INT below, at or above 0.",
    examples: [
      ["array_sort(array(2, NULL, 1))", "[1,2,null]"],
      ["array_sort(array('bb', 'c', 'aaa'), (a, b) -> length(b) - length(a))", '["aaa","bb","c"]'],
    ],
    build: sort,
  }),
  declare({
    name: "zip_with",
    usage: "zip_with(first, second, (a, b) -> value)",
    parameters: { array: TYPED_ARRAY, other: TYPED_ARRAY, merge: lambdaOf(ELEMENT, "Part<TypeOf<$other>>") },
    returns: { typeScript: "ArrayOf<TypeOf<$merge>>" },
    summary: "The lambda's value for the two elements at each position. The shorter array gives NULLs.",
    examples: [["zip_with(array(1, 2), array(10), (a, b) -> a + b)", "[11,null]"]],
    build([first, second], call) {
      const [columns, lambda] = overColumns([first, second], runtime.paddedColumns, [first, second].map(elementTypeOf), call);
      return downColumns(call.name, ArrayType(lambda.body.dataType), columns, lambda);
    },
  }),
  declare({
    name: "transform_keys",
    usage: "transform_keys(map, (key, value) -> new_key)",
    parameters: { map: TYPED_MAP, change: lambdaOf(KEY, VALUE) },
    returns: { typeScript: `MapOf<TypeOf<$change>, ${VALUE}>` },
    summary: "The map with the lambda's value as each key. One that is NULL or repeated is an error.",
    examples: [["transform_keys(map('a', 1), (k, v) -> upper(k))", '{"A":1}']],
    build([map], call) {
      const { keyType, valueType } = map.dataType as MapType;
      const [columns, lambda] = overColumns([map], runtime.mapColumns, [keyType, valueType], call);
      const type = MapType(lambda.body.dataType, valueType);
      return downColumns(call.name, type, columns, lambda, [runtime.withResultsAsKeys, keyCheckOf(type, call)]);
    },
  }),
  declare({
    name: "map_zip_with",
    usage: "map_zip_with(first, second, (key, a, b) -> value)",
    parameters: { map: TYPED_MAP, other: TYPED_MAP, merge: lambdaOf(KEY, VALUE, "Part<TypeOf<$other>>") },
    returns: { typeScript: `MapOf<${KEY}, TypeOf<$merge>>` },
    summary: "The lambda's value for each key of either map. A map that lacks the key gives NULL.",
    examples: [["map_zip_with(map('a', 1), map('a', 2, 'b', 3), (k, x, y) -> coalesce(x, y))", '{"a":1,"b":3}']],
    build: zipMaps,
  }),
];
