import type { FunctionDefinition } from "../../ir/function.js";
import { arrayFunctions } from "./arrays.js";
import { higherOrderFunctions } from "./higher-order.js";
import { lambdaFunctions } from "./lambdas.js";
import { lookUpFunctions } from "./look-up.js";
import { mapFunctions } from "./maps.js";
import { sequence } from "./sequence.js";
import { setFunctions } from "./sets.js";
import { wholeFunctions } from "./whole.js";

export const collectionFunctions: readonly FunctionDefinition[] = [
  ...lookUpFunctions,
  ...wholeFunctions,
  ...arrayFunctions,
  ...setFunctions,
  sequence,
  ...mapFunctions,
];
export const functionsOfLambdas: readonly FunctionDefinition[] = [...lambdaFunctions, ...higherOrderFunctions];
