import { malformed } from "./syntax.js";

// An escape can spell half a surrogate pair, which UTF-8 cannot hold. Spark has two ways with that.
const LONE_SURROGATE = /\p{Surrogate}/u;
const LONE_SURROGATES = /\p{Surrogate}/gu;
const TWO_LOW_SURROGATES = /[\udc00-\udfff]{2}/gu;

/** As Java encodes a string: half a pair becomes `?`. */
export function replaceLoneSurrogates(text: string): string {
  return LONE_SURROGATE.test(text) ? text.replace(LONE_SURROGATES, "?") : text;
}

/** As Jackson writes raw text: half a pair is an error, but two low halves become four bytes that are not UTF-8. */
export function refuseLoneSurrogates(text: string): string {
  if (!LONE_SURROGATE.test(text)) return text;
  const written = text.replace(TWO_LOW_SURROGATES, "\ufffd\ufffd\ufffd\ufffd");
  return LONE_SURROGATE.test(written) ? malformed() : written;
}
