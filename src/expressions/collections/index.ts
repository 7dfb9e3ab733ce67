import type { FunctionDefinition } from "../../ir/function.js";
import { lambdaFunctions } from "./lambdas.js";
import { lookUpFunctions } from "./look-up.js";
import { wholeFunctions } from "./whole.js";

export const collectionFunctions: readonly FunctionDefinition[] = [...lookUpFunctions, ...wholeFunctions, ...lambdaFunctions];
