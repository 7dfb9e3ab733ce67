/** Functions that compare the elements of arrays. */
import { nonFoldableInput } from "../../errors/arguments.js";
import { untypedNullArgument } from "../../errors/collections.js";
import { apply, type ValueFunction } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { literal } from "../../ir/leaves.js";
import { isFoldable } from "../../ir/variables.js";
import * as runtime from "../../runtime/functions/index.js";
import { ArrayType, BooleanType, type DataType, LongType } from "../../types/data-type.js";
import { convert } from "../casts/cast.js";
import { declare } from "../declare.js";
import { checkComparable } from "../logic/comparison.js";
import { ANY, asLiteral, elementOf, ofKind, omissible, sameAs } from "../signature.js";
import { ARRAY, arrayAndElement, commonElementType, elementOrder, elementTypeOf, TYPED_ARRAY } from "./parameters.js";
import { extremeByWalk, positionByWalk } from "./walked-look-ups.js";

const TWO_ARRAYS = { first: TYPED_ARRAY, second: TYPED_ARRAY };

/** The result has the arrays' common type unless it is given. */
function asSets(run: ValueFunction, dataType?: DataType): (arrays: readonly Expression[], call: Call) => Expression {
  return (arrays, call) => {
    const common = ArrayType(arrays.map(elementTypeOf).reduce((a, b) => commonElementType(a, b, call)));
    checkComparable(common.elementType, call.name);
    const operands = arrays.map((array) => convert(array, common, call));
    return apply(call.name, dataType ?? common, operands, { run, neverFails: true });
  };
}

function extreme(array: Expression, beats: "<" | ">", call: Call): Expression {
  const overOperands = extremeByWalk(array.dataType as ArrayType, beats);
  const twins = { run: runtime.extremeElement, overOperands, walksNull: true, neverFails: true };
  return apply(call.name, elementTypeOf(array), [array], twins, elementOrder(array, call), beats === ">" ? 1 : -1);
}

export const setFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "array_distinct",
    parameters: { array: ARRAY },
    returns: sameAs("array"),
    summary: "The first of each element, in order.",
    examples: [["array_distinct(array(2, 1, NULL, 2, NULL))", "[2,1,null]"]],
    build: asSets(runtime.distinctElements),
  }),
  declare({
    name: "array_union",
    parameters: TWO_ARRAYS,
    returns: sameAs("first"),
    summary: "The distinct elements of either array.",
    examples: [["array_union(array(1, 2), array(3, 2))", "[1,2,3]"]],
    build: asSets(runtime.elementsOfEither),
  }),
  declare({
    name: "array_intersect",
    parameters: TWO_ARRAYS,
    returns: sameAs("first"),
    summary: "The distinct elements of the first array that are in the second.",
    examples: [["array_intersect(array(1, 2, 3), array(3, 1))", "[1,3]"]],
    build: asSets(runtime.elementsOfBoth),
  }),
  declare({
    name: "array_except",
    parameters: TWO_ARRAYS,
    returns: sameAs("first"),
    summary: "The distinct elements of the first array that are not in the second.",
    examples: [["array_except(array(1, 2, 2), array(1))", "[2]"]],
    build: asSets(runtime.elementsOfFirstOnly),
  }),
  declare({
    name: "arrays_overlap",
    parameters: TWO_ARRAYS,
    returns: BooleanType(),
    summary: "Whether the arrays share an element. It is NULL if they do not, but neither is empty and one has a NULL.",
    examples: [["arrays_overlap(array(1, 2), array(2, 3))", "true"]],
    build: asSets(runtime.arraysOverlap, BooleanType()),
  }),
  declare({
    name: "array_position",
    parameters: { array: TYPED_ARRAY, element: asLiteral(ANY) },
    returns: LongType(),
    summary: "The position of the first such element, from 1, or else 0.",
    examples: [["array_position(array('a', 'b'), 'b')", "2"]],
    build([array, element], call) {
      if (element.dataType.kind === "void") throw untypedNullArgument(call.name);
      const operands = arrayAndElement(array, element, call);
      const overOperands = positionByWalk(operands[0].dataType as ArrayType);
      return apply(
        call.name,
        LongType(),
        operands,
        { run: runtime.elementPosition, overOperands, neverFails: true },
        elementOrder(operands[0], call),
      );
    },
  }),
  declare({
    name: "array_max",
    parameters: { array: ARRAY },
    returns: elementOf("array"),
    summary: "The greatest element that is not NULL. NaN is above every other number.",
    examples: [["array_max(array(1, NULL, 3))", "3"]],
    build: ([array], call) => extreme(array, ">", call),
  }),
  declare({
    name: "array_min",
    parameters: { array: ARRAY },
    returns: elementOf("array"),
    summary: "The least element that is not NULL.",
    examples: [["array_min(array('b', NULL, 'a'))", '"a"']],
    build: ([array], call) => extreme(array, "<", call),
  }),
  declare({
    name: "sort_array",
    parameters: { array: ARRAY, ascending: asLiteral(omissible(ofKind("boolean"), literal(true, BooleanType()))) },
    returns: sameAs("array"),
    summary: "The elements in order, with NULL as the least. `ascending` must be a constant.",
    examples: [["sort_array(array(2, NULL, 3), false)", "[3,2,null]"]],
    run: runtime.sortElements,
    neverFails: true,
    constants(call, [array, ascending]) {
      if (!isFoldable(ascending)) throw nonFoldableInput(call.name, "order");
      return [elementOrder(array, call), -1];
    },
  }),
];
