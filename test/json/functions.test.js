// What Spark's recorded answers cannot show: warnings, messages, generated source and the extended dialect.
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { COMPILERS } from "../support/ways.js";

describe.each(COMPILERS)("$name", ({ compile }) => {
  test.each([
    ['{"u":{"id":1}}', "1"],
    ['{"u":{"id":1},"u.id":2}', "2"],
    ['{"u":{"id":1},"u.id":null}', null],
    ['{"u":[{"id":1}]}', null],
    ['{"u":{"id":1},', null],
  ])("a dotted name in json_tuple, constant or varying, reads %s as %s", (j, expected) => {
    expect(compile("json_tuple(j, 'u.id')").evaluate({ j })).toEqual({ c0: expected });
    expect(compile("json_tuple(j, name)").evaluate({ j, name: "u.id" })).toEqual({ c0: expected });
  });

  test("one json_tuple's varying name does not leak into another's null name", () => {
    const query = compile(
      "SELECT a, b FROM t LATERAL VIEW json_tuple(j, name) x AS a LATERAL VIEW json_tuple(j, CAST(NULL AS STRING)) y AS b",
    );
    const rows = ["k", null].map((name) => ({ j: "{'k':1}", name }));
    expect(query.run(rows)).toEqual([
      { a: "1", b: null },
      { a: null, b: null },
    ]);
  });

  test("more varying paths than the cache holds stay right", () => {
    const j = JSON.stringify(Array.from({ length: 600 }, (_, index) => index));
    const indexes = Array.from({ length: 1200 }, (_, row) => row % 600);
    const rows = compile("get_json_object(j, path) AS v").run(indexes.map((index) => ({ j, path: `$[${index}]` })));
    expect(rows.map(({ v }) => Number(v))).toEqual(indexes);
  });

  test("FAILFAST names the row, the field and the type", () => {
    const query = compile("from_json(j, 'user STRUCT<age: INT>', map('mode', 'FAILFAST'))");
    expect(() => query.run([{ j: "{}" }, { j: '{"user":{"age":"old"}}' }])).toThrow(
      /in row 2: .* the field "user" does not fit int/,
    );
  });
});

test.each([
  ["get_json_object(j, '0')", /a shell turns "\$\[0\]" into 0/],
  ["get_json_object(j, '$.a[')", /always null/],
  ["json_extract(j, '$.*')", /json_extract is always null .* wildcard over keys/],
  ["from_json(j, 'a INT', map('mode', 'STRICT'))", /runs as PERMISSIVE/],
  ["from_json(j, 'a DATE', map('dateFormat', 'bad'))", /pattern "bad"/],
])("%s gives a warning", (sql, warning) => {
  expect(compile(sql).warnings).toEqual([expect.stringMatching(warning)]);
});

test("singleVariantColumn is refused by name where the first field is no VARIANT", () => {
  expect(() => compile("from_json(j, 'a INT', map('singleVariantColumn', 'a'))")).toThrow(
    /UNSUPPORTED_FEATURE.*singleVariantColumn/,
  );
});

describe("generated source", () => {
  const sourceOf = (sql) => compile(sql, { backend: "codegen", optimize: false }).source;

  test("holds a constant path as steps, and no trace of a malformed one", () => {
    expect(sourceOf("get_json_object(j, concat('$.user', '[2]')) AS v")).toMatch(/pathEvaluator\(\["user", 2\]\)/);
    expect(sourceOf("get_json_object(j, 'user') AS v")).not.toMatch(/Evaluator|user/);
  });

  test("makes json_tuple's names once, and fills in only those that vary", () => {
    const source = sourceOf("json_tuple(j, 'a', name, CAST(NULL AS STRING))");
    expect(source).toContain('const names1 = ["a", undefined, null];');
    expect(new Set(source.match(/names1\[\d\] =/g))).toEqual(new Set(["names1[1] ="]));
  });
});
