/** What the functions of arrays and maps ask of their arguments. */
import { unexpectedInputType } from "../../errors/arguments.js";
import { elementTypeMismatch } from "../../errors/collections.js";
import type { Expression } from "../../ir/expression.js";
import type { Call } from "../../ir/function.js";
import { type Instance, instance } from "../../ir/instance.js";
import { type Comparator, comparator } from "../../runtime/casts/compare.js";
import { ArrayType, type DataType } from "../../types/data-type.js";
import { convert } from "../casts/cast.js";
import { tightestType } from "../casts/wider-types.js";
import { checkComparable } from "../logic/comparison.js";
import { accepting, ofKind, type Parameter } from "../signature.js";

/** These two take an untyped NULL as well. */
export const ARRAY: Parameter = ofKind("array");
export const MAP: Parameter = ofKind("map");

export const TYPED_ARRAY: Parameter = typed("array", "an ARRAY");
export const TYPED_MAP: Parameter = typed("map", "a MAP");

/** The builder's types for what a lambda is passed, where the parameter before it is called `array` or `map`. */
export const ELEMENT = "Part<TypeOf<$array>>";
export const KEY = "MapKey<TypeOf<$map>>";
export const VALUE = "Part<TypeOf<$map>>";

function typed(kind: "array" | "map", expected: string): Parameter {
  return accepting((args, index, call) => {
    if (args[index].dataType.kind !== kind) throw unexpectedInputType(call.name, index + 1, expected, args[index].dataType);
    return args[index];
  }, "name");
}

export function elementTypeOf(array: Expression): DataType {
  return (array.dataType as ArrayType).elementType;
}

export function elementOrder(array: Expression, call: Call): Instance<Comparator> {
  checkComparable(elementTypeOf(array), call.name);
  return instance("compare", comparator, elementTypeOf(array));
}

/** Spark goes by the rules of ANSI off here, whatever the mode. */
export function commonElementType(a: DataType, b: DataType, call: Call): DataType {
  const common = tightestType(a, b, { ...call, ansi: false });
  if (!common) throw elementTypeMismatch(call.name, a, b);
  return common;
}

/** Casts an array's elements and one more value to their common type. */
export function arrayAndElement(array: Expression, element: Expression, call: Call): [Expression, Expression] {
  const common = commonElementType(elementTypeOf(array), element.dataType, call);
  return [convert(array, ArrayType(common), call), convert(element, common, call)];
}
