import type { FunctionDefinition } from "../../tree/function.js";
import { binaryArithmetic } from "./binary.js";
import { unaryArithmetic } from "./unary.js";

export const arithmeticFunctions: readonly FunctionDefinition[] = [...binaryArithmetic, ...unaryArithmetic];
