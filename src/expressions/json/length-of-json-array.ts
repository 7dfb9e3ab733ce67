import { apply } from "../../ir/apply.js";
import type { ScalarFunction } from "../../ir/function.js";
import { jsonArrayLength } from "../../runtime/json/inspect.js";
import { IntegerType } from "../../types/data-type.js";
import { stringArgument, withJsonRead } from "./reader.js";

export const LengthOfJsonArray: ScalarFunction = {
  name: "json_array_length",
  usage: "json_array_length(json)",
  summary: "The number of elements in the outermost JSON array. Null for anything but a well-formed array.",
  arity: [1, 1],
  examples: [
    ["json_array_length('[1,[2,3]]')", "2"],
    ["json_array_length('{}')", "null"],
  ],
  resolve: (args, call) =>
    withJsonRead(apply("json_array_length", IntegerType(), [stringArgument(args, 0, call)], jsonArrayLength), { kind: "length" }),
};
