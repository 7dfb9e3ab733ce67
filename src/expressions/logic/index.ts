import type { FunctionDefinition } from "../../ir/function.js";
import { comparisons } from "./comparison.js";
import { conditionals } from "./conditionals.js";
import { connectives } from "./connectives.js";
import { membership } from "./membership.js";
import { standIns } from "./stand-ins.js";

export const logicFunctions: readonly FunctionDefinition[] = [
  ...comparisons,
  membership,
  ...connectives,
  ...conditionals,
  ...standIns,
];
