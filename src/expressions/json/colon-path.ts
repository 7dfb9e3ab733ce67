import type { Expression } from "../../ir/expression.js";
import { instance } from "../../ir/instance.js";
import { colonEvaluator } from "../../runtime/json/colon-path.js";
import { StringType } from "../../types/data-type.js";
import type { ColonStep } from "../../types/json.js";
import { evaluated, withJsonRead } from "./reader.js";

/** The extended dialect's `json:path`. */
export function colonOnText(json: Expression, path: readonly ColonStep[]): Expression {
  const atPath = evaluated(":", StringType(), [json], instance("atColonPath", colonEvaluator, path));
  return withJsonRead(atPath, { kind: "colon", path });
}
