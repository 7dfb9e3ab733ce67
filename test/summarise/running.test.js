import { describe, expect, test } from "vitest";
import { avg, col, count, desc, groupBy, select } from "../../src/index.ts";
import { COMPILERS, runLines, standalone, toNdjson } from "../support/ways.js";

const schema = "kind STRING, n INT";
const SALES = [
  { kind: "view", n: 1 },
  { kind: "buy", n: 5 },
  { kind: "view", n: 2 },
];
const LINES = SALES.map((row) => JSON.stringify(row));
const BY_KIND = "kind, int(sum(n)) AS total GROUP BY kind ORDER BY total DESC";
const TOTALS = [
  { kind: "buy", total: 5 },
  { kind: "view", total: 3 },
];

async function streamed(query, text) {
  const chunks = [...Buffer.from(text)].map((byte) => Uint8Array.of(byte));
  const output = await new Response(ReadableStream.from(chunks).pipeThrough(query.stream())).text();
  return output.trim().split("\n").map(JSON.parse);
}

async function expectTotals(query) {
  expect(query.run(SALES)).toEqual(TOTALS);
  expect(query.run(SALES.values())).toEqual(TOTALS);
  expect(query.runColumns({ kind: ["view", "buy", "view"], n: [1, 5, 2] })).toEqual({ kind: ["buy", "view"], total: [5, 3] });
  expect(runLines(query, LINES).map(JSON.parse)).toEqual(TOTALS);
  expect(await streamed(query, LINES.join("\n"))).toEqual(TOTALS);
  const rows = [];
  for await (const row of query.rows(SALES)) rows.push(row);
  expect(rows).toEqual(TOTALS);
  expect(() => query.evaluate(SALES[0])).toThrow("groups or sorts a whole input");
}

describe.each(COMPILERS)("$name", ({ compile }) => {
  test("each call is one whole input", async () => {
    const query = compile(BY_KIND, { schema });
    expect([query.summarises, compile("kind LIMIT 1 OFFSET 1").summarises]).toEqual([true, false]);
    await expectTotals(query);
  });

  test("a cursor gives its rows when it finishes, and then takes no more", () => {
    const cursor = compile(BY_KIND, { schema }).open("rows", "rows");
    expect(SALES.flatMap((row) => cursor.push([row]))).toEqual([]);
    expect(cursor.finish()).toEqual(TOTALS);
    expect(cursor.counts).toMatchObject({ rowsRead: 3, rowsWritten: 2 });
    expect(cursor.finish()).toEqual([]);
    expect(() => cursor.push(SALES)).toThrow("has finished");
    expect(compile("kind").open("rows", "columns").finish()).toEqual({ kind: [] });
  });

  test("a large result comes in pieces", () => {
    const n = Array.from({ length: 20_000 }, (_, index) => index);
    const cursor = compile("n ORDER BY n DESC", { schema }).open("columns", "columns");
    cursor.push({ columns: { n } });
    const pieces = [...cursor.finishInPieces()];
    expect(pieces.length).toBeGreaterThan(1);
    expect(pieces.flatMap((piece) => piece.n)).toEqual(n.toReversed());
  });

  test("a LIMIT under a summary ends the input, and OFFSET runs on from batch to batch", async () => {
    const query = compile("SELECT int(sum(n)) AS total FROM (SELECT n FROM t LIMIT 2)", { schema });
    expect(await streamed(query, `${LINES.join("\n")}\n`)).toEqual([{ total: 6 }]);
    expect(await streamed(compile("n LIMIT 1 OFFSET 2", { schema }), LINES.join("\n"))).toEqual([{ n: 2 }]);
  });

  test("a cursor that has failed gives no partial summary", () => {
    const cursor = compile("sum(10 div (n - 5))", { schema }).open("rows", "rows");
    expect(() => cursor.push(SALES)).toThrow("DIVIDE_BY_ZERO in row 2");
    expect(() => cursor.finish()).toThrow("has failed");
  });

  test.each([
    ["kind, count(*) AS c, sum(10 div (n - 5)) AS s GROUP BY kind", [{ kind: "view", c: 2, s: -5 }]],
    [
      "SELECT kind, count(6 div (x - 5)) AS c FROM t LATERAL VIEW explode(array(0, n)) v AS x GROUP BY 1",
      [{ kind: "view", c: 4 }],
    ],
    ["SELECT x FROM t LATERAL VIEW explode(array(-n, n)) v AS x ORDER BY 12 div (5 - x) LIMIT 2", [{ x: -2 }, { x: -1 }]],
    ["concat(kind, 10 div (n - 5)) AS s ORDER BY n DESC LIMIT 1", [{ s: "view-3" }]],
  ])("with onRowError, a row that fails leaves no trace: %s", (sql, expected) => {
    const places = [];
    const onRowError = (error) => places.push(error.row ?? error.inputLine);
    const query = compile(sql, { schema, bigint: "number", onRowError });
    expect(query.run(SALES)).toEqual(expected);
    expect(runLines(query, LINES).map(JSON.parse)).toEqual(expected);
    expect(places).toEqual([2, 2]);
  });

  test("with onRowError, a group that fails is left out", () => {
    const codes = [];
    const query = compile("kind, 6 div (count(*) - 1) AS v GROUP BY kind", {
      schema,
      onRowError: ({ code }) => codes.push(code),
    });
    expect(query.run(SALES)).toEqual([{ kind: "view", v: 6n }]);
    expect(codes).toEqual(["DIVIDE_BY_ZERO"]);
  });

  test("under a LIMIT a text is built only for the rows that are left, and a number for all", () => {
    expect(compile("string(10 div (n - 5)) AS s ORDER BY n LIMIT 1", { schema }).run(SALES)).toEqual([{ s: "-2" }]);
    expect(() => compile("10 div (n - 5) AS s ORDER BY n LIMIT 1", { schema }).run(SALES)).toThrow("DIVIDE_BY_ZERO in row 2");
  });

  describe("memory", () => {
    const n = Array.from({ length: 30_000 }, (_, index) => index);
    const run = (sql) => compile(sql, { schema, memoryLimit: 100_000, onRowError() {} }).runColumns({ n });

    test.each(["DISTINCT n", "n ORDER BY n", "collect_list(n)", "count(DISTINCT n)", "mode(n)", "string_agg(n)"])(
      "%s is refused past the limit",
      (sql) => expect(() => run(sql)).toThrow(/^LIMIT_EXCEEDED.*--memory.*Spark/),
    );

    test.each([
      ["max(string(n * 1000)) AS v GROUP BY n % 2", 2],
      ["last(array(n, n)) AS v, max_by(n, n, 5)", 1],
      ["n AS v ORDER BY n DESC LIMIT 100", 100],
    ])("does not grow with the input: %s", (sql, rows) => expect(run(sql).v).toHaveLength(rows));
  });

  test("the builder groups and sorts as SQL does", () => {
    const run = (query) => compile(query, { schema, bigint: "number" }).run(SALES);
    expect(run(groupBy("kind").agg(avg("n").as("mean")).where(col("mean").gt(1)).orderBy(desc("mean")).limit(1))).toEqual([
      { kind: "buy", mean: 5 },
    ]);
    expect(run(select("*").groupBy(col("n").mod(2).as("odd")).count())).toEqual([
      { odd: 1, count: 2 },
      { odd: 0, count: 1 },
    ]);
    expect(run(select("kind").orderBy(col("n").desc()).distinct().offset(1))).toEqual([{ kind: "view" }]);
    expect(run(select("n").agg(count("*").as("rows")))).toEqual([{ rows: 3 }]);
  });

  describe("a summary goes on after its types have widened", () => {
    const EARLY = ['{"k":1,"n":2,"s":{"b":1}}', '{"k":2,"n":7,"s":{"b":2}}', '{"k":1,"n":2}'];
    const LATE = ['{"k":"x","n":0.5,"s":{"a":"new","b":1},"extra":true}', '{"k":1,"n":2.0,"s":{"b":2}}'];
    const narrow = "k BIGINT, n BIGINT, s STRUCT<b: BIGINT>";
    const wide = "k STRING, n DOUBLE, s STRUCT<a: STRING, b: BIGINT>, extra BOOLEAN";

    function widening(sql, before, after, early) {
      const earlier = compile(sql, { schema: before }).open("ndjson", "rows");
      earlier.push(toNdjson(early));
      return compile(sql, { schema: after }).open("ndjson", "rows", { after: earlier });
    }

    test.each([
      "k, count(*), sum(n), avg(n), stddev(n), min(n), first(s), max_by(s, n) GROUP BY k",
      "s, count(DISTINCT n), sum(DISTINCT n), collect_list(n), mode(n), median(n), percentile_approx(n, 0.5) GROUP BY s",
      "count(*), max(k), collect_set(s)",
      "SELECT DISTINCT * FROM t",
      "SELECT * FROM t ORDER BY n DESC",
      "SELECT n, s.* FROM t ORDER BY k DESC, n LIMIT 4",
      "s.b ORDER BY 1",
    ])("%s", (sql) => {
      const cursor = widening(sql, narrow, wide, EARLY);
      cursor.push(toNdjson(LATE));
      const whole = compile(sql, { schema: wide }).open("ndjson", "rows");
      whole.push(toNdjson([...EARLY, ...LATE]));
      expect(cursor.finish()).toEqual(whole.finish());
    });

    test("but not if two of its groups would become one", () => {
      const early = ['{"n":9007199254740992}', '{"n":9007199254740993}'];
      expect(() => widening("n, count(*) GROUP BY n", "n BIGINT", "n DOUBLE", early)).toThrow("--schema");
    });
  });
});

test("a module summarises, within the memory that it was built with", async () => {
  const { compile } = COMPILERS.at(-1);
  await expectTotals(await standalone(compile(BY_KIND, { schema })));
  const small = await standalone(compile("DISTINCT n", { schema, memoryLimit: 1000 }));
  expect(() => small.run(Array.from({ length: 1000 }, (_, n) => ({ n })))).toThrow("LIMIT_EXCEEDED");
});
