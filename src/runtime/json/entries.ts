import { PATH_SYNTAX, unlessMalformed } from "./syntax.js";
import { JsonTokenizer } from "./tokenizer.js";

/** The text of each entry of an object, by its name. */
type Entries = Map<string, string>;

/**
 * Lets several paths share one reading of a row that the scanner gave up on. It cuts an object down to the entries of one name,
 * in which any path that starts with that name finds just what it would in the whole. It gives null for malformed text.
 */
export function entryPicker(): (text: string, name: string) => string | null {
  let last: string | undefined;
  let entries: Entries | undefined;
  return (text, name) => {
    if (text !== last) entries = unlessMalformed(entriesOf, text);
    last = text;
    return entries ? `{${entries.get(name) ?? ""}}` : null;
  };
}

/** Anything but an object has none. */
function entriesOf(text: string): Entries {
  const json = new JsonTokenizer(text, PATH_SYNTAX);
  const entries: Entries = new Map();
  if (json.next() !== "{") return entries;
  for (let start = json.position; json.nextUntil("}"); start = text.indexOf(",", json.position) + 1) {
    const name = json.name as string;
    json.next();
    json.skipValue();
    const entry = text.slice(start, json.position);
    entries.set(name, entries.has(name) ? `${entries.get(name)},${entry}` : entry);
  }
  return entries;
}
