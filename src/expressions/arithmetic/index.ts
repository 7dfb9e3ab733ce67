import type { FunctionDefinition } from "../../ir/function.js";
import { binaryArithmetic } from "./binary.js";
import { unaryArithmetic } from "./unary.js";

export const arithmeticFunctions: readonly FunctionDefinition[] = [...binaryArithmetic, ...unaryArithmetic];
