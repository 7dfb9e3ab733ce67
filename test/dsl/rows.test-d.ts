import { expectTypeOf, test } from "vitest";
import * as F from "../../src/index.js";
import {
  ArrayType,
  type CompileOptions,
  col,
  compile,
  expr,
  IntegerType,
  LongType,
  lit,
  MapType,
  type Query,
  type Row,
  StringType,
  StructField,
  StructType,
  select,
  TimestampType,
} from "../../src/index.js";

declare function rowOf<Result>(query: Query<Result>): Result;

const order = StructType([
  StructField("id", LongType(), true),
  StructField("at", TimestampType()),
  StructField("items", ArrayType(StructType([StructField("sku", StringType()), StructField("count", IntegerType())]))),
  StructField("notes", MapType(StringType(), IntegerType())),
]);
type Item = { sku: string | null; count: number | null };

test("SQL text takes a generic", () => {
  expectTypeOf(rowOf(compile("a"))).toEqualTypeOf<Row>();
  expectTypeOf(compile<{ a: string }>("a").evaluate({})).toEqualTypeOf<{ a: string } | undefined>();
  expectTypeOf(compile<{ a: string }>([expr("a")]).run([])).toEqualTypeOf<{ a: string }[]>();
});

test("with no schema a column is a string", () => {
  const query = compile([
    "a",
    F.get_json_object("j", "$.b").as("b"),
    F.json_array_length("j").as("n"),
    col("a").isNull().as("t"),
  ]);
  expectTypeOf(rowOf(query)).toEqualTypeOf<{ a: string | null; b: string | null; n: number | null; t: boolean | null }>();
});

test("a column with no known name or type is unknown", () => {
  expectTypeOf(rowOf(compile([F.upper("a")]))["upper(a)"]).toBeUnknown();
  expectTypeOf(rowOf(compile(expr("1").as("a")))).toEqualTypeOf<{ a: unknown }>();
});

test("a StructType types from_json", () => {
  expectTypeOf(rowOf(compile([F.from_json("j", order).as("o")])).o).toEqualTypeOf<{
    id: bigint | null;
    at: Date | null;
    items: (Item | null)[] | null;
    notes: Map<string, number | null> | null;
  } | null>();
});

test("so does DDL, and what it cannot read is unknown", () => {
  const parsed = F.from_json("j", "a DECIMAL(5, 2), `b c` ARRAY<STRUCT<sku: STRING, count: INT>>, d map<string, date>");
  expectTypeOf(
    rowOf(compile([parsed.as("o"), col("a").cast("bigint").as("n"), col("a").cast("varchar(3)").as("u")])),
  ).toEqualTypeOf<{
    o: { a: string | null; "b c": (Item | null)[] | null; d: Map<string, Date | null> | null } | null;
    n: bigint | null;
    u: unknown;
  }>();
});

test("the bigint and timestamp options change the types", () => {
  expectTypeOf(rowOf(compile(["id", "at"], { schema: order, bigint: "number", timestamp: "string" }))).toEqualTypeOf<{
    id: number | null;
    at: string | null;
  }>();
  expectTypeOf(rowOf(compile(["id"], { schema: "id BIGINT", bigint: "string" }))).toEqualTypeOf<{ id: string | null }>();
  expectTypeOf(rowOf(compile([lit(1n).as("n")], {} as CompileOptions)).n).toEqualTypeOf<bigint | number | string | null>();
});

test("fields, elements and lambdas follow the input's schema", () => {
  const query = compile(
    [
      "items.sku",
      col("items").getItem(0).getField("count").as("first"),
      F.element_at("notes", "a").as("note"),
      F.transform("items", (item) => item.getField("count").plus(1)).as("counts"),
      F.struct("id", F.when(lit(true), "a").otherwise("b").as("text")).as("s"),
    ],
    { schema: order },
  );
  expectTypeOf(rowOf(query)).toEqualTypeOf<{
    sku: (string | null)[] | null;
    first: number | null;
    note: number | null;
    counts: (number | null)[] | null;
    s: { id: bigint | null; text: string | null } | null;
  }>();
});

test("a generator gives several columns", () => {
  expectTypeOf(rowOf(compile([F.json_tuple("j", "a", "b")]))).toEqualTypeOf<{ c0: string | null; c1: string | null }>();
  expectTypeOf(rowOf(compile([F.json_tuple("j", "a", "b").as("x", "y")]))).toEqualTypeOf<{
    x: string | null;
    y: string | null;
  }>();
  expectTypeOf(rowOf(compile([F.posexplode("notes")], { schema: order }))).toEqualTypeOf<{
    pos: number | null;
    key: string | null;
    value: number | null;
  }>();
  expectTypeOf(rowOf(compile([F.inline("items")], { schema: order }))).toEqualTypeOf<Item>();
});

test("a selection carries its row from step to step", () => {
  const query = select(F.from_json("j", order).as("o"))
    .select("o.*")
    .withColumn("item", F.explode("items"))
    .withColumn("id", col("id").cast(StringType()))
    .where(col("item.count").gt(1))
    .drop("items", "notes", col("at"));
  expectTypeOf(rowOf(compile(query))).toEqualTypeOf<{ id: string | null; item: Item | null }>();
});

test("an item sees the aliases before it", () => {
  expectTypeOf(rowOf(compile([F.length("a").as("n"), col("n").as("m")])).m).toEqualTypeOf<number | null>();
});

test("wrong arguments do not compile", () => {
  // @ts-expect-error A number is not a column.
  F.upper(1);
  // @ts-expect-error There is no such choice.
  compile(["a"], { bigint: "text" });
});
