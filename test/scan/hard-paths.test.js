import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { toNdjson } from "../support/ways.js";

function outcome(sql, backend, lines) {
  const cursor = compile(sql, { backend, dialect: "spark" }).open("ndjson", "rows");
  return { rows: cursor.push(toNdjson(lines)), slowRows: cursor.counts.slowRows };
}

describe.each(["interpreted", "codegen"])("%s", (backend) => {
  const expectRows = (sql, lines, values) => {
    const { rows, slowRows } = outcome(sql, backend, lines);
    expect(rows.map(({ v }) => v)).toEqual(values);
    if (backend === "codegen") expect(slowRows).toBe(0);
  };

  test("a path that varies by row", () => {
    const lines = ["$.a.b[1]", "$.é", "$.a", "$.a.b[9]", "nonsense"].map((p) =>
      JSON.stringify({ p, a: { b: [1, "x"] }, é: 2.5 }),
    );
    const sql = "get_json_object(_raw, get_json_object(_raw, '$.p')) AS v";
    expectRows(sql, lines, ["x", "2.5", '{"b":[1,"x"]}', null, null]);
  });

  test("two wildcards in a row flatten", () => {
    const lines = ['{"a":[[1,2],[3]]}', '{"a":[["x"]]}', '{"a":[]}', '{"a":1}'];
    expectRows("get_json_object(_raw, '$.a[*][*]') AS v", lines, ["[1,2,3]", '["x"]', null, null]);
  });

  test("a row off the fast path answers each of many paths by itself", () => {
    const paths = ["$.a", "$.b.c", "$.b", "$.d[1]", "$.e"];
    const sql = paths.map((path, index) => `get_json_object(_raw, '${path}') AS v${index}`).join(", ");
    const { rows } = outcome(sql, backend, ["{'a':null,'a':2,'b':{'c':'x'},'d':[0,1.50]}", "{'a':1,'b':"]);
    expect(rows.map(Object.values)).toEqual([["2", "x", '{"c":"x"}', "1.5", null], paths.map(() => null)]);
  });
});
