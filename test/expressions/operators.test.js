import { describe, expect, test } from "vitest";
import { compile as compileByDefault } from "../../src/index.ts";
import { COMPILERS } from "../support/ways.js";

describe.each(COMPILERS)("$name", ({ compile }) => {
  test.each([
    ["'a' COLLATE UTF8_LCASE = 'A'", "collation UTF8_LCASE"],
    ["'a' IN ('A' COLLATE UNICODE_CI)", "collation UNICODE_CI"],
    ["array('a' COLLATE UTF8_LCASE) < array('b')", "collation UTF8_LCASE"],
  ])("%s is refused by name", (sql, feature) => {
    expect(() => compile(sql)).toThrow(new RegExp(`^UNSUPPORTED_FEATURE.*${feature}`));
  });

  test.each([
    ["CAST('12x' AS BIGINT)", '"12x" is not a valid bigint'],
    ["CAST(300 AS TINYINT)", "300 does not fit in tinyint"],
    ["CAST(123.45 AS DECIMAL(3,1))", "123.45 does not fit in decimal(3,1)"],
    ["9223372036854775807 + 1", "9223372036854775808 does not fit in bigint"],
    ["try_cast(map(3000000000, 1) AS MAP<INT, INT>)", "3000000000 does not fit in int"],
  ])("the error of %s names the value", (sql, reason) => {
    expect(() => compile(sql).run([{}])).toThrow(reason);
  });

  test.each([
    ["sequence(now(), now() + INTERVAL 100 YEARS, INTERVAL 1 SECOND)", "LIMIT_EXCEEDED"],
    ["sequence(TIMESTAMP '2020-02-01', TIMESTAMP '2020-03-01', make_interval(0, -1, 0, 29))", "does not lead"],
  ])("%s is refused", (sql, reason) => {
    expect(() => compile(sql).run([{}])).toThrow(reason);
  });

  test("a cast reads a million digits or spaces without stalling", () => {
    const query = compile("try_cast(s AS BIGINT) AS a, try_cast(s AS FLOAT) AS b, try_cast(s AS DECIMAL(3,2)) AS c");
    const many = (character) => character.repeat(1e6);
    const texts = [many("9"), `${many("0")}7`, `0.${many("9")}`, `${many("9")}x`, `1${many(" ")}1`, `0x${many("f")}p-4000000`];
    expect(query.run(texts.map((s) => ({ s }))).map(Object.values)).toEqual([
      [null, Number.POSITIVE_INFINITY, null],
      [7n, 7, "7.00"],
      [null, 1, "1.00"],
      [null, null, null],
      [null, null, null],
      [null, 1, null],
    ]);
  });
});

test("a standalone module carries only the casts that it uses", () => {
  const module = compileByDefault("CAST(s AS INT)").toModule();
  expect(module).toContain("stringToInteger");
  expect(module).not.toMatch(/stringToDecimal|stringToBoolean|textToTimestamp/);
});
