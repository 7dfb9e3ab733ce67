import type { FunctionDefinition } from "../../ir/function.js";
import { concatFunctions } from "./concat.js";
import { editingFunctions } from "./editing.js";
import { matchingFunctions } from "./matching.js";
import { regexFunctions } from "./regex.js";

export const stringFunctions: readonly FunctionDefinition[] = [
  ...concatFunctions,
  ...editingFunctions,
  ...matchingFunctions,
  ...regexFunctions,
];
