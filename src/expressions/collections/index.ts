import type { FunctionDefinition } from "../../tree/function.js";

export const collectionFunctions: readonly FunctionDefinition[] = [];
