/** Functions that make an array from others. */
import { unexpectedInputType } from "../../errors/arguments.js";
import { apply, applyToNulls } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { literal } from "../../ir/leaves.js";
import * as runtime from "../../runtime/functions/index.js";
import { ArrayType, IntegerType, StringType, StructField, StructType } from "../../types/data-type.js";
import { coerce, expectType } from "../casts/coercion.js";
import { tupleOf } from "../constructors/tuple.js";
import { declare } from "../declare.js";
import { ANY, accepting, asLiteral, elementOf, repeated, sameAs } from "../signature.js";
import { ARRAY, arrayAndElement, elementOrder, elementTypeOf, TYPED_ARRAY } from "./parameters.js";
import { compactByWalk, removeByWalk, sliceByWalk } from "./walks.js";

const SMALL_INTEGER = accepting((args, index, call) => {
  const { dataType } = args[index];
  if (!["tinyint", "smallint", "int"].includes(dataType.kind))
    throw unexpectedInputType(call.name, index + 1, "an INT", dataType);
  return coerce(args, index, IntegerType(), call);
});

function insert([given, position, value]: readonly Expression[], call: Call): Expression {
  const [array, element] = arrayAndElement(given, value, call);
  return applyToNulls("array_insert", array.dataType, [array, position, element], runtime.insertElement);
}

function flatten([arrays]: readonly Expression[], call: Call): Expression {
  const inner = elementTypeOf(arrays);
  if (inner.kind !== "array") throw unexpectedInputType(call.name, 1, "an ARRAY of ARRAY", arrays.dataType);
  return apply("flatten", inner, [arrays], { run: runtime.flattenArrays, neverFails: true });
}

function slice(args: readonly Expression[]): Expression {
  const [array, start, length] = args;
  const neverFails = Boolean(start.operator.value) && (length.operator.value as number) >= 0;
  return apply("slice", array.dataType, args, {
    run: runtime.sliceArray,
    overOperands: sliceByWalk,
    walksNull: true,
    neverFails,
  });
}

function reverse(args: readonly Expression[], call: Call): Expression {
  const { dataType } = args[0];
  if (dataType.kind === "array" || dataType.kind === "binary")
    return apply("reverse", dataType, args, { run: runtime.reverseItems, neverFails: true });
  const text = coerce(args, 0, StringType(), call);
  return apply("reverse", text.dataType, [text], { run: runtime.reverseText, unboxed: runtime.reverseSpan, neverFails: true });
}

function zip(arrays: readonly Expression[], call: Call): Expression {
  const fields = arrays.map((array, index) => StructField(call.argumentName(index) ?? `${index}`, elementTypeOf(array)));
  return apply("arrays_zip", ArrayType(StructType(fields), false), [tupleOf(arrays)], runtime.zipArrays);
}

export const arrayFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "array_size",
    parameters: { array: ARRAY },
    returns: IntegerType(),
    summary: "The number of elements. Unlike `size`, it is NULL for NULL with ANSI mode off too.",
    examples: [["array_size(array(1, NULL))", "2"]],
    build: (args, call) => call.invoke("size", args, { ansi: true }),
  }),
  declare({
    name: "array_append",
    parameters: { array: TYPED_ARRAY, element: asLiteral(ANY) },
    returns: sameAs("array"),
    summary: "The array with one more element at its end.",
    examples: [["array_append(array(1, 2), NULL)", "[1,2,null]"]],
    build: ([array, element], call) => insert([array, literal(-1, IntegerType()), element], call),
  }),
  declare({
    name: "array_prepend",
    parameters: { array: TYPED_ARRAY, element: asLiteral(ANY) },
    returns: sameAs("array"),
    summary: "The array with one more element at its start.",
    examples: [["array_prepend(array(1, 2), 0)", "[0,1,2]"]],
    build: ([array, element], call) => insert([array, literal(1, IntegerType()), element], call),
  }),
  declare({
    name: "array_insert",
    parameters: { array: TYPED_ARRAY, position: SMALL_INTEGER, element: asLiteral(ANY) },
    returns: sameAs("array"),
    summary: "The array with one more element at `position`, from 1 or back from -1. A gap is filled with NULLs.",
    examples: [["array_insert(array('a'), 3, 'c')", '["a",null,"c"]']],
    build: insert,
  }),
  declare({
    name: "array_compact",
    parameters: { array: ARRAY },
    returns: sameAs("array"),
    summary: "The array without its NULL elements.",
    examples: [["array_compact(array(1, NULL, 3))", "[1,3]"]],
    run: runtime.withoutNulls,
    overOperands: compactByWalk,
    walksNull: true,
    neverFails: true,
  }),
  declare({
    name: "array_remove",
    parameters: { array: TYPED_ARRAY, element: asLiteral(ANY) },
    returns: sameAs("array"),
    summary: "The array without the elements that equal `element`.",
    examples: [["array_remove(array(1, 2, NULL, 1), 1)", "[2,null]"]],
    build([array, element], call) {
      const operands = arrayAndElement(array, element, call);
      const type = operands[0].dataType as ArrayType;
      const twins = { run: runtime.withoutElement, overOperands: removeByWalk(type), walksNull: true, neverFails: true };
      return apply(call.name, type, operands, twins, elementOrder(operands[0], call));
    },
  }),
  declare({
    name: "array_repeat",
    parameters: { element: ANY, count: accepting((args, index, call) => expectType(args, index, ["int"], call)) },
    returns: { of: ({ element }) => ArrayType(element.dataType), typeScript: "ArrayOf<TypeOf<$element>>" },
    summary: "An array of `count` copies of the element.",
    examples: [["array_repeat('a', 3)", '["a","a","a"]']],
    run: runtime.repeatElement,
    takesNulls: true,
  }),
  declare({
    name: "slice",
    parameters: { array: ARRAY, start: IntegerType(), length: IntegerType() },
    returns: sameAs("array"),
    summary: "Up to `length` elements from `start`, which counts from 1, or back from the end if negative.",
    examples: [["slice(array(1, 2, 3, 4), -3, 2)", "[2,3]"]],
    build: slice,
  }),
  declare({
    name: "flatten",
    parameters: { arrays: TYPED_ARRAY },
    returns: elementOf("arrays"),
    summary: "Joins an array of arrays into one. It is NULL if any of them is.",
    examples: [["flatten(array(array(1), array(2, 3)))", "[1,2,3]"]],
    build: flatten,
  }),
  declare({
    name: "reverse",
    parameters: { value: ANY },
    returns: { typeScript: "Concatenated<TypeOf<$value>>" },
    summary: "An array, a string or a binary, back to front.",
    examples: [
      ["reverse(array(1, 2, 3))", "[3,2,1]"],
      ["reverse('a😀b')", '"b😀a"'],
    ],
    build: reverse,
  }),
  declare({
    name: "arrays_zip",
    parameters: { array: repeated(ARRAY) },
    returns: { typeScript: "ArrayOf<unknown>" },
    summary:
      "A struct for each position, with a field for each array, named after its column or else `0`, `1` and so on. A short array gives NULLs.",
    examples: [["arrays_zip(array(1, 2), array('a'))", '[{"0":1,"1":"a"},{"0":2,"1":null}]']],
    build: zip,
  }),
];
