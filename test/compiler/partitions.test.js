import { describe, expect, test } from "vitest";
import { COMPILERS, runLines, standalone, toNdjson } from "../support/ways.js";

const partitionSchema = "day INT, region STRING";

describe.each(COMPILERS)("$name", ({ compile }) => {
  const columnsOf = (sql, options) =>
    compile(sql, { partitionSchema, ...options }).columns.map(({ name, type }) => `${name} ${type}`);
  const partsOf = (sql) => compile(sql, { partitionSchema, schema: "id INT, tags ARRAY<INT>" }).parts;

  test("a cursor's partition stands in for the fields of those names, and may change between batches", () => {
    const cursor = compile("id, day + 1 AS next, upper(region) AS region, _raw LIMIT 3", { partitionSchema }).open(
      "ndjson",
      "rows",
    );
    const push = (partition, ...lines) => Object.assign(cursor, { partition }).push(toNdjson(lines));
    expect(push({ day: 1, region: "eu" }, '{"id":"a","day":9}', "broken")).toEqual([
      { id: "a", next: 2, region: "EU", _raw: '{"id":"a","day":9}' },
      { id: null, next: 2, region: "EU", _raw: "broken" },
    ]);
    expect(push({ day: 2 }, "{}", "{}")).toEqual([{ id: null, next: 3, region: null, _raw: "{}" }]);
    expect(cursor.finished).toBe(true);
  });

  test("groups and sorted rows keep the values that they came with", () => {
    const cursor = compile("day, count(*) AS n GROUP BY day ORDER BY day DESC", { partitionSchema }).open("ndjson", "rows");
    for (const day of [1, 2, 1]) Object.assign(cursor, { partition: { day } }).push(toNdjson(["{}"]));
    expect(cursor.finish()).toEqual([
      { day: 2, n: 1n },
      { day: 1, n: 2n },
    ]);
  });

  test("a value of the wrong type is refused", () => {
    const cursor = compile("day", { partitionSchema }).open("rows", "rows");
    cursor.partition = { day: "first" };
    expect(() => cursor.push([{}])).toThrow(/day/);
  });

  test("with no cursor they are null", async () => {
    const query = compile("id, day", { partitionSchema });
    for (const each of [query, await standalone(compile("id, day", { partitionSchema, backend: "codegen" }))])
      expect(runLines(each, ['{"id":"a","day":9}'])).toEqual(['{"id":"a","day":null}']);
  });

  test("they come last, and the schema has the last word on their types", () => {
    expect(columnsOf("*", { schema: "DAY STRING, id INT" })).toEqual(["id int", "DAY string", "region string"]);
    expect(columnsOf("* WHERE id IS NULL")).toEqual(["id string", "day int", "region string"]);
    const { inputColumns, parts } = compile("region, id", { partitionSchema });
    expect([inputColumns, parts.partitionColumns].map((columns) => columns.map(({ name }) => name))).toEqual([
      ["id"],
      ["region"],
    ]);
  });

  test.each([
    ["id WHERE day = 2", [2]],
    ["id WHERE day IS NULL", [null]],
    ["id WHERE NOT day IN (1, 3)", [2]],
    ["id WHERE id > 0 AND day BETWEEN 2 AND 3 AND region = 'eu'", [2, 3]],
    ["id WHERE (day = 1 AND id = 1) OR (day = 3 AND id = 3)", [1, 3]],
    ["id WHERE day = 1 OR id = 1", [1, 2, 3, null]],
    ["id WHERE day = id", [1, 2, 3, null]],
    ["id WHERE exists(array(1, 2), wanted -> wanted = day)", [1, 2]],
    ["id WHERE 6 / (day - 2) > 0", [2, 3]],
    ["SELECT id FROM (SELECT id, day * 2 AS twice FROM t) WHERE twice = 6", [3]],
    ["SELECT tag FROM t LATERAL VIEW explode(tags) v AS tag WHERE tag > 0 AND day = 1", [1]],
    ["SELECT id FROM (SELECT * FROM t WHERE day < 3 LIMIT 5) WHERE day = 2", [1, 2]],
    ["SELECT id FROM (SELECT * FROM t OFFSET 5) WHERE day = 2", [1, 2, 3, null]],
  ])("%s wants only some days", (sql, days) => {
    const { wants } = partsOf(sql);
    expect([1, 2, 3, null].filter((day) => wants({ day, region: "eu" }, 0n))).toEqual(days);
  });

  test("the files that are wanted follow the parameters", () => {
    const query = compile("id WHERE day > :least", { partitionSchema, parameters: { least: 1 } });
    const daysOf = ({ parts }) => [1, 2, 3].filter((day) => parts.wants({ day }, 0n));
    expect([query, query.bind({ least: 2 })].map(daysOf)).toEqual([[2, 3], [3]]);
  });

  test("each part of an input may have its own series of chance", () => {
    const draw = (seed, seedOffset) => compile(`uuid(${seed}) AS id`, { seedOffset }).evaluate({}).id;
    expect(draw(7, 2)).toBe(draw(9));
    expect(draw(7, 2)).not.toBe(draw(7));
    expect(() => draw(7, 0.5)).toThrow(/seedOffset/);
  });

  test("copies names the input columns that are only passed on", () => {
    const { copies } = partsOf("SELECT renamed, renamed + 1, tags, day FROM (SELECT *, id AS renamed FROM t)");
    expect(copies).toEqual(["id", undefined, "tags", undefined]);
  });
});
