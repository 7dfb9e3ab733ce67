import type { FunctionDefinition } from "../../tree/function.js";
import { StructsToJson } from "./structs-to-json.js";

export const writeFunctions: readonly FunctionDefinition[] = [StructsToJson];
