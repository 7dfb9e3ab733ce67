import { describe, expect, test } from "vitest";
import { DEFINITIONS, FAMILIES } from "../../src/expressions/registry.ts";
import { ArrayType, col, compile, expr, IntegerType, lit, StringType, StructField, StructType, select } from "../../src/index.ts";
import * as generated from "../../src/syntax/dsl/functions.generated.ts";
import * as F from "../../src/syntax/dsl/functions.ts";
import { querySyntax } from "../../src/syntax/dsl/selection.ts";
import { parseColumn, parseQuery } from "../../src/syntax/sql/index.ts";
import { COMPILERS } from "../support/ways.js";

const a = col("a");

/** Each pair is a builder column and the SQL with the same tree. A string in the builder shows whether it is a column. */
const PAIRS = [
  [F.count("*"), "count(*)"],
  [F.count_distinct("a", "b"), "count(DISTINCT a, b)"],
  [F.sum_distinct("a"), "sum(DISTINCT a)"],
  [F.listagg_distinct("a", "|"), "listagg(DISTINCT a, '|')"],
  [F.percentile_cont("a", 0.5), "percentile_cont(0.5D) WITHIN GROUP (ORDER BY a)"],
  [F.percentile_disc("a", 1), "percentile_disc(1) WITHIN GROUP (ORDER BY a)"],
  [F.variant_get("v", "$.a", IntegerType()), "variant_get(v, '$.a', 'INT')"],
  [F.try_variant_get("v", col("path")), "try_variant_get(v, path)"],
  [col("a.`b.c`.d e"), "a.`b.c`.`d e`"],
  [col("*"), "*"],
  [col("s.*"), "s.*"],
  [
    F.array(lit(null), lit(true), lit("a"), lit(-1), lit(2 ** 31), lit(1n), lit(0.5)),
    "array(NULL, TRUE, 'a', -1, 2147483648, 1L, 0.5D)",
  ],
  [lit([2n ** 64n, -0, Uint8Array.of(31)]), "array(18446744073709551616, -0D, X'1F')"],
  [expr("a + 1 AS b").as("c"), "a + 1 AS c"],
  [a.getField("b").getItem(0).getItem("k"), "a['b'][0]['k']"],
  [a.cast("int").try_cast(ArrayType(StringType())), "try_cast(a::INT AS ARRAY<STRING>)"],
  [a.eq("x").and(a.ne(1)).or(a.lt(2).not()), "a = 'x' AND a != 1 OR NOT a < 2"],
  [a.le(1).eqNullSafe(a.gt(2).eq(a.ge(3))), "a <= 1 <=> (a > 2 = (a >= 3))"],
  [a.plus(1).minus(2).multiply(3).divide(4).mod(5), "(a + 1 - 2) * 3 / 4 % 5"],
  [F.array([a.isin("x", 1), a.isin(["x"]), a.between(1, 2)]), "array(a IN ('x', 1), a IN ('x'), a BETWEEN 1 AND 2)"],
  [
    F.array(a.isNull(), a.isNotNull(), F.isnull("a"), F.isnotnull("a")),
    "array(a IS NULL, a IS NOT NULL, isnull(a), isnotnull(a))",
  ],
  [F.array(a.like("x"), a.ilike("x"), a.rlike("x")), "array(a LIKE 'x', a ILIKE 'x', a RLIKE 'x')"],
  [F.array(a.contains("x"), a.startswith("x"), a.endswith("x")), "array(contains(a, 'x'), startswith(a, 'x'), endswith(a, 'x'))"],
  [a.substr(1, 2), "substr(a, 1, 2)"],
  [F.when(a, "x").when(col("b"), 1).otherwise(null), "CASE WHEN a THEN 'x' WHEN b THEN 1 ELSE NULL END"],
  [F.get_json_object("a", "$.b"), "get_json_object(a, '$.b')"],
  [F.json_extract("a", col("b")), "json_extract(a, b)"],
  [F.json_tuple("a", "b", col("c")).as("x", "y"), "json_tuple(a, 'b', c) AS (x, y)"],
  [F.from_json("a", "b INT", { mode: "FAILFAST", locale: undefined }), "from_json(a, 'b INT', map('mode', 'FAILFAST'))"],
  [F.from_json("a", StructType([StructField("b c", IntegerType(), true)])), "from_json(a, 'STRUCT<`b c`: INT>')"],
  [F.from_json("a", F.schema_of_json("{}"), {}), "from_json(a, schema_of_json('{}'))"],
  [F.to_json(F.struct("a", lit(1).as("b")), { pretty: true }), "to_json(struct(a, 1 AS b), map('pretty', 'true'))"],
  [F.create_map("a", "b"), "map(a, b)"],
  [F.collate("a", "UNICODE"), "a COLLATE UNICODE"],
  [F.element_at("a", "b"), "element_at(a, 'b')"],
  [F.array_contains("a", "b"), "array_contains(a, 'b')"],
  [F.array_join("a", "b", "c"), "array_join(a, 'b', 'c')"],
  [F.concat_ws("a", "b"), "concat_ws('a', b)"],
  [F.trim(F.ltrim(F.rtrim("a"), "b"), "c"), "trim(BOTH c FROM trim(LEADING b FROM rtrim(a)))"],
  [F.split("a", "b", 2), "split(a, 'b', 2)"],
  [F.regexp_extract("a", "b", 0), "regexp_extract(a, 'b', 0)"],
  [F.regexp_replace("a", "b", "c"), "regexp_replace(a, 'b', 'c')"],
  [F.date_format(F.to_timestamp(F.to_date("a", "b"), "c"), "d"), "date_format(to_timestamp(to_date(a, 'b'), 'c'), 'd')"],
  [F.try_to_date("a", "b"), "try_to_date(a, 'b')"],
  [F.round("a", 0), "round(a, 0)"],
  [F.bitwise_not(a.bitwiseAND(1).bitwiseXOR(2).bitwiseOR(3)), "~(a & 1 ^ 2 | 3)"],
  [F.timestamp_diff("DAY", "a", F.timestamp_add("HOUR", 1, "b")), "timestampdiff(DAY, a, timestampadd(HOUR, 1, b))"],
  [F.convert_timezone(null, "a", "b"), "convert_timezone(a, b)"],
  [F.equal_null("a", "b"), "a <=> b"],
  [F.transform("a", (x, i) => x.plus(i)), "transform(a, (`λ0_0`, `λ0_1`) -> `λ0_0` + `λ0_1`)"],
  [F.filter("a", (x) => F.exists(x, (y) => y.eq(x))), "filter(a, `λ0_0` -> exists(`λ0_0`, `λ1_0` -> `λ1_0` = `λ0_0`))"],
];

function withoutSpans(syntax) {
  if (Array.isArray(syntax)) return syntax.map(withoutSpans);
  if (syntax?.constructor !== Object) return syntax;
  return Object.fromEntries(
    Object.entries(syntax).flatMap(([key, value]) => (key === "span" ? [] : [[key, withoutSpans(value)]])),
  );
}

const callsIn = ({ kind, name, args, child, body }) =>
  kind === "call" ? [name, ...args.flatMap(callsIn)] : [child ?? body ?? []].flat().flatMap(callsIn);
const paired = new Set(["equal_null", ...PAIRS.flatMap(([column]) => callsIn(column.syntax))]);

describe("the builder makes the same tree as the SQL", () => {
  test.each(PAIRS.map(([column, sql]) => [sql, column]))("%s", (sql, column) => {
    expect(withoutSpans(column.syntax)).toEqual(withoutSpans(parseColumn(sql, "extended")));
  });

  // In all the others a string is a column, unless the signature says that it is a literal.
  test.each(Object.entries(F).filter(([name]) => DEFINITIONS.has(name) && !paired.has(name)))("%s", (name, build) => {
    const takes = (index) => (name in generated ? DEFINITIONS.get(name).builder.parameters[index]?.takes : undefined);
    const count = name in generated ? DEFINITIONS.get(name).builder.parameters.length : build.length || 2;
    const args = [..."abcdefgh"].slice(0, count).map((letter, index) => {
      if (takes(index) !== "lambda") return [letter, takes(index) === "literal" ? `'${letter}'` : letter];
      const parameters = DEFINITIONS.get(name).builder.parameters[index].passes.map((_, place) => `\`λ0_${place}\``);
      return [(first) => first, `${parameters.length > 1 ? `(${parameters})` : parameters} -> ${parameters[0]}`];
    });
    const sql = `${name}(${args.map(([, text]) => text)})`;
    expect(build(...args.map(([given]) => given)).syntax).toEqual(withoutSpans(parseColumn(sql, "extended")));
  });

  test("a select list with a limit", () => {
    expect(querySyntax(select("a", lit(1).as("b")).limit(2))).toEqual(withoutSpans(parseQuery("a, 1 AS b LIMIT 2", "spark")));
  });

  test("and so the same code", () => {
    const built = select("*").where(a.gt("1")).select(F.get_json_object("j", "$.a").as("v"));
    expect(compile(built).source).toBe(compile("SELECT get_json_object(j, '$.a') AS v FROM t WHERE a > '1'").source);
  });
});

test("every function has a builder", () => {
  // A subscript is getItem, and the functions named after types are cast. JSON_TABLE is a clause of SQL, in PySpark too.
  const byMethod = ["[]", "JSON_TABLE", ...FAMILIES.Casts.map(({ name }) => name)];
  const names = Object.values(FAMILIES).flatMap((family) => family.map(({ name }) => name));
  expect(names.filter((name) => !(name in F) && !paired.has(name) && !byMethod.includes(name))).toEqual([]);
});

describe.each(COMPILERS)("$name", ({ compile }) => {
  const schema = "id INT, tags ARRAY<STRING>";
  const run = (query) =>
    compile(query, { schema }).run([
      { id: 1, tags: ["x", "y"] },
      { id: 2, tags: [] },
    ]);

  test("compile takes a column, an array or a selection", () => {
    for (const query of [col("id"), ["id"], select("id"), select(["id"])]) expect(run(query)).toEqual([{ id: 1 }, { id: 2 }]);
  });

  test("withColumn replaces a column where it stands, or adds one", () => {
    const query = select("*").withColumn("ID", col("id").plus(1)).withColumn("tag", F.explode("tags")).drop("TAGS", "absent");
    expect(JSON.stringify(run(query))).toBe('[{"ID":2,"tag":"x"},{"ID":2,"tag":"y"}]');
  });

  test("where sees the selected columns first, and then those left out", () => {
    expect(run(select(col("id").plus(1).as("id")).where("id = 2 AND size(tags) = 2"))).toEqual([{ id: 2 }]);
    expect(run(select("*").drop(col("id")).filter(col("id").eq(2)))).toEqual([{ tags: [] }]);
    expect(() => run(select("id").select("tags"))).toThrow("UNRESOLVED_COLUMN");
  });

  test("steps run in order, and leave the selection that they extend as it was", () => {
    const base = select("id");
    expect(run(base.limit(1).where("id = 2"))).toEqual([]);
    expect(run(base.where("id = 2").limit(1).selectExpr("-id AS n"))).toEqual([{ n: -2 }]);
  });

  test("a Date is a timestamp", () => {
    expect(compile(lit(new Date(1500)).as("at"), { timeZone: "Asia/Tokyo" }).evaluate({})).toEqual({ at: new Date(1500) });
  });
});

test.each([
  [() => compile(42), "NOT_COLUMN_OR_STR"],
  [() => compile([{}]), "NOT_COLUMN_OR_STR"],
  [() => compile([F.upper()]), "WRONG_NUM_ARGS"],
  [() => compile([a.as("x", "y")]), "MULTI_ALIAS_WITHOUT_GENERATOR"],
  [() => compile([expr("ARRAY[1]")], { dialect: "spark" }), "PARSE_SYNTAX_ERROR"],
  [() => compile([F.json_extract("a", "$")], { dialect: "spark" }), "UNRESOLVED_ROUTINE"],
  [() => col("a..b"), "INVALID_ATTRIBUTE_NAME_SYNTAX"],
  [() => col(undefined), "NOT_STR"],
  [() => a.as(), "NOT_STR"],
  [() => lit({}), "LITERAL_TYPE"],
  [() => lit(new Date(Number.NaN)), "LITERAL_TYPE"],
  [() => a.cast(IntegerType), "NOT_DATATYPE_OR_STR"],
  [() => a.otherwise(1), "INVALID_CALL_ON_COLUMN"],
  [() => F.when(a, 1).otherwise(2).when(a, 3), "INVALID_CALL_ON_COLUMN"],
  [() => F.to_json("a", "pretty"), "INVALID_OPTIONS"],
  [() => F.transform("a", a), "NOT_CALLABLE"],
])("misuse is a QueryError: %s", (misuse, code) => {
  expect(misuse).toThrow(expect.objectContaining({ name: "QueryError", code: expect.stringMatching(code) }));
});
