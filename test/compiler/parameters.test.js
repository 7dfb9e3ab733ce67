import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { col, compile as compileAnyWay, expr, select } from "../../src/index.ts";
import { line, SCHEMA, query as wholeQuery } from "../support/queries.js";
import { COMPILERS, RUNNERS, runLines } from "../support/ways.js";

const ROWS = [1, 150, 300].map((n) => ({ n }));
const ABOVE = ["SELECT n, :label AS label FROM t WHERE n >= :least", { schema: "n INT", parameters: { least: 100, label: "a" } }];

describe.each(RUNNERS)("$name", ({ load }) => {
  test("bind gives other values to every method, and leaves the first query as it was", async () => {
    const query = await load(...ABOVE);
    const bound = query.bind({ least: 200 });
    const expected = [{ n: 300, label: "a" }];
    expect(bound.run(ROWS)).toEqual(expected);
    expect(ROWS.flatMap((row) => bound.evaluate(row) ?? [])).toEqual(expected);
    expect(bound.runColumns({ n: [150, 300] })).toEqual({ n: [300], label: ["a"] });
    expect(runLines(bound, ['{"n":150}', '{"n":300}'])).toEqual(['{"n":300,"label":"a"}']);
    expect(bound.bind({ label: null }).run(ROWS)).toEqual([{ n: 300, label: null }]);
    expect(query.run(ROWS).map(({ n }) => n)).toEqual([150, 300]);
  });

  test("two bindings of one query may take turns", async () => {
    const query = await load(...ABOVE);
    const [low, high] = [query.bind({ least: 0, label: "low" }).rows(ROWS), query.bind({ label: "high" }).rows(ROWS)];
    const turns = [await low.next(), await high.next(), await low.next(), await high.next()];
    expect(turns.map(({ value }) => `${value.label} ${value.n}`)).toEqual(["low 1", "high 150", "low 150", "high 300"]);
  });

  test("a parameter takes the type that lit gives", async () => {
    const parameters = { a: 1, b: 2 ** 40, c: 1.5, d: 7n, e: true, f: new Date(5), g: Uint8Array.of(1), h: [1, 2.5], i: null };
    const query = await load(
      Object.keys(parameters)
        .map((name) => `:${name} AS ${name}`)
        .join(),
      { parameters },
    );
    expect(query.columns.map(({ type }) => type).join(" ")).toBe(
      "int bigint double bigint boolean timestamp binary array<double> void",
    );
    expect(query.evaluate({})).toEqual({ ...parameters, b: 2n ** 40n });
    const g = Uint8Array.of(9);
    const bound = query.bind({ b: 1, c: 2, f: "1970-01-02T00:00:00Z", g, h: [] });
    g[0] = 0;
    expect(bound.evaluate({})).toMatchObject({ b: 1n, c: 2, f: new Date(86_400_000), g: Uint8Array.of(9), h: [] });
  });

  test("a path, a pattern and a lambda's body may hold parameters", async () => {
    const sql = "get_json_object(j, :path) AS v, j RLIKE :pattern AS r, j LIKE :like AS l, transform(:list, x -> x * :by) AS t";
    const query = await load(sql, { parameters: { path: "$.a", pattern: "^x", like: "x%", list: [1], by: 2 } });
    const row = { j: '{"a":1,"b":2}' };
    expect(query.evaluate(row)).toEqual({ v: "1", r: false, l: false, t: [2] });
    const bound = query.bind({ path: "$.b", pattern: "b", like: "%2}", list: [1, 2], by: 3 });
    expect(bound.evaluate(row)).toEqual({ v: "2", r: true, l: true, t: [3, 6] });
  });

  test("with its type given, a parameter may wait for its value, but nothing runs without one", async () => {
    const parameterTypes = "price DECIMAL(5,2), user STRUCT<id: BIGINT>, unused INT";
    const query = await load(":price * 2 AS twice, :user.id AS id", { parameterTypes, parameters: { price: 1 } });
    expect(() => query.evaluate({})).toThrow('UNBOUND_SQL_PARAMETER: the parameter "user" has no value');
    expect(() => query.bind({ price: 2 }).stream()).toThrow("UNBOUND_SQL_PARAMETER");
    expect(query.bind({ price: "1.25", user: { id: 7 } }).run([{}])).toEqual([{ twice: "2.50", id: 7n }]);
  });

  test("bind refuses a name or a value that does not fit", async () => {
    const { bind } = await load(...ABOVE);
    expect(() => bind({ lest: 1 })).toThrow('no parameter "lest"; it has "least", "label"');
    expect(() => bind({ least: "1" })).toThrow('the parameter "least" takes an integer of 32 bits, but got the string "1"');
    expect(() => bind({ least: 2 ** 31 })).toThrow("parameterTypes");
    expect(() => bind(new Map())).toThrow("but is a Map");
    expect(() => bind({}, { onError() {} })).toThrow("{ onRowError }");
  });

  test("bind may set onRowError", async () => {
    const query = await load("CAST(s AS INT) AS n");
    const errors = [];
    const lenient = query.bind({}, { onRowError: (error) => errors.push(error.inputLine) }).bind({});
    expect(runLines(lenient, ['{"s":"x"}', '{"s":"2"}'])).toEqual(['{"n":2}']);
    expect(errors).toEqual([1]);
    expect(() => query.run([{ s: "x" }])).toThrow("CAST_INVALID_INPUT");
  });

  test("what is computed from parameters alone follows each binding, and fails only the rows that reach it", async () => {
    const sql = "SELECT s, if(n > 0, CAST(:count AS BIGINT) + n, 0) AS sum FROM t WHERE s IN (upper(:word), 'z') OR s LIKE :like";
    const query = await load(sql, { schema: "s STRING, n INT", parameters: { count: "7", word: "a", like: "b_" } });
    const lines = ['{"s":"A","n":0}', '{"s":"bc","n":1}', '{"s":"É","n":2}', '{"s":"?","n":3}'];
    const sums = (values) => runLines(query.bind(values), lines).map((text) => JSON.parse(text).sum);
    expect(sums({})).toEqual([0, 8]);
    expect(sums({ count: "10", word: "é", like: "%c" })).toEqual([11, 12]);
    expect(sums({ count: "x", like: null })).toEqual([0]);
    expect(() => sums({ count: "x" })).toThrow("CAST_INVALID_INPUT on line 2");
    expect(sums({ word: "\ud83d", like: "?" })).toEqual([10]);
    expect(sums({ word: "\ud83d", like: "x" })).toEqual([]);
    expect(sums({ word: "x".repeat(10_000_000), like: "A" })).toEqual([0]);
    expect(sums({})).toEqual([0, 8]);
  });

  test("text stays text", async () => {
    const text = "'); throw 1; /* \u2028 </script> ` $& ";
    expect((await load("s = :text AS same", { parameters: { text } })).evaluate({ s: text })).toEqual({ same: true });
  });
});

describe.each(COMPILERS)("$name", ({ compile }) => {
  test("a value is in neither the source, the plan nor a column's name", () => {
    const query = compile("upper(:word), :n + 1", { parameters: { word: "hunter2", n: 987654 } });
    expect(query.columns.map(({ name }) => name)).toEqual(["upper(:word)", "(:n + 1)"]);
    expect(query.source + query.explain()).not.toMatch(/hunter2|98765/i);
    expect(query.bind({ word: "other" }).source).toBe(query.source);
  });

  test("a marker may follow CASE, which is otherwise a column with a path", () => {
    const query = compile("CASE :p WHEN 1 THEN 'one' END AS word, case:p AS path", { parameters: { p: 1 } });
    expect(query.evaluate({ case: '{"p":"x"}' })).toEqual({ word: "one", path: "x" });
  });

  test("the builder takes a marker through expr", () => {
    const query = compile(select("s").where(col("s").eq(expr(":s"))), { parameters: { s: "b" } });
    expect(query.run([{ s: "a" }, { s: "b" }])).toEqual([{ s: "b" }]);
  });
});

test("a comparison with a parameter makes no string and no bigint of the column", () => {
  const sql = "SELECT 1 FROM t WHERE s = :s AND n > :n AND at >= :at AND s IN (:s, 'b') AND s LIKE :s";
  const { source } = compileAnyWay(sql, { schema: "s STRING, n BIGINT, at TIMESTAMP", parameters: { s: "a", n: 1, at: "2024" } });
  const fastLoop = source.slice(source.indexOf("function run(lines"));
  expect(fastLoop).toContain("spansEqual");
  expect(fastLoop).not.toMatch(/\btext\d|BigInt\(number/);
});

test("generated code gives the interpreter's answers for whole queries with parameters, binding after binding", () => {
  const lines = Buffer.from(fc.sample(line, { seed: 3, numRuns: 40 }).join("\n"));
  const markers = {
    "CAST(NULL AS STRING)": ":a",
    "user.name": ":b",
    "CAST(NULL AS BIGINT)": ":n",
    "user.id": ":m",
    tags: ":list",
  };
  const parameterTypes = "a STRING, b STRING, n BIGINT, m BIGINT, list ARRAY<STRING>";
  const bindings = [
    { a: "a", b: "7", n: 7, m: 2n ** 53n + 1n, list: ["a", null, "é"] },
    { a: null, b: "a,b😀", n: null, m: -1, list: null },
    { a: "", b: "\ud83d", n: 0, m: 2n ** 63n - 1n, list: ["\ude00"] },
  ];
  function outcomes(sql, backend) {
    const query = compileAnyWay(sql, { schema: SCHEMA, parameterTypes, backend });
    return bindings.map((values) => {
      const errors = [];
      const output = query.bind(values, { onRowError: ({ code, inputLine }) => errors.push([inputLine, code]) }).runBytes(lines);
      return { errors, output: Buffer.from(output).toString() };
    });
  }
  const check = (plain) => {
    const sql = plain.replace(/CAST\(NULL AS \w+\)|(?<![:.])(?:user\.\w+|\btags\b)/g, (leaf) => markers[leaf] ?? leaf);
    expect(outcomes(sql, "codegen"), sql).toEqual(outcomes(sql, "interpreted"));
  };
  fc.assert(fc.property(wholeQuery, check), { seed: 5, numRuns: Number(process.env.QUERY_RUNS ?? 60), endOnFailure: true });
});

test.each([
  ["from_json(j, :p)", "a INT"],
  ["from_json(j, :p)", "no schema at all"],
  ["from_json(j, 'a INT', map('mode', :p))", "FAILFAST"],
  ["schema_of_json(:p)", "{}"],
  ["named_struct(:p, :other)", "a"],
  ["named_struct('a', 1)[:p]", "a"],
  ["round(1.25, :p)", 1],
  ["SELECT j FROM t LIMIT :p", 3],
])("in %s only a constant can stand", (sql, p) => {
  const options = { parameters: { other: 1, p, last: 2 } };
  expect(() => compileAnyWay(sql, options)).toThrow(/^INVALID_PARAMETER_MARKER at 1:\d+: only a constant .* "p" is a parameter/);
});

test.each([
  ["1 + :p", {}, 'UNBOUND_SQL_PARAMETER at 1:5: the parameter "p" has no value'],
  [":P", { p: 1 }, "UNBOUND_SQL_PARAMETER"],
  [":constructor", { p: 1 }, "UNBOUND_SQL_PARAMETER"],
  ["?", { p: 1 }, "write :name"],
  [":p", { p: {} }, 'the parameter "p" has no type'],
  [":p", [1], "the option parameters"],
  ["size(:p)", { p: 1 }, "DATATYPE_MISMATCH"],
])("%s with %j is refused", (sql, parameters, message) => {
  expect(() => compileAnyWay(sql, { parameters })).toThrow(message);
});
