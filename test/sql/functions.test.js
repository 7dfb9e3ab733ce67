import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { DEFINITIONS, FAMILIES, LEFT_OUT } from "../../src/expressions/registry.ts";
import { functionReference } from "../../tools/function-reference.mjs";
import { COMPILERS, runLines } from "../support/ways.js";

const definitions = Object.values(FAMILIES).flat();

test("the reference is current; if not, run npm run docs", () => {
  const paths = ["functions.md", ...readdirSync("docs/functions").map((name) => `functions/${name}`)];
  const written = Object.fromEntries(paths.map((path) => [path, readFileSync(`docs/${path}`, "utf8")]));
  expect(written).toEqual(functionReference({ FAMILIES, LEFT_OUT }));
});

test("each function has an example, and a name that no other has", () => {
  expect(definitions.filter(({ examples }) => examples.length === 0)).toEqual([]);
  expect(definitions.flatMap(({ name, aliases = [] }) => [name, ...aliases])).toEqual([...DEFINITIONS.keys()]);
});

describe.each(COMPILERS)("the examples, $name", ({ compile }) => {
  for (const definition of definitions) {
    test.each(definition.examples)("%s", (sql, json) => {
      if ("generate" in definition) expect(`[${runLines(compile(sql), ["{}"])}]`).toBe(json);
      else if ("aggregate" in definition)
        expect(runLines(compile(`SELECT * FROM (SELECT ${sql}) q(v)`), ["{}"])).toEqual([`{"v":${json}}`]);
      else expect(runLines(compile(`${sql} AS v`), ["{}"])).toEqual([`{"v":${json}}`]);
    });
  }
});
