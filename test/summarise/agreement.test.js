import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { Random } from "../../tools/spark/random.mjs";
import { COMPILERS, runLines, toNdjson } from "../support/ways.js";
import { asLine, randomQuery, randomRows, SCHEMA } from "./rows.js";

const RUNS = Number(process.env.QUERY_RUNS ?? 50);
const TABLES = [randomRows(1, 200, 6), randomRows(2, 200, 150), []].map((rows) => ({ rows, lines: rows.map(asLine) }));

/** Cuts the lines anywhere, and sends some stretches through a cursor of their own, as a thread does. */
function inParts(query, lines, random, longest = 80) {
  const [main, other] = [0, 1].map(() => query.open("ndjson", "rows"));
  for (let start = 0, end = 0; start < lines.length; start = end) {
    end += random.integer(1, longest);
    const batch = toNdjson(lines.slice(start, end));
    if (random.chance(0.3)) expect(main.push(batch)).toEqual([]);
    else main.merge(structuredClone(other.pushApart(batch)));
  }
  return main.finish();
}

test.each(Array.from({ length: RUNS }, (_, seed) => [randomQuery(new Random(seed)), seed]))("%s", (sql, seed) => {
  const random = new Random(seed);
  const { rows, lines } = TABLES[seed % 10 === 0 ? 2 : seed % 2];
  const [oracle, ...others] = COMPILERS.map((way) => way.compile(sql, { schema: SCHEMA }));
  const [expected, expectedLines] = [oracle.run(rows), runLines(oracle, lines)];
  for (const query of others) {
    expect(query.run(rows)).toEqual(expected);
    expect(runLines(query, lines)).toEqual(expectedLines);
    expect(inParts(query, lines, random)).toEqual(expected);
  }
});

test("so many groups that rows wait for them give the interpreter's result", () => {
  const rows = randomRows(4, 14_000, 1000);
  const sql = `SELECT id % 9000 AS k, count(big), sum(x), sum(money), min(text), max(x), first(tags), last(user), max_by(text, big),
    collect_list(kind), count(DISTINCT kind), median(DISTINCT x), mode(ok), bit_xor(big) FROM t GROUP BY 1`;
  const expected = compile(sql, { schema: SCHEMA, backend: "interpreted" }).run(rows);
  const query = compile(sql, { schema: SCHEMA, backend: "codegen" });
  expect(expected).toHaveLength(9000);
  expect(isDeepStrictEqual(inParts(query, rows.map(asLine), new Random(4), 1500), expected)).toBe(true);
});

test("a tally of different values is right when both span many queues", () => {
  const n = Array.from({ length: 30_001 }, (_, index) => (index * 7919) % 10_001);
  const query = compile("median(DISTINCT n) AS v", { schema: "n INT", backend: "codegen" });
  expect(query.runColumns({ n }).v).toEqual([5000]);
});

describe.each(["interpreted", "codegen"])("beside plain JavaScript, %s", (backend) => {
  const rows = randomRows(3, 6000, 1000);
  const run = (sql) => compile(sql, { schema: SCHEMA, backend }).run(rows);
  const present = rows.filter(({ text }) => text !== null);

  test("groups come in the order first seen, and doubles are added in the order of their rows", () => {
    const groups = new Map();
    for (const { text, x } of rows) {
      const { n, total } = groups.get(text) ?? { n: 0n, total: null };
      groups.set(text, { text, n: n + 1n, total: x === null ? total : (total ?? 0) + x });
    }
    expect(run("text, count(*) AS n, sum(x) AS total GROUP BY text")).toEqual([...groups.values()]);
  });

  test("a sort is stable, and goes by UTF-8", () => {
    const keyed = present.map(({ id, text }) => ({ id, bytes: Buffer.from(text) }));
    const sorted = keyed.sort((a, b) => Buffer.compare(b.bytes, a.bytes)).map(({ id }) => ({ id }));
    expect(run("id WHERE text IS NOT NULL ORDER BY text DESC")).toEqual(sorted);
    expect(run("id ORDER BY text DESC LIMIT 700 OFFSET 50")).toEqual(sorted.slice(50, 750));
  });
});

describe.each(COMPILERS)("$name", ({ compile }) => {
  test("half a surrogate pair is a key of its own, and comes back whole", () => {
    const rows = ["\ud83d", "a\ude80\ufffd", "\ud83e", "\ud83d"].map((text) => ({ text }));
    expect(compile("DISTINCT text").run(rows)).toEqual(rows.slice(0, 3));
  });

  test("keys of megabytes sort, however long their common start", () => {
    const start = "x".repeat(200_000);
    const rows = Array.from({ length: 40 }, (_, id) => ({ id: `${id}`, text: `${start}${99 - id}` }));
    expect(compile("id ORDER BY text").run(rows)).toEqual(rows.map(({ id }) => ({ id })).reverse());
  });

  test("a variant and an interval pass through a sort", () => {
    const values = "parse_json(j) AS v, if(length(j) > 0, INTERVAL '2' DAY, NULL) AS i";
    const sql = `SELECT to_json(v) AS j, string(i) AS i FROM (SELECT ${values} FROM t ORDER BY length(j))`;
    const texts = ["null", "1.5", '["null"]', '{"a":[1,true,null,"é"],"b":{"c":12345678901234567890}}'];
    const rows = texts.map((j) => ({ j }));
    expect(compile(sql).run(rows.toReversed())).toEqual([1, 0, 2, 3].map((at) => ({ j: texts[at], i: "INTERVAL '2' DAY" })));
  });
});

test("the approximate aggregates stay within their bounds, in memory that the exact ones outgrow", () => {
  const count = 400_000;
  const n = Array.from({ length: count }, (_, index) => (index * 7919) % count);
  const run = (sql, memoryLimit) => compile(`${sql} AS v`, { schema: "n INT", memoryLimit }).runColumns({ n }).v[0];
  expect(Math.abs(Number(run("approx_count_distinct(n)", 8e6)) / count - 1)).toBeLessThan(0.015);
  expect(run("approx_count_distinct(n % 100000)", 8e6)).toBe(100_000n);
  expect(Math.abs(run("percentile_approx(n, 0.9, 100)", 1e6) / count - 0.9)).toBeLessThan(0.01);
  for (const sql of ["count(DISTINCT n)", "median(n)"]) expect(() => run(sql, 8e6)).toThrow("LIMIT_EXCEEDED");
});

test("a percentile is that of the plainly sorted values, each as often as it came", () => {
  const x = randomRows(5, 2001, 400).map((row) => row.x ?? 0);
  const sorted = Array.from(Float64Array.from(x).sort());
  const eighths = Array.from({ length: 9 }, (_, index) => index / 8);
  const sql = `percentile(x, array(${eighths})) AS up, percentile_cont(0.125) WITHIN GROUP (ORDER BY x DESC) AS down`;
  expect(compile(sql, { schema: "x DOUBLE" }).runColumns({ x })).toEqual({
    up: [eighths.map((fraction) => sorted[2000 * fraction])],
    down: [sorted[1750]],
  });
});
