import { quoted } from "../../errors/query-error.js";
import { MAX_DECIMAL_PRECISION } from "../../types/data-type.js";
import { VARIANT_NULL, type Variant, variantDecimal, variantObject } from "../../types/variant.js";
import { longValue, nonNumericValue } from "./number-values.js";
import { replaceLoneSurrogates } from "./surrogates.js";
import { malformed } from "./syntax.js";
import type { JsonTokenizer } from "./tokenizer.js";

const PLAIN_NUMBER = /^-?\d+(?:\.\d+)?$/;

/** What a JSON number becomes: an integer, or else a decimal if it has no exponent and fits one, or else a double. */
export function variantOfNumber(text: string): Variant {
  const integer = longValue(text);
  if (integer !== undefined) return integer;
  if (!PLAIN_NUMBER.test(text)) return nonNumericValue(text) ?? Number(text);
  const point = text.indexOf(".");
  const scale = point < 0 ? 0 : text.length - point - 1;
  const digits = point < 0 ? text : text.slice(0, point) + text.slice(point + 1);
  const fits =
    text.length <= MAX_DECIMAL_PRECISION || Math.max(digits.replace(/^-?0*/, "").length, scale) <= MAX_DECIMAL_PRECISION;
  return fits ? variantDecimal(BigInt(digits), scale) : Number(text);
}

/** Reads the current value, or the one after the current name. `refuse` hears why well-formed JSON is no variant. */
export function readVariant(json: JsonTokenizer, refuse: (reason: string) => never = malformed): Variant {
  const whole = (text: string): string =>
    replaceLoneSurrogates(text) === text ? text : refuse("a string holds half of a surrogate pair");
  const refuseRepeat = (key: string): never => refuse(`an object has the key ${quoted(key)} twice`);

  function read(): Variant {
    switch (json.token) {
      case "{": {
        const keys: string[] = [];
        const values: Variant[] = [];
        while (json.next() !== "}") {
          keys.push(whole(json.name as string));
          json.next();
          values.push(read());
        }
        return variantObject(keys, values, refuseRepeat);
      }
      case "[": {
        const elements: Variant[] = [];
        while (json.next() !== "]") elements.push(read());
        return elements;
      }
      case "string":
        return whole(json.string());
      case "integer":
      case "float":
        return variantOfNumber(json.numberText);
      case "true":
      case "false":
        return json.token === "true";
      case "null":
        return VARIANT_NULL;
      default:
        return refuse("it holds no value");
    }
  }

  if (json.token === "name") json.next();
  return read();
}
