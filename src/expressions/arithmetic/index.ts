import type { FunctionDefinition } from "../../ir/function.js";
import { attempts } from "./attempts.js";
import { binaryArithmetic } from "./binary.js";
import { roundings } from "./rounding.js";
import { unaryArithmetic } from "./unary.js";

export { bitwiseFunctions } from "./bitwise.js";

export const arithmeticFunctions: readonly FunctionDefinition[] = [
  ...binaryArithmetic,
  ...attempts,
  ...unaryArithmetic,
  ...roundings,
];
