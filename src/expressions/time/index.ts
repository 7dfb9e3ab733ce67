import type { FunctionDefinition } from "../../ir/function.js";
import { epochFunctions } from "./epoch.js";
import { patternFunctions } from "./patterns.js";

export const timeFunctions: readonly FunctionDefinition[] = [...patternFunctions, ...epochFunctions];
