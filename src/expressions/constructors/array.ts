import { node } from "../../ir/expression.js";
import type { ScalarFunction } from "../../ir/function.js";
import { ArrayType, NullType } from "../../types/data-type.js";
import { widen } from "../casts/coercion.js";
import { listing } from "./struct.js";

export const array: ScalarFunction = {
  name: "array",
  usage: "array(element, …)",
  summary: "An array of the arguments, cast to their common type. The extended dialect also takes `ARRAY[element, …]`.",
  arity: [0, Number.POSITIVE_INFINITY],
  examples: [["array(1, 2.5, NULL)", "[1.0,2.5,null]"]],
  resolve(args, call) {
    const elements = widen(args, call);
    return node(ArrayType(elements[0]?.dataType ?? NullType()), elements, listing("array"), false);
  },
};
