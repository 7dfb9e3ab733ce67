import type { FunctionDefinition } from "../../ir/function.js";
import { explode, inline, outerForm, posexplode } from "./explode.js";
import { stack } from "./stack.js";

export const generatorFunctions: readonly FunctionDefinition[] = [
  explode,
  outerForm(explode, ["explode_outer(CAST(NULL AS ARRAY<INT>))", '[{"col":null}]']),
  posexplode,
  outerForm(posexplode, ["posexplode_outer(array())", '[{"pos":null,"col":null}]']),
  inline,
  outerForm(inline, ["inline_outer(CAST(array() AS ARRAY<STRUCT<id: INT>>))", '[{"id":null}]']),
  stack,
];
