import { apply } from "../../ir/apply.js";
import type { ScalarFunction } from "../../ir/function.js";
import { literal } from "../../ir/leaves.js";
import { jsonObjectKeys } from "../../runtime/json/inspect.js";
import { ArrayType, StringType } from "../../types/data-type.js";
import { stringArgument, withJsonRead } from "./reader.js";

export const JsonObjectKeys: ScalarFunction = {
  name: "json_object_keys",
  usage: "json_object_keys(json)",
  summary: "The top-level keys of a JSON object, in order and with repeats. Null for anything but a well-formed object.",
  arity: [1, 1],
  examples: [
    [`json_object_keys('{"id":7,"user":{"name":"Ada"}}')`, '["id","user"]'],
    ["json_object_keys('[1]')", "null"],
  ],
  resolve(args, call) {
    const type = ArrayType(StringType());
    if (call.dialect === "extended" && args[0].dataType.kind !== "string") return literal(null, type);
    return withJsonRead(apply("json_object_keys", type, [stringArgument(args, 0, call)], jsonObjectKeys), { kind: "keys" });
  },
};
