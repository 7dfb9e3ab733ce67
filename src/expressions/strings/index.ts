import type { FunctionDefinition } from "../../ir/function.js";
import { characterFunctions } from "./characters.js";
import { concatFunctions } from "./concat.js";
import { editingFunctions } from "./editing.js";
import { matchingFunctions } from "./matching.js";
import { regexFunctions } from "./regex.js";
import { searchFunctions } from "./search.js";
import { shapingFunctions } from "./shaping.js";

export const stringFunctions: readonly FunctionDefinition[] = [
  ...concatFunctions,
  ...editingFunctions,
  ...shapingFunctions,
  ...characterFunctions,
  ...searchFunctions,
  ...matchingFunctions,
  ...regexFunctions,
];
