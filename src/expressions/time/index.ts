import type { FunctionDefinition } from "../../tree/function.js";

export const timeFunctions: readonly FunctionDefinition[] = [];
