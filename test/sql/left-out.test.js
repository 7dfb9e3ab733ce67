import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DEFINITIONS, LEFT_OUT } from "../../src/expressions/registry.ts";
import { compile } from "../../src/index.ts";

/** Spark 4.3's answer to SHOW FUNCTIONS. */
const SPARKS = readFileSync("test/spark/function-names.txt", "utf8").trim().split(/\s+/);
/** The parser turns these into something else. */
const SYNTAX = ["!", "<>", "||", "case", "cast"];
const refused = LEFT_OUT.flatMap(({ names }) => names);

test("each of Spark's functions is either here or left out, and never both", () => {
  expect([...SPARKS.filter((name) => DEFINITIONS.has(name)), ...SYNTAX, ...refused].sort()).toEqual(SPARKS.toSorted());
});

test("one that is left out is refused by name", () => {
  for (const name of refused) {
    const error = {
      code: "UNSUPPORTED_FEATURE",
      message: expect.stringContaining(`function ${name.toUpperCase()} is not supported`),
    };
    expect(() => compile(`${name}(a)`)).toThrow(expect.objectContaining(error));
  }
});

test.each([
  ["SELECT * FROM range(3)", "RANGE"],
  ["SELECT row_number() OVER (ORDER BY a) FROM t", "window"],
  ["SELECT xpath(a, missing) FROM t", "XPATH"],
])("in its usual syntax too: %s", (sql, name) => {
  expect(() => compile(sql, { schema: "a STRING" })).toThrow(new RegExp(`UNSUPPORTED_FEATURE.*${name}`));
});

test("only a name that Spark lacks too is no function", () => {
  expect(() => compile("soundx(a)")).toThrow(/UNRESOLVED_ROUTINE.*no function "soundx"/);
});
