import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { readCases } from "../../tools/spark/case-files.mjs";
import { COMPILERS } from "../support/ways.js";

const namesOf = (columns) => columns.map(({ name }) => name);

// The harness for recorded answers compares only plain names.
test("unaliased columns have Spark's names", () => {
  const cases = readCases(fileURLToPath(new URL("../spark/cases/syntax.jsonl", import.meta.url)));
  for (const { sql, table, columns } of cases.filter((recorded) => recorded.columns)) {
    const names = columns.map(([name]) => name);
    const query = COMPILERS[0].compile(sql, { dialect: "spark", schema: table?.schema });
    if (new Set(names).size === names.length) expect(namesOf(query.columns), sql).toEqual(names);
  }
});

describe.each(COMPILERS)("$name", ({ compile }) => {
  describe("with no schema", () => {
    test("each column that is named is a string, in its first spelling", () => {
      const query = compile("SELECT e.Id, ID AS again, upper(name) AS name FROM events e");
      expect(query.inputColumns.map(({ name, type }) => `${name} ${type}`)).toEqual(["Id string", "name string"]);
      expect(query.evaluate({ Id: "1", name: "a" })).toEqual({ Id: "1", again: "1", name: "A" });
    });

    test("* stands for the columns that are named anywhere, but not for _raw", () => {
      expect(namesOf(compile("SELECT *, a || _raw AS c FROM t WHERE b = ''").columns)).toEqual(["b", "a", "c"]);
      expect(compile("to_json(struct(*)) AS j, a").evaluate({ a: "1", b: "2" })).toEqual({ j: '{"a":"1"}', a: "1" });
      expect(compile("*").warnings).toHaveLength(1);
    });

    test("a name reaches the input through *, and through nothing else", () => {
      expect(compile("SELECT u.a FROM (SELECT * FROM t) u").evaluate({ a: "1" })).toEqual({ a: "1" });
      expect(() => compile("SELECT a FROM (SELECT b FROM t)")).toThrow("UNRESOLVED_COLUMN");
      expect(() => compile("SELECT a FROM (SELECT * EXCEPT (a) FROM t)")).toThrow("UNRESOLVED_COLUMN");
    });

    test("an earlier alias wins over a new column, but not over one that is named already", () => {
      expect(compile("upper(a) AS b, b || '!' AS c").evaluate({ a: "x", b: "y" })).toEqual({ b: "X", c: "X!" });
      expect(compile("upper(a) AS a, a || '!' AS c").evaluate({ a: "x" })).toEqual({ a: "X", c: "x!" });
    });
  });

  test("_raw is always a column, and openSchema makes any other name one", () => {
    const schema = "id INT";
    expect(compile("*, _raw AS line", { schema }).evaluate({ id: 1, _raw: "x" })).toEqual({ id: 1, line: "x" });
    expect(compile("*, tag AS t", { schema, openSchema: true }).evaluate({ id: 1, tag: "x" })).toEqual({ id: 1, t: "x" });
    expect(() => compile("tag", { schema })).toThrow("UNRESOLVED_COLUMN");
  });

  test("a column that no output depends on is not read", () => {
    const query = compile("SELECT a FROM (SELECT *, b + 1 AS c FROM t)", { schema: "a INT, b INT" });
    expect(namesOf(query.inputColumns)).toEqual(["a"]);
  });

  test("a repeated name gets a number", () => {
    expect(namesOf(compile("a, a, b AS a_1, a").columns)).toEqual(["a", "a_2", "a_1", "a_3"]);
  });

  test("a subquery's column is computed only where it is needed", () => {
    const query = compile("SELECT if(s = 'x', 0, n) AS n FROM (SELECT s, CAST(s AS INT) AS n FROM t)");
    expect(query.run([{ s: "x" }, { s: "2" }])).toEqual([{ n: 0 }, { n: 2 }]);
  });

  test("a bare select list takes WHERE and LIMIT, and may begin with a keyword that is a column", () => {
    const rows = ["a", "b", "c"].map((from) => ({ from, to: "z" }));
    expect(compile("from, to WHERE from > 'a' LIMIT 1;").run(rows)).toEqual([{ from: "b", to: "z" }]);
    expect(compile("values, table, with").evaluate({ values: "1" })).toEqual({ values: "1", table: null, with: null });
  });

  test.each([
    ['ROW(1, "a", 2, "b")', '{"a":1,"b":2}'],
    ['ROW("x", "a", "y")', '{"a":"x","col2":"y"}'],
    ["ROW(1, 'a', 2 AS b)", '{"col1":1,"col2":"a","b":2}'],
    ["ARRAY[ARRAY[1], ARRAY[]]", "[[1],[]]"],
    ["MAP(ARRAY['a', 'b'], ARRAY[1, 2])", '{"a":1,"b":2}'],
  ])("only the extended dialect has %s", (sql, json) => {
    expect(compile(`to_json(${sql}) AS j`).evaluate({})).toEqual({ j: json });
    expect(() => compile(`to_json(${sql})`, { dialect: "spark" })).toThrow(/UNRESOLVED_ROUTINE|PARSE_SYNTAX_ERROR/);
  });

  test("map(array(…), array(…)) has one entry in the extended dialect too", () => {
    expect(String(compile("map(array(1), array(2))").columns[0].type)).toBe("map<array<int>,array<int>>");
  });
});
