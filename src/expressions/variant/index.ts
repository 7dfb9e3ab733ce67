import type { FunctionDefinition } from "../../ir/function.js";
import { outerForm } from "../generators/explode.js";
import { mergedSchema } from "./aggregate.js";
import { editFunctions } from "./edit.js";
import { tryVariantGet, variantGet } from "./get.js";
import { isNullVariant, isValidVariant, variantExplode, variantSchema } from "./inspect.js";
import { parseJson, toVariantObject, tryParseJson } from "./make.js";

export const variantFunctions: readonly FunctionDefinition[] = [
  parseJson,
  tryParseJson,
  toVariantObject,
  variantGet,
  tryVariantGet,
  isNullVariant,
  isValidVariant,
  variantSchema,
  mergedSchema,
  variantExplode,
  outerForm(variantExplode, ["variant_explode_outer(parse_json('7'))", '[{"pos":null,"key":null,"value":null}]']),
  ...editFunctions,
];
