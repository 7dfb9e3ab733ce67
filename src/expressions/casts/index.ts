import type { FunctionDefinition } from "../../tree/function.js";

export const castFunctions: readonly FunctionDefinition[] = [];
