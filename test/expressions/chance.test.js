import { describe, expect, test } from "vitest";
import { COMPILERS, runLines, standalone } from "../support/ways.js";

const DRAWS = ["rand()", "randn()", "uuid()", "string(shuffle(sequence(1, 30)))"];
const LINES = Array.from({ length: 20 }, () => '{"tags":["a","b","c"]}');
const schema = "tags ARRAY<STRING>";

const valuesOf = (query) => runLines(query, LINES).map((line) => Object.values(JSON.parse(line)));
const distinct = (values) => new Set(values.flat(2)).size;

describe.each(COMPILERS)("$name", ({ compile }) => {
  describe.each(DRAWS)("%s", (draw) => {
    const run = (sql) => valuesOf(compile(sql, { schema }));

    test("is drawn anew for each row, each mention and each element", () => {
      expect(distinct(run(`string(${draw}) AS a, string(${draw}) AS b`))).toBe(2 * LINES.length);
      expect(distinct(run(`transform(tags, tag -> ${draw}) AS a`))).toBe(3 * LINES.length);
      expect(distinct(run(`SELECT ${draw} AS a FROM t LATERAL VIEW explode(tags) v AS tag`))).toBe(3 * LINES.length);
    });

    test("is drawn once where it has a name", () => {
      const rows = run(`SELECT d, d AS again, transform(tags, tag -> d) AS each FROM (SELECT tags, ${draw} AS d FROM t)`);
      expect(rows.map(distinct)).toEqual(LINES.map(() => 1));
      expect(distinct(rows)).toBe(LINES.length);
      const exploded = run(`SELECT d FROM (SELECT tags, ${draw} AS d FROM t) LATERAL VIEW explode(tags) v AS tag`);
      expect([exploded.length, distinct(exploded)]).toEqual([3 * LINES.length, LINES.length]);
    });

    test("is drawn once by a function that reads its argument twice", () => {
      const rows = run(
        `SELECT a[0] AS first, array_join(a, '') AS joined FROM (SELECT transform(array(1), x -> string(${draw})) AS a FROM t)`,
      );
      expect(rows.map(distinct)).toEqual(LINES.map(() => 1));
    });
  });

  test("a seed gives what Spark gave", () => {
    const id = "1ced31d7-59ef-4bbc-aaf6-d506ef49e4d2";
    const row = compile("uuid(1) AS a, uuid(1) AS b, shuffle(array(1, 2, 3, 4, 5), 3) AS c").evaluate({});
    expect(row).toEqual({ a: id, b: id, c: [4, 1, 3, 5, 2] });
  });

  test("the row that a filter keeps is the one that is written", () => {
    const kept = valuesOf(
      compile("SELECT d FROM (SELECT rand() AS d FROM t LATERAL VIEW explode(sequence(1, 9)) v AS n) WHERE d < 0.5"),
    ).flat();
    expect(kept.length).toBeGreaterThan(0);
    expect(kept.filter((value) => value >= 0.5)).toEqual([]);
  });
});

test("no draw is written into a module", async () => {
  const query = COMPILERS.at(-1).compile(DRAWS.map((draw, index) => `${draw} AS c${index}`).join());
  const module = await standalone(query);
  expect(distinct([...valuesOf(module), ...valuesOf(module), ...valuesOf(query)])).toBe(3 * DRAWS.length * LINES.length);
});
