import { describe, expect, test } from "vitest";
import { ArrayType, col, compile, IntegerType, StructField, StructType, select } from "../../src/index.ts";
import { COMPILERS } from "../support/ways.js";

const schema = "n INT, s STRING";
const list = (count, item, separator = ", ") => Array.from({ length: count }, (_, index) => item(index)).join(separator);
const nest = (count, open, inner, close) => open.repeat(count) + inner + close.repeat(count);
const repeat = (count, first, next) => Array.from({ length: count }).reduce((value, _, index) => next(value, index), first);

describe.each(COMPILERS)("$name", ({ compile }) => {
  test.each([
    ["2,000 columns", `${list(2000, (i) => `n + ${i} AS c${i}`)}, c1999 AS v`, 2000],
    ["a struct of 5,000 fields", `struct(${list(5000, (i) => `${i} AS f${i}`)}, n).f4999 AS v`, 4999],
    ["a schema of 5,000 fields", `from_json('{"f4999":3}', '${list(5000, (i) => `f${i} INT`)}').f4999 AS v`, 3],
    ["an IN list of 10,000", `n IN (${list(10_000, (i) => 10_000 - i)}) AS v`, true],
    ["1,000 ORs", `${list(1000, (i) => `n = ${1000 - i}`, " OR ")} AS v`, true],
    ["1,000 +s", `${list(1001, () => "n", " + ")} AS v`, 1001],
    ["1,000 ||s", `${list(1001, () => "upper(s)", " || ")} AS v`, "A".repeat(1001)],
    ["120 levels of calls", `${nest(120, "abs(", "n", ")")} AS v`, 1],
    ["120 subqueries", nest(120, "SELECT v + v - v AS v FROM (", "SELECT n AS v FROM t", ")"), 1],
    ["2,000 builder ORs", [repeat(2000, col("n").isNull(), (all, i) => all.or(col("n").eq(i))).as("v")], true],
    ["300 withColumns", repeat(300, select(col("n").as("v")), (query) => query.withColumn("v", col("v").plus(1))), 301],
  ])("%s", (_, query, value) => {
    expect(compile(query, { schema }).evaluate({ n: 1, s: "a" }).v).toBe(value);
  });
});

test.each([
  ["long text", `${" ".repeat(2_000_000)}1`],
  ["brackets", nest(50_000, "(", "n", ")")],
  ["calls", nest(50_000, "abs(", "n", ")")],
  ["NOTs", nest(50_000, "NOT ", "true", "")],
  ["signs", nest(50_000, "- ", "n", "")],
  ["subscripts", nest(50_000, "a[", "0", "]")],
  ["subqueries", nest(50_000, "SELECT * FROM (", "SELECT 1", ")")],
  ["bracketed tables", `SELECT 1 FROM ${nest(50_000, "(", "t", ")")}`],
  ["a chain", list(50_000, () => "n", " + ")],
  ["depth through aliases", `n AS c0, ${list(2000, (i) => `c${i} + 1 AS c${i + 1}`)}`],
  ["depth through WITH", `WITH t0 AS (SELECT n FROM t), ${list(2000, (i) => `t${i + 1} AS (SELECT -n n FROM t${i})`)} SELECT 1`],
  ["a type that doubles", `n AS c0, ${list(60, (i) => `struct(c${i} a, c${i} b) AS c${i + 1}`)}`],
  ["a type that deepens", `n AS c0, ${list(200, (i) => `array(c${i}) AS c${i + 1}`)}`],
  ["columns that double", nest(60, "SELECT *, * FROM (", "SELECT n FROM t", ")")],
  ["generators", `SELECT 1 FROM t ${"LATERAL VIEW explode(array(1)) v ".repeat(201)}`],
  ["a nested type", `CAST(NULL AS ${nest(50_000, "ARRAY<", "INT", ">")})`],
  ["a nested JSON schema", `from_json(s, '${nest(2000, '{"type":"array","containsNull":true,"elementType":', '"long"', "}")}')`],
  ["builder nesting", [repeat(50_000, col("n"), (inner) => col("n").plus(inner))]],
  ["a builder column that doubles", [repeat(60, col("n"), (inner) => inner.plus(inner))]],
])("too much is refused: %s", (_, query) => {
  expect(() => compile(query, { schema })).toThrow("LIMIT_EXCEEDED");
});

test("a StructType is held to the limits of DDL", () => {
  const deep = repeat(50_000, IntegerType(), (inner) => ArrayType(inner));
  expect(() => compile("1", { schema: StructType([StructField("a", deep)]) })).toThrow("LIMIT_EXCEEDED");
});
