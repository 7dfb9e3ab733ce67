import type { FunctionDefinition } from "../../tree/function.js";

export const logicFunctions: readonly FunctionDefinition[] = [];
