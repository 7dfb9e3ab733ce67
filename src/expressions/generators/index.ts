import type { FunctionDefinition } from "../../tree/function.js";

export const generatorFunctions: readonly FunctionDefinition[] = [];
