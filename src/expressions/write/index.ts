import type { FunctionDefinition } from "../../tree/function.js";

export const writeFunctions: readonly FunctionDefinition[] = [];
