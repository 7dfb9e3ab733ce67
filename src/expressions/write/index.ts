import type { FunctionDefinition } from "../../ir/function.js";
import { StructsToJson } from "./structs-to-json.js";

export const writeFunctions: readonly FunctionDefinition[] = [StructsToJson];
