import type { FunctionDefinition } from "../../tree/function.js";

export const stringFunctions: readonly FunctionDefinition[] = [];
