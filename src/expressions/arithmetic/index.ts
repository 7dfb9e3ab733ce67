import type { FunctionDefinition } from "../../tree/function.js";

export const arithmeticFunctions: readonly FunctionDefinition[] = [];
