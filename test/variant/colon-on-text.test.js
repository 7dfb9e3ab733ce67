import { describe, expect, test } from "vitest";
import { COMPILERS, runLines } from "../support/ways.js";

const DOCUMENT = JSON.stringify({
  owner: "Ida",
  "Post Code": "0150",
  "a.b": 1,
  none: null,
  Été: 2,
  shop: { bike: { price: 19.95 }, books: [{}, { isbn: "x" }, { ISBN: null }], bins: [[1, { k: "y" }], [], [3]], none: [] },
});

describe.each(COMPILERS)("$name", ({ compile }) => {
  test.each([
    ["owner", "Ida"],
    ["OWNER", "Ida"],
    ["['owner']", "Ida"],
    ["['OWNER']", null],
    ["`post code`", "0150"],
    ["`a.b`", "1"],
    ["`éTÉ`", "2"],
    ["none", null],
    ["SHOP.Bike", '{"price":19.95}'],
    ["shop['bike'].price::DOUBLE", 19.95],
    ["shop:bike:price", "19.95"],
    ["shop.books[1].isbn", "x"],
    ["shop.books[7]", null],
    ["shop.books[*].isbn", '[null,"x",null]'],
    ["shop.bins[*]", '[[1,{"k":"y"}],[],[3]]'],
    ["shop.bins[*][0]", "[1,null,3]"],
    ["shop.bins[2][*]", "[3]"],
    ["shop.bins[*][*]", '[1,{"k":"y"},3]'],
    ["shop.none[*]", "[]"],
    ["shop[*]", null],
    ["owner.name", null],
  ])(":%s", (path, value) => {
    const query = compile(`_raw:${path} AS v`);
    expect(query.evaluate({ _raw: DOCUMENT })).toEqual({ v: value });
    expect(runLines(query, [DOCUMENT]).map(JSON.parse)).toEqual([{ v: value }]);
  });

  test("a null element and malformed JSON are NULL", () => {
    const rows = ["[null]", "[1", "", null, "[1]"].map((j) => ({ j }));
    expect(compile("j:[0] AS v").run(rows)).toEqual([null, null, null, null, "1"].map((v) => ({ v })));
  });

  test("two keys that differ only in case are an error, unless brackets choose", () => {
    const j = '{"id":1,"ID":2}';
    expect(() => compile("j:id").evaluate({ j })).toThrow(/AMBIGUOUS_REFERENCE_TO_FIELDS.*"id" and "ID".*brackets/);
    expect(compile("j:['ID']").evaluate({ j })).toEqual({ ID: "2" });
  });

  test("a column is named after the last key", () => {
    const { columns } = compile("j:a.b[0], j:['c d']::INT, j:[0], upper(j:e), struct(j:f) AS s");
    expect(columns.map(({ name }) => name)).toEqual(["b", "c d", "j:[0]", "upper(j:e)", "s"]);
    expect(String(columns[4].type)).toBe("struct<f:string>");
  });

  test("that name is an alias, which hides no column of an input without a schema", () => {
    const row = { j: '{"id":1}', id: "2" };
    expect(compile("j:id::INT, id + 1 AS next", { schema: "j STRING" }).evaluate(row)).toEqual({ id: 1, next: 2 });
    expect(compile("j:id::INT, id AS own").evaluate(row)).toEqual({ id: 1, own: "2" });
    expect(compile("SELECT j:id, count(*) AS n GROUP BY id ORDER BY id").run([row, row])).toEqual([{ id: "1", n: 2n }]);
  });

  test("the spark dialect refuses it, and says what to write", () => {
    expect(() => compile("j:a", { dialect: "spark" })).toThrow(/COLUMN_IS_NOT_VARIANT_TYPE.*parse_json/);
  });
});
