import { optional } from "../race.mjs";
import { asText } from "./json-parse.mjs";

export async function jsonPathPlus({ texts, paths }) {
  const name = "jsonpath-plus";
  const library = await optional(name);
  if (!library) return { name, skipped: "not installed" };
  // It caches each parsed path itself, and `wrap: false` gives the value rather than a list of matches.
  const extract = (json) =>
    paths.map((path, index) => [`v${index}`, asText(library.JSONPath({ path: `$.${path}`, json, wrap: false }))]);
  return { name, run: () => texts.map((text) => Object.fromEntries(extract(JSON.parse(text)))) };
}
