import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { runLines } from "../support/ways.js";

const range = (length, item) => Array.from({ length }, (_, index) => item(index));
const generated = (sql, options) => compile(sql, { backend: "codegen", ...options });

test.each([
  ["paths", "get_json_object(_raw, '$.user.id') AS id, json_tuple(_raw, 'type', 'amount') AS (type, amount)"],
  [
    "varying",
    "json_tuple(j, 'a', name) AS (a, b), get_json_object(j, path) AS c, get_json_object(j, 'no dollar') AS d",
    "j STRING, name STRING, path STRING",
  ],
  ["to-json", "to_json(struct(id, tags, at)) AS text", "id BIGINT, tags ARRAY<STRING>, at TIMESTAMP"],
  [
    "from-json",
    "SELECT o.id, explode(o.tags) AS tag FROM (SELECT from_json(_raw, 'id INT, tags ARRAY<STRING>, paid BOOLEAN') AS o FROM t) WHERE o.id > 1",
  ],
])("the source for %s", async (name, sql, schema) => {
  const [rowLoop] = generated(sql, { schema }).source.split("\nfunction columnsToColumns");
  await expect(rowLoop).toMatchFileSnapshot(`snapshots/${name}.js`);
});

test("the source of the NDJSON loop", async () => {
  const sql = "id, upper(type) AS kind, user.id + 1 AS next, transform(tags, tag -> lower(tag)) AS tags WHERE type = 'click'";
  const { source } = generated(sql, { schema: "id BIGINT, type STRING, user STRUCT<id: BIGINT>, tags ARRAY<STRING>" });
  await expect(source.slice(source.indexOf("function ndjsonToNdjson"))).toMatchFileSnapshot("snapshots/ndjson.js");
});

test("fifty paths share one scanner", () => {
  const { source } = generated(range(50, (index) => `get_json_object(_raw, '$.k${index}')`).join(", "));
  expect(source.split("\nfunction ").map((unit) => unit.match(/createScanner/g).length)).toEqual([1, 1, 1]);
});

describe("large queries still compile to code", () => {
  const document = (size) => JSON.stringify(Object.fromEntries(range(size, (index) => [`k${index}`, index])));

  test("a select list of 2,000 columns", () => {
    const query = generated(range(2000, (index) => `CAST(get_json_object(_raw, '$.k${index}') AS INT) AS k${index}`).join(", "));
    expect(JSON.stringify(query.evaluate({ _raw: document(2000) }))).toBe(document(2000));
    expect(runLines(query, [document(2000)])).toEqual([document(2000)]);
    expect(query.source).toContain("part1()");
  });

  test("a call with 1,000 computed arguments", () => {
    const query = generated(`concat(${range(1000, (index) => `get_json_object(_raw, '$.k${index}')`)}) AS joined`);
    const rows = [document(1000), document(999)].map((_raw) => ({ _raw }));
    expect(query.run(rows)).toEqual([{ joined: range(1000, String).join("") }, { joined: null }]);
  });

  test("a struct of 5,000 fields", () => {
    const type = `STRUCT<${range(5000, (index) => `k${index}:INT`)}>`;
    const query = generated(`to_json(from_json(_raw, '${type}')) AS again, to_json(s) AS written, s`, { schema: `s ${type}` });
    const s = JSON.parse(document(5000));
    expect(query.evaluate({ _raw: document(5000), s })).toEqual({ again: document(5000), written: document(5000), s });
  });
});

describe("past the generator's limits", () => {
  // Each level uses the one below in two branches, so the code would double with each.
  const levels = range(40, (index) => `if(n > ${index}, v${index} + 1, v${index} - 1) AS v${index + 1}`);
  const sql = `SELECT v40 FROM (SELECT n + 0 AS v0, ${levels} FROM t)`;

  test("auto falls back, and says why", () => {
    const query = compile(sql, { schema: "n INT" });
    expect(query).toMatchObject({ backend: "interpreted", fallbackReason: expect.stringContaining("100000 expressions") });
    expect(query.evaluate({ n: 100 })).toEqual({ v40: 140 });
  });

  test("codegen throws", () => {
    expect(() => generated(sql, { schema: "n INT" })).toThrow("CODEGEN_UNAVAILABLE");
  });
});
