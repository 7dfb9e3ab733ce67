import { describe, expect, test } from "vitest";
import { COMPILERS, runLines, standalone } from "../support/ways.js";

const NAMES = [
  '"',
  "`",
  "\\",
  `\${process.exit(1)}`,
  "*/",
  "//",
  "\u2028",
  "\n",
  "</script>",
  "__proto__",
  "constructor",
  "$hole0",
  "$&",
  "'); throw 1; ('",
];

const sqlString = (text) => `'${text.replace(/['\\]/g, "\\$&")}'`;
const sqlName = (text) => `\`${text.replaceAll("`", "``")}\``;
const withKey = (key, value) => Object.fromEntries([[key, value]]);

describe.each(COMPILERS)("$name", ({ compile }) => {
  test.each(NAMES)("%j stays text", async (name) => {
    const [quoted, column] = [sqlString(name), sqlName(name)];
    const document = JSON.stringify(withKey(name, "found"));
    const query = compile(
      `get_json_object(_raw, ${sqlString(/^\w|'/.test(name) ? `$.${name}` : `$['${name}']`)}) AS path,
       json_tuple(_raw, ${quoted}) AS tuple,
       from_json(_raw, ${sqlString(`${column} STRING`)}, map(${quoted}, ${quoted})) AS parsed,
       to_json(named_struct(${quoted}, ${quoted})) AS written,
       ${column} AS ${column}`,
    );
    const expected = {
      path: "found",
      tuple: "found",
      parsed: withKey(name, "found"),
      written: JSON.stringify(withKey(name, name)),
      ...withKey(name, "found"),
    };
    // Jackson's path parser passes over white space before a name.
    if (name === "\n") expected.path = null;
    for (const runner of [query, await standalone(query)]) {
      expect(JSON.stringify(runner.evaluate({ _raw: document, ...withKey(name, "found") }))).toBe(JSON.stringify(expected));
      expect(runLines(runner, [document])).toEqual([JSON.stringify(expected)]);
      expect(Object.entries(runner.evaluate({})).at(-1)).toEqual([name, null]);
    }
  });
});
