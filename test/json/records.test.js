import { describe, expect, test } from "vitest";
import { recordReader } from "../../src/runtime/json/record-reader.ts";
import { SchemaInference } from "../../src/runtime/json/schema-inference.ts";
import { parseSchema } from "../../src/syntax/ddl.ts";
import { StructType } from "../../src/types/data-type.ts";

describe("recordReader", () => {
  const read = recordReader(parseSchema("id INT, note STRING"), {});

  test.each([
    ['{"id":1,"note":{"a": 1.50}}', { fields: [1, '{"a": 1.50}'], malformed: false }],
    ['{"id":"one","note":"x"}', { fields: [null, "x"], malformed: true, column: "id" }],
    ['{"id":1,"note":"x', { fields: [null, null], malformed: true }],
    ['{"id":1,"note":[tru]}', { fields: [1, null], malformed: true }],
    ['[{"id":1}]', { fields: [null, null], malformed: true }],
    ["null", { fields: [null, null], malformed: true }],
  ])("reads %s", (line, expected) => {
    expect(read(line)).toEqual(expected);
  });

  test.each([
    ["{}", false],
    ["[]", false],
    ['[{"a":1},{}]', false],
    ["[{},null]", true],
    ["[1]", true],
    ["[{}", true],
    ["7", true],
  ])("with no fields, whether %s is malformed is %s", (line, malformed) => {
    expect(recordReader(StructType([]), {})(line)).toEqual({ fields: [], malformed });
  });
});

describe("SchemaInference", () => {
  function inferred(dialect, ...records) {
    const inference = new SchemaInference(dialect);
    for (const record of records) inference.add(record);
    return String(inference.schema());
  }

  test("merges types across records, in each dialect's order", () => {
    const records = ['{"n":1,"gone":{},"at":null}', '{"n":1.5,"list":[1],"at":{"y":1}}', '[{"list":["x"],"at":{"x":true}}]'];
    expect(inferred("spark", ...records)).toBe("struct<at:struct<x:boolean,y:bigint>,list:array<string>,n:double>");
    expect(inferred("extended", ...records)).toBe("struct<n:double,at:struct<y:bigint,x:boolean>,list:array<string>>");
  });

  test("gives a repeated key one field", () => {
    expect(inferred("spark", '{"a":1,"a":2.5}')).toBe("struct<a:double>");
  });

  test("takes nothing from a malformed record", () => {
    const inference = new SchemaInference("spark");
    expect(['{"a":1', "7", '{"b":1}'].map((record) => inference.add(record))).toEqual([false, false, true]);
    expect(String(inference.schema())).toBe("struct<b:bigint>");
  });
});
