import { pathEvaluator } from "./get-json-object.js";
import { valueText } from "./serialize.js";
import { PATH_SYNTAX, unlessMalformed } from "./syntax.js";
import { JsonTokenizer } from "./tokenizer.js";

type Names = readonly (string | null | undefined)[];

/** `json_tuple`: one value for each name. With `dotted`, a name with dots that is not a top-level key is a path of nested keys. */
export function tupleEvaluator(dotted: boolean): (text: string, names: Names) => (string | null)[] {
  return (text, names) => {
    const values = unlessMalformed((json) => readFields(json, names), new JsonTokenizer(text, PATH_SYNTAX));
    return names.map((name, index) => {
      if (!values) return null;
      const isPath = dotted && values[index] === undefined && name?.includes(".");
      return isPath ? pathEvaluator((name as string).split("."))(text) : (values[index] ?? null);
    });
  };
}

/** Undefined for a name that the object lacks. Of a repeated key, the last that is not null wins. */
function readFields(json: JsonTokenizer, names: Names): (string | null | undefined)[] | undefined {
  if (json.next() !== "{") return undefined;
  const values = names.map((): string | null | undefined => undefined);
  while (json.nextUntil("}")) {
    const { name } = json;
    const isNull = json.next() === "null";
    let index = names.indexOf(name);
    const value = index < 0 || isNull ? null : valueText(json);
    for (; index >= 0; index = names.indexOf(name, index + 1)) values[index] = value ?? values[index] ?? null;
    json.skipChildren();
  }
  return values;
}
