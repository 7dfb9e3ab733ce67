import type { FunctionDefinition } from "../../ir/function.js";
import { doubleFunctions } from "./doubles.js";
import { extremes } from "./extremes.js";
import { integerFunctions } from "./integers.js";
import { randomFunctions } from "./random.js";

export const mathFunctions: readonly FunctionDefinition[] = [
  ...extremes,
  ...doubleFunctions,
  ...integerFunctions,
  ...randomFunctions,
];
