import { Code } from "./code.js";

const WORD = /^[A-Za-z_][A-Za-z0-9_]*$/;

/** One of our own words as a name. */
export function identifier(name: string): Code {
  if (!WORD.test(name)) throw new TypeError(`Not a name: ${JSON.stringify(name)}`);
  return new Code([{ type: "Identifier", name }]);
}
