import { doubleText } from "../numbers/java-text.js";
import { nonNumericValue } from "./number-values.js";
import { refuseLoneSurrogates } from "./surrogates.js";
import { MAX_NESTING_DEPTH, malformed } from "./syntax.js";
import { TextBuffer } from "./text-buffer.js";
import type { JsonTokenizer } from "./tokenizer.js";

/** Jackson has a generator for each. The one for bytes escapes surrogates, paired or not; the other leaves them be. */
export type Target = "bytes" | "characters";

const ESCAPED_IN_BYTES = /[^ !#-[\]-\ud7ff\ue000-\uffff]/g;
const ESCAPED_IN_CHARACTERS = /[^ !#-[\]-\uffff]/g;

/** The current value as `get_json_object` and `json_tuple` give it: a string's content, or else its JSON. */
export function valueText(json: JsonTokenizer): string {
  return json.token === "string" ? refuseLoneSurrogates(json.string()) : serialize(json, "bytes");
}

/** Reads the current value to its end, and writes it as Spark does: without space, and with fractions as Java's doubles. */
export function serialize(json: JsonTokenizer, target: Target, fractionText = asDouble): string {
  const buffer = new TextBuffer();
  let depth = 0;
  let separator = "";
  for (let token = json.token; ; token = json.next()) {
    if (token === "}" || token === "]") {
      if (--depth < 0) malformed();
      buffer.add(token);
    } else {
      buffer.add(separator + tokenText(json, target, fractionText));
      if ((token === "{" || token === "[") && ++depth > MAX_NESTING_DEPTH) malformed();
    }
    if (depth === 0) return buffer.text;
    separator = token === "name" ? ":" : token === "{" || token === "[" ? "" : ",";
  }
}

function asDouble(text: string): string {
  const value = nonNumericValue(text) ?? Number(text);
  return Number.isFinite(value) ? doubleText(value) : `"${value}"`;
}

function tokenText(json: JsonTokenizer, target: Target, fractionText: typeof asDouble): string {
  switch (json.token) {
    case "name":
      return quote(json.name as string, target);
    case "string":
      return quote(json.stringToCopy(), target);
    case "integer":
      return json.numberText === "-0" ? "0" : json.numberText;
    case "float":
      return fractionText(nonNumericValue(json.numberText) === undefined ? json.withinLimit(json.numberText) : json.numberText);
    case "none":
      return malformed();
    default:
      return json.token;
  }
}

function quote(content: string, target: Target): string {
  const escaped = target === "bytes" ? ESCAPED_IN_BYTES : ESCAPED_IN_CHARACTERS;
  return `"${content.search(escaped) < 0 ? content : content.replace(escaped, escapeOf)}"`;
}

function escapeOf(character: string): string {
  const short = '"\\\b\f\n\r\t'.indexOf(character);
  if (short >= 0) return `\\${'"\\bfnrt'[short]}`;
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}
