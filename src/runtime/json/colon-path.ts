/** The extended dialect's `:` on a string, as Databricks documents it. Values are written as `get_json_object` writes them. */
import { ambiguousJsonField } from "../../errors/variant.js";
import type { ColonStep } from "../../types/json.js";
import { serialize, valueText } from "./serialize.js";
import { PATH_SYNTAX, unlessMalformed } from "./syntax.js";
import { JsonTokenizer } from "./tokenizer.js";

/** Takes the value that the tokenizer stands on, and gives its text or undefined. */
type Take = (json: JsonTokenizer) => string | undefined;

export function colonEvaluator(path: readonly ColonStep[]): (text: string) => string | null {
  const isWildcardAt = (depth: number): boolean => typeof path[depth] === "object" && "every" in path[depth];
  const hasWildcard = path.some((_, depth) => isWildcardAt(depth));
  const last: Take = (json) => (json.token === "null" ? undefined : hasWildcard ? serialize(json, "bytes") : valueText(json));
  const take = path.reduceRight((rest: Take, step, depth) => {
    if (typeof step === "number") return elementTaker(step, rest);
    if (typeof step === "string") return fieldTaker((key) => key === step, rest);
    return "every" in step ? everyTaker(rest, isWildcardAt(depth + 1)) : fieldTaker(inAnyCase(step.anyCase), rest);
  }, last);
  const evaluate = (text: string): string | undefined => {
    const json = new JsonTokenizer(text, PATH_SYNTAX);
    json.next();
    return take(json);
  };
  return (text) => unlessMalformed(evaluate, text) ?? null;
}

function inAnyCase(name: string): (key: string) => boolean {
  const lower = name.toLowerCase();
  return (key) => key.toLowerCase() === lower;
}

function passOver(json: JsonTokenizer): undefined {
  json.skipChildren();
}

function fieldTaker(matches: (key: string) => boolean, rest: Take): Take {
  return (json) => {
    if (json.token !== "{") return passOver(json);
    let matched: string | undefined;
    let text: string | undefined;
    while (json.nextUntil("}")) {
      const key = json.name as string;
      json.next();
      const isWanted = matches(key);
      if (isWanted) matched ??= key;
      if (isWanted && matched !== key) throw ambiguousJsonField(matched as string, key);
      if (isWanted && text === undefined) text = rest(json);
      else json.skipChildren();
    }
    return text;
  };
}

function elementTaker(wanted: number, rest: Take): Take {
  return (json) => {
    if (json.token !== "[") return passOver(json);
    let text: string | undefined;
    for (let index = 0; json.nextUntil("]"); index++) {
      if (index === wanted) text = rest(json);
      else json.skipChildren();
    }
    return text;
  };
}

/** An element without a match gives a null, so that arrays taken from the same elements line up. */
function everyTaker(rest: Take, flattens: boolean): Take {
  return (json) => {
    if (json.token !== "[") return passOver(json);
    const items: string[] = [];
    while (json.nextUntil("]")) {
      const item = rest(json);
      if (!flattens || item === undefined) items.push(item ?? "null");
      else if (item !== "[]") items.push(item.slice(1, -1));
    }
    return `[${items.join(",")}]`;
  };
}
