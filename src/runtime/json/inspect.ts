import { replaceLoneSurrogates } from "./surrogates.js";
import { PATH_SYNTAX, unlessMalformed } from "./syntax.js";
import { JsonTokenizer } from "./tokenizer.js";

export function jsonObjectKeys(text: string): string[] | null {
  return unlessMalformed(readKeys, new JsonTokenizer(text, PATH_SYNTAX)) ?? null;
}

export function jsonArrayLength(text: string): number | null {
  return unlessMalformed(countElements, new JsonTokenizer(text, PATH_SYNTAX)) ?? null;
}

function readKeys(json: JsonTokenizer): string[] | null {
  if (json.next() !== "{") return null;
  const keys: string[] = [];
  while (json.nextUntil("}")) {
    keys.push(replaceLoneSurrogates(json.name as string));
    json.next();
    json.skipChildren();
  }
  return keys;
}

function countElements(json: JsonTokenizer): number | null {
  if (json.next() !== "[") return null;
  let count = 0;
  for (; json.nextUntil("]"); count++) json.skipChildren();
  return count;
}
