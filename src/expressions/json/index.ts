import type { FunctionDefinition } from "../../tree/function.js";

export const jsonFunctions: readonly FunctionDefinition[] = [];
