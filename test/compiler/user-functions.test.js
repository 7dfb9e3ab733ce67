import { describe, expect, test } from "vitest";
import { ArrayType, compile as compileAnyWay, IntegerType } from "../../src/index.ts";
import { COMPILERS, runLines } from "../support/ways.js";

const slug = { returns: "STRING", run: (text) => text?.toLowerCase().replaceAll(" ", "-") };

function counter() {
  let calls = 0;
  return { returns: "INT", run: () => ++calls };
}

describe.each(COMPILERS)("$name", ({ compile }) => {
  test("a function serves in a filter, a lambda and a generator, over rows and NDJSON", () => {
    const functions = { slug, upTo: { returns: ArrayType(IntegerType()), run: (n) => [1, 2, 3].slice(0, n) } };
    const sql = "SELECT transform(array(s), x -> Slug(x))[0] AS s, explode(upto(2)) AS n FROM t WHERE slug(s) != 'no'";
    const query = compile(sql, { functions });
    expect(query.run([{ s: "NO" }, { s: "A B" }, {}])).toEqual([1, 2].map((n) => ({ s: "a-b", n })));
    expect(runLines(query, ['{"s":"NO"}', '{"s":"A B"}'])).toEqual(['{"s":"a-b","n":1}', '{"s":"a-b","n":2}']);
  });

  test("arguments come, and the result goes, as the values of rows do", () => {
    let seen;
    function run(...args) {
      seen = args;
      return { id: 5, at: "2024-01-02T03:04:05Z", tags: { a: 1 } };
    }
    const functions = { f: { returns: "id BIGINT, at TIMESTAMP, tags MAP<STRING, INT>", run } };
    const sql = "to_json(f(1L, 1.50, DATE '1970-01-02', map('k', struct(1 AS a)), NULL)) AS j";
    expect(compile(sql, { functions }).evaluate({}).j).toBe('{"id":5,"at":"2024-01-02T03:04:05.000Z","tags":{"a":1}}');
    expect(seen).toEqual([1n, "1.50", new Date(86_400_000), new Map([["k", { a: 1 }]]), null]);
    compile("f(1L, map('k', 1))", { functions, bigint: "number", map: "object" }).evaluate({});
    expect(seen).toEqual([1, { k: 1 }]);
  });

  test("a call is never folded or merged, and is made only where it is reached", () => {
    const functions = { next: counter() };
    const query = compile("next() AS a, next() + 0 AS b, a AS again, if(s = 'x', next(), 0) AS c", {
      schema: "s STRING",
      functions,
    });
    const expected = [
      { a: 1, b: 2, again: 1, c: 0 },
      { a: 3, b: 4, again: 3, c: 5 },
    ];
    expect(query.run([{ s: "" }, { s: "x" }])).toEqual(expected);
  });

  test("each row is called for once, whether or not the scanner reads it and others fail", () => {
    const sql = "next() AS n, CAST(get_json_object(_raw, '$.a') AS BIGINT) + 1 AS a";
    const query = compile(sql, { functions: { next: counter() }, onRowError() {} });
    const lines = ['{"a":1}', "{'a':2}", '{"a":"x"}', '{"a":"\\u0034"}', '{"a":9007199254740993}', '{"a":6}'];
    expect(runLines(query, lines).map((line) => JSON.parse(line).n)).toEqual([1, 2, 4, 5, 6]);
  });

  test("it may run a query, even its own", () => {
    const run = (text) => query.evaluate({ _raw: text }).v;
    const sql =
      "coalesce(get_json_object(_raw, '$.v'), inner(get_json_object(_raw, '$.in'))) AS v, get_json_object(_raw, '$.k') AS k";
    const query = compile(sql, { functions: { inner: { returns: "STRING", run } } });
    const lines = ['{"in":{"in":{"v":"deep"}},"k":"a"}', '{"v":"flat","k":"b"}', '{"in":{"v":"é"},"k":"c"}'];
    const expected = ['{"v":"deep","k":"a"}', '{"v":"flat","k":"b"}', '{"v":"é","k":"c"}'];
    expect(runLines(query, lines)).toEqual(expected);
    expect(query.run(lines.map((_raw) => ({ _raw }))).map((row) => JSON.stringify(row))).toEqual(expected);
  });

  test.each([
    ["INT", 1.5, "its result takes an integer of 32 bits, but got the number 1.5"],
    ["STRING", Promise.resolve("a"), "but got a Promise"],
    ["a ARRAY<INT>", { a: ["1"] }, 'its result.a[] takes an integer of 32 bits, but got the string "1"'],
  ])("a result that is no %s is an error", (returns, result, message) => {
    const query = compile("f()", { functions: { f: { returns, run: () => result } } });
    expect(() => query.run([{}])).toThrow(/^INVALID_UDF_RESULT in row 1: the function f is declared to return/);
    expect(() => query.run([{}])).toThrow(message);
  });

  test("what it throws fails the row, and is kept as the cause", () => {
    const errors = [];
    const functions = { parse: { returns: "INT", run: JSON.parse } };
    const query = compile("parse(s) AS n", { functions, onRowError: (error) => errors.push(error) });
    expect(query.run([{ s: "{" }, { s: "2" }])).toEqual([{ n: 2 }]);
    expect(errors).toMatchObject([{ code: "FAILED_EXECUTE_UDF", row: 1, cause: expect.any(SyntaxError) }]);
  });

  test("it hides a built-in function", () => {
    const mine = { returns: "STRING", run: () => "mine" };
    const query = compile("upper('a') AS a, explode(1) AS b", { functions: { upper: mine, explode: mine } });
    expect(query.evaluate({})).toEqual({ a: "mine", b: "mine" });
  });
});

test("a module refuses a function that the query calls, by name", () => {
  expect(() => compileAnyWay("slug(s)", { functions: { slug } }).toModule()).toThrow("cannot hold the function slug");
  expect(compileAnyWay("s", { functions: { slug } }).toModule()).toContain("export const");
});

test.each([
  [{ slug: slug.run }, "functions.slug"],
  [{ slug: { run: slug.run } }, "{ returns: a type, run: a function }"],
  [{ slug: { ...slug, returns: "STRNG" } }, "STRNG"],
  [{ "a-b": slug }, "names of letters"],
  [{ concat: slug }, "SQL's own syntax needs this one"],
  [{ slug, SLUG: slug }, "differ in more than case"],
])("the functions %j are refused", (functions, message) => {
  expect(() => compileAnyWay("1", { functions })).toThrow(message);
});
