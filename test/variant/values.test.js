import { describe, expect, test } from "vitest";
import { col, parse_json, compile as plainCompile, select, variant_explode, variant_get } from "../../src/index.ts";
import { COMPILERS, runLines, standalone } from "../support/ways.js";

const schema = "v VARIANT";
const HELD = { b: [1, 1.5, 1e21, "x", true, null], a: { ["__proto__"]: { n: 2 ** 53 - 1 } }, "": {} };

describe.each(COMPILERS)("$name", ({ compile }) => {
  const one = (sql, v, options) => compile(`${sql} AS r`, { schema, ...options }).evaluate({ v }).r;

  test("parsed JSON goes in as parse_json would read its text, and comes out as it was", () => {
    const fromText = compile("to_json(parse_json(j)) AS json, schema_of_variant(parse_json(j)) AS type");
    expect(compile("to_json(v) AS json, schema_of_variant(v) AS type", { schema }).evaluate({ v: HELD })).toEqual(
      fromText.evaluate({ j: JSON.stringify(HELD) }),
    );
    const back = one("v", HELD);
    expect(JSON.stringify(back)).toBe('{"":{},"a":{"__proto__":{"n":9007199254740991}},"b":[1,1.5,1e+21,"x",true,null]}');
    expect(back.b).not.toBe(HELD.b);
  });

  test("a column's null is NULL, and a null inside is a value", () => {
    expect([null, undefined, [null]].map((v) => one("v IS NULL", v))).toEqual([true, true, false]);
    expect([{ a: null }, { a: undefined }].map((v) => one("is_variant_null(v:a)", v))).toEqual([true, false]);
  });

  test("bigints, dates, bytes and maps keep their types", () => {
    const v = { n: 2n ** 60n, big: 10n ** 20n, at: new Date(1500), bytes: Uint8Array.of(1), map: new Map([["k", 0]]) };
    expect(one("schema_of_variant(v)", v)).toBe(
      "OBJECT<at: TIMESTAMP, big: DECIMAL(21,0), bytes: BINARY, map: OBJECT<k: BIGINT>, n: BIGINT>",
    );
    expect(one("v", v)).toEqual({ ...v, map: { k: 0 } });
    expect(one("v:at", v, { timestamp: "string" })).toBe("1970-01-01T00:00:01.500Z");
  });

  test("only an integer past 53 bits follows the option bigint", () => {
    const v = [7n, 2n ** 53n + 1n];
    expect(one("v", v)).toEqual([7, 9007199254740993n]);
    expect(one("v", v, { bigint: "string" })).toEqual([7, "9007199254740993"]);
    expect(() => one("v", v, { bigint: "number" })).toThrow(/9007199254740993/);
  });

  test("what is no JSON is refused, with the column's name", () => {
    const cycle = {};
    cycle.self = cycle;
    for (const v of [() => 1, [Symbol("s")], new Set(), new Date(Number.NaN), new Map([[1, 2]]), cycle]) {
      expect(() => one("v", v)).toThrow(expect.objectContaining({ name: "QueryError", message: expect.stringMatching(/\bv\b/) }));
    }
  });

  test("a VARIANT in the schema of NDJSON takes any value, and is written as JSON", () => {
    const lines = ['{"v":{"b":1.50,"a":"\\u00e9"}}', '{"v":"x"}', '{"v":null}', "{}"];
    expect(runLines(compile("v, v IS NULL AS absent", { schema }), lines)).toEqual([
      '{"v":{"a":"é","b":1.5},"absent":false}',
      '{"v":"x","absent":false}',
      '{"v":null,"absent":false}',
      '{"v":null,"absent":true}',
    ]);
  });

  test("the builder API reads and explodes a variant", () => {
    const query = select(variant_explode(parse_json("j"))).select("key", variant_get(col("value"), "$[0]", "INT").as("first"));
    expect(compile(query).run([{ j: '{"b":["2"],"a":1}' }])).toEqual([
      { key: "a", first: null },
      { key: "b", first: 2 },
    ]);
  });

  test.each([
    ['{"a":{"k":1,"\\u006b":2}}', /the key "k" twice/],
    ["{'a':1}", /strict JSON at character 2/],
    ['"\\ud800"', /half of a surrogate pair/],
    [" ", /holds no value/],
  ])("parse_json says what is wrong with %s", (j, reason) => {
    expect(() => compile("parse_json(j)").evaluate({ j })).toThrow(reason);
  });

  test("an index that would fill the memory with nulls is refused", () => {
    expect(() => one("try_variant_set(v, '$[2000000000]', 1)", [])).toThrow(/VARIANT_SIZE_LIMIT/);
  });
});

test("a standalone module takes and gives variants, and holds one as a constant", async () => {
  const constant = `to_variant_object(named_struct('d', 1.50, 'n', NULL::INT, 'b', X'01'))`;
  const { evaluate } = await standalone(plainCompile(`variant_array_append(v, '$', ${constant}) AS v`, { schema }));
  expect(evaluate({ v: [1] })).toEqual({ v: [1, { b: Uint8Array.of(1), d: 1.5, n: null }] });
});
