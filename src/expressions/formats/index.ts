import type { FunctionDefinition } from "../../ir/function.js";
import { byteFunctions } from "./bytes.js";
import { numberFormatFunctions } from "./numbers.js";

export const formatFunctions: readonly FunctionDefinition[] = [...numberFormatFunctions, ...byteFunctions];
