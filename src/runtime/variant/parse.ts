import { malformedVariantJson } from "../../errors/variant.js";
import type { Variant } from "../../types/variant.js";
import { replaceLoneSurrogates } from "../json/surrogates.js";
import { type JsonSyntax, malformed, PATH_SYNTAX, unlessMalformed } from "../json/syntax.js";
import { JsonTokenizer } from "../json/tokenizer.js";
import { readVariant } from "../json/variant-reader.js";

function strictSyntax(): JsonSyntax {
  return { ...PATH_SYNTAX, allowSingleQuotes: false, allowUnquotedControlChars: false };
}

/** `parse_json`. As in Spark, whatever follows the first value is not looked at. */
export function parseVariant(text: string, failOnError: boolean): Variant | null {
  const json = new JsonTokenizer(replaceLoneSurrogates(text), strictSyntax());
  let fault: string | undefined;
  const variant = unlessMalformed(() => {
    json.next();
    return readVariant(json, (reason) => {
      fault = reason;
      return malformed();
    });
  }, text);
  if (variant !== undefined || !failOnError) return variant ?? null;
  throw malformedVariantJson(text, fault ?? `it stops being strict JSON at character ${json.position}`);
}
