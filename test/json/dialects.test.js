import { describe, expect, test } from "vitest";
import fromJson from "../../tools/spark/questions/from_json.mjs";
import getJsonObject from "../../tools/spark/questions/get_json_object.mjs";
import jsonArrayLength from "../../tools/spark/questions/json_array_length.mjs";
import jsonObjectKeys from "../../tools/spark/questions/json_object_keys.mjs";
import { DocumentWriter, documentTable } from "../../tools/spark/questions/parts/documents.mjs";
import { Random, sqlString } from "../../tools/spark/random.mjs";
import { COMPILERS } from "../support/ways.js";

describe.each(COMPILERS)("the dialects differ only as listed: $name", ({ compile }) => {
  /** A row's result or error class in each dialect. */
  function inBoth(sql, options) {
    const queries = ["spark", "extended"].map((dialect) => compile(sql, { timestamp: "string", ...options, dialect }));
    return (row) =>
      queries.map((query) => {
        try {
          return query.evaluate(row);
        } catch (error) {
          return error.code;
        }
      });
  }

  const rowsOf = (random, write) => documentTable(random, write, 400).rows.map(([_raw]) => ({ _raw }));

  test.each([
    ["get_json_object", getJsonObject],
    ["from_json", fromJson],
    ["json_object_keys", jsonObjectKeys],
    ["json_array_length", jsonArrayLength],
  ])("%s agrees, but for the path $", (_, question) => {
    const random = new Random(1);
    const questions = random.list(25, 25, () => question(random));
    const comparable = questions.filter(({ sql, table }) => table.schema === "_raw STRING" && !/'\$\s*'/.test(sql));
    expect(comparable.length).toBeGreaterThan(5);
    for (const { sql, table, options } of comparable) {
      const evaluate = inBoth(sql, options);
      for (const [_raw] of table.rows) {
        const [spark, extended] = evaluate({ _raw });
        expect(extended, `${sql} on ${_raw}`).toEqual(spark);
      }
    }
  });

  test("the path $, constant or not, gives the text unchanged wherever Spark has an answer", () => {
    const evaluate = inBoth("get_json_object(_raw, '$') AS constant, get_json_object(_raw, path) AS varying");
    for (const { _raw } of rowsOf(new Random(2))) {
      const [spark, extended] = evaluate({ _raw, path: "$" });
      const expected = spark.constant === null ? null : _raw;
      expect(extended).toEqual({ constant: expected, varying: expected });
    }
  });

  test("json_tuple follows a dotted name only if it is not a key", () => {
    const evaluate = inBoth(
      "json_tuple(_raw, 'a', 'a.b'), json_object_keys(_raw) AS keys, get_json_object(_raw, '$.a.b') AS nested",
    );
    let followed = 0;
    const random = new Random(3);
    const write = (writer) => writer.object(random.list(1, 3, () => [random.pick(["a", "a", "a.b"]), writer.container(2)]));
    for (const row of rowsOf(random, write)) {
      const [spark, extended] = evaluate(row);
      const isPath = spark.keys?.includes("a.b") === false && spark.c0 !== null;
      if (isPath && spark.nested !== null) followed++;
      expect(extended, row._raw).toEqual({ ...spark, c1: isPath ? spark.nested : spark.c1 });
    }
    expect(followed).toBeGreaterThan(3);
  });

  test("schema_of_json gives the same types, which from_json reads back", () => {
    const writer = new DocumentWriter(new Random(4), 0);
    const words = (type) =>
      type
        .toLowerCase()
        .replaceAll(/([:,]) /g, "$1")
        .split(/[<>,]/)
        .filter(Boolean)
        .sort();
    for (let count = 0; count < 50; count++) {
      const sample = sqlString(`[${writer.container(3)}]`);
      const [spark, extended] = inBoth(`schema_of_json(${sample}) AS type, from_json('[]', schema_of_json(${sample})) AS empty`)(
        {},
      );
      expect(words(extended.type)).toEqual(words(spark.type));
      expect(extended.empty).toEqual([]);
    }
  });
});
