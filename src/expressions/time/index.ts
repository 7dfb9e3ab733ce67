import type { FunctionDefinition } from "../../ir/function.js";
import { clockFunctions } from "./clock.js";
import { dayFunctions } from "./days.js";
import { epochFunctions } from "./epoch.js";
import { extractFunction } from "./extract.js";
import { makingFunctions } from "./make.js";
import { partFunctions } from "./parts.js";
import { patternFunctions } from "./patterns.js";
import { unitFunctions } from "./units.js";
import { unixFunctions } from "./unix.js";
import { zoneFunctions } from "./zones.js";

export const timeFunctions: readonly FunctionDefinition[] = [
  ...clockFunctions,
  ...patternFunctions,
  ...partFunctions,
  extractFunction,
  ...unitFunctions,
  ...dayFunctions,
  ...epochFunctions,
  ...unixFunctions,
  ...zoneFunctions,
  ...makingFunctions,
];
