import { quoted } from "../../errors/query-error.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, ScalarFunction } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import { literal } from "../../ir/leaves.js";
import { pathEvaluator, varyingPathEvaluator, wholeDocumentEvaluator } from "../../runtime/json/get-json-object.js";
import { isWildcard, parsePath } from "../../runtime/json/path.js";
import { StringType } from "../../types/data-type.js";
import { constantString, evaluated, stringArgument, withJsonRead } from "./reader.js";

const NAME = "get_json_object";

export const GetJsonObject: ScalarFunction = {
  name: NAME,
  usage: "get_json_object(json, path)",
  summary:
    "The value at a path: a string's content, or else JSON. A path is `$` followed by `.key`, `['key']`, `[index]` or `[*]`. " +
    "Null if nothing matches, or if the path or the JSON is malformed.",
  arity: [2, 2],
  examples: [
    [`get_json_object('{"user":{"name":"Ada"}}', '$.user.name')`, '"Ada"'],
    [`get_json_object('[{"n":1},{"n":2.50}]', '$[*].n')`, '"[1,2.5]"'],
    [`get_json_object('{"n":1', '$.n')`, "null"],
  ],
  resolve,
};

export const JsonExtract: ScalarFunction = {
  name: "json_extract",
  usage: "json_extract(json, path)",
  summary: "Another name for `get_json_object`.",
  arity: [2, 2],
  dialect: "extended",
  examples: [[`json_extract('{"tags":["a","b"]}', '$.tags[1]')`, '"b"']],
  resolve,
};

function resolve(args: readonly Expression[], call: Call): Expression {
  const json = stringArgument(args, 0, call);
  const path = stringArgument(args, 1, call);
  const keepsWholeDocument = call.dialect === "extended";
  const text = constantString(path);
  if (text === undefined) {
    const evaluator = instance("atAnyPath", varyingPathEvaluator, keepsWholeDocument);
    return withJsonRead(evaluated(NAME, StringType(), [json, path], evaluator), { kind: "varying", evaluator });
  }

  const steps = text === null ? null : parsePath(text);
  if (steps === null || steps.some((step) => isWildcard(step, "key"))) {
    if (text !== null) call.warn(`${call.name} is always null for the path ${quoted(text)}: ${whyNoMatch(text, steps !== null)}`);
    return literal(null, StringType());
  }
  if (keepsWholeDocument && steps.length === 0) {
    return withJsonRead(evaluated(NAME, StringType(), [json], instance("wholeDocument", wholeDocumentEvaluator)), {
      kind: "text",
    });
  }
  const atPath = evaluated(NAME, StringType(), [json], instance("atPath", pathEvaluator, steps));
  return withJsonRead(atPath, { kind: "path", path: steps });
}

function whyNoMatch(path: string, isWellFormed: boolean): string {
  if (isWellFormed) return "as in Spark, a wildcard over keys matches nothing; only [*], over an array, does";
  if (path.startsWith("$")) return "after $ may come only .key, ['key'], [0] and [*]";
  return 'a path starts with $. In double quotes a shell turns "$[0]" into 0, so write \\$ there';
}
