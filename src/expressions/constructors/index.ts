import type { FunctionDefinition } from "../../ir/function.js";
import { array } from "./array.js";
import { collate } from "./collate.js";
import { map, mapFromArrays } from "./map.js";
import { namedStruct, struct } from "./struct.js";

export const constructorFunctions: readonly FunctionDefinition[] = [struct, namedStruct, array, map, mapFromArrays, collate];
