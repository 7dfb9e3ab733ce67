import type { FunctionDefinition } from "../../tree/function.js";

export const constructorFunctions: readonly FunctionDefinition[] = [];
