import fc from "fast-check";
import { expect, test } from "vitest";
import { parseSchema, parseTypeOrSchema, toDdl, typeSql } from "../../src/syntax/ddl.ts";
import { ArrayType, DecimalType, MapType, StringType, StructField, StructType } from "../../src/types/data-type.ts";

const scalar = fc.oneof(
  fc.constantFrom(
    ..."VOID BOOLEAN TINYINT SMALLINT INT BIGINT FLOAT DOUBLE BINARY DATE TIMESTAMP TIMESTAMP_NTZ"
      .split(" ")
      .map((name) => parseTypeOrSchema(name)),
  ),
  fc.constantFrom("UTF8_BINARY", "UTF8_LCASE_RTRIM", "UNICODE_CI_AI", "sr_Cyrl_SRB").map((name) => StringType(name)),
  fc.integer({ min: 0, max: 38 }).map((scale) => DecimalType(38, scale)),
);
const name = fc.oneof(
  fc.string({ unit: "grapheme" }),
  fc.constantFrom("string", "timestamp", "a`b", "a.b", "1e2", "*/", "--", "r"),
);
const { struct } = fc.letrec((tie) => ({
  type: fc.oneof({ maxDepth: 3 }, scalar, tie("array"), tie("map"), tie("struct")),
  array: tie("type").map((element) => ArrayType(element)),
  map: fc.tuple(tie("type"), tie("type")).map(([key, value]) => MapType(key, value)),
  struct: fc
    .array(fc.tuple(name, tie("type"), fc.boolean()), { maxLength: 3 })
    .map((fields) => StructType(fields.map((field) => StructField(...field)))),
}));

test("any schema reads back from its DDL and from its SQL type", () => {
  const readsBack = fc.property(struct, (schema) => {
    expect(parseSchema(toDdl(schema))).toEqual(schema);
    expect(parseTypeOrSchema(typeSql(schema))).toEqual(schema);
  });
  fc.assert(readsBack, { seed: 1, numRuns: 300 });
});

test("an input's schema takes colons and VARCHAR, which from_json refuses", () => {
  expect(String(parseSchema("a: INT, b VARCHAR(3)"))).toBe("struct<a:int,b:string>");
  expect(() => parseTypeOrSchema("a: INT")).toThrow("only inside STRUCT");
  expect(() => parseTypeOrSchema("b VARCHAR(3)")).toThrow("UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING");
});

test("an input's schema must be a struct", () => {
  expect(() => parseSchema("ARRAY<INT>")).toThrow("INVALID_SCHEMA.NON_STRUCT_TYPE");
});

test("an error says where in the schema it lies", () => {
  expect(() => parseSchema("a INT, b STRNG")).toThrow('at character 10 of the schema "a INT, b STRNG"');
});
