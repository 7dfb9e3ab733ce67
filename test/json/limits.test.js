import { describe, expect, test } from "vitest";
import { COMPILERS } from "../support/ways.js";

const nested = (depth) => `${'{"a":'.repeat(depth)}1${"}".repeat(depth)}`;

describe.each(COMPILERS)("$name", ({ compile }) => {
  const value = (sql, j) => compile(`${sql} AS v`, { dialect: "spark" }).evaluate({ j }).v;

  test("reads 1,000 levels and no more", () => {
    const path = `'$${".a".repeat(1000)}'`;
    expect(value(`get_json_object(j, ${path})`, nested(1000))).toBe("1");
    expect(value("get_json_object(j, '$')", nested(1000))).toBe(nested(1000));
    expect(value("from_json(j, 'a STRING').a", nested(1000))).toBe(nested(999));
    expect(value(`get_json_object(j, '$${"[*]".repeat(1000)}')`, `${"[".repeat(1000)}1${"]".repeat(1000)}`)).toContain("[1]");
    expect(value("json_object_keys(j)", nested(1001))).toBe(null);
    expect(value("json_array_length(j)", "[".repeat(1_000_000))).toBe(null);
  });

  test("infers 1,000 levels and refuses more", () => {
    expect(value(`schema_of_json('[${nested(999)},${nested(998)}]')`)).toMatch(/^ARRAY<(STRUCT<a: ){998}STRING>{999}$/);
    expect(() => value(`schema_of_json('${nested(1001)}')`)).toThrow(/MALFORMED_JSON/);
    expect(() => value(`schema_of_json('${nested(50_000)}', map('maxNestingDepth', '99999'))`)).toThrow(/LIMIT_EXCEEDED/);
  });

  test("limits keys to 50,000 characters", () => {
    const withKey = (length) => `{"${"k".repeat(length)}":0,"n":1}`;
    expect(value("get_json_object(j, '$.n')", withKey(50_000))).toBe("1");
    expect(value("get_json_object(j, '$.n')", withKey(50_001))).toBe(null);
  });

  test("limits a string only if it is read", () => {
    const withString = (length) => `{"s":"${"x".repeat(length)}","n":1}`;
    expect(value("get_json_object(j, '$.s')", withString(20_000_000)).length).toBe(20_000_000);
    expect(value("get_json_object(j, '$.s')", withString(20_000_001))).toBe(null);
    expect(value("get_json_object(j, '$.n')", withString(20_000_001))).toBe("1");
  });
});
