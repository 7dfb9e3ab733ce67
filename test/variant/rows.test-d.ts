import { expectTypeOf, test } from "vitest";
import * as F from "../../src/index.js";

declare function rowOf<Result>(query: F.Query<Result>): Result;

const variant = F.parse_json("j");

test("a variant is unknown until it is cast", () => {
  const query = F.compile([
    variant.as("whole"),
    F.variant_get(variant, "$.a").as("part"),
    F.variant_get(variant, "$.a", "bigint").as("id"),
    F.try_variant_get(variant, "$.a", F.ArrayType(F.StringType())).as("tags"),
    F.is_variant_null(variant).as("isNull"),
    F.from_json("j", "n INT, rest VARIANT").as("record"),
  ]);
  expectTypeOf(rowOf(query)).toEqualTypeOf<{
    whole: unknown;
    part: unknown;
    id: bigint | null;
    tags: (string | null)[] | null;
    isNull: boolean | null;
    record: { n: number | null; rest: unknown } | null;
  }>();
});

test("variant_explode names its columns", () => {
  expectTypeOf(rowOf(F.compile([F.variant_explode(variant)]))).toEqualTypeOf<{
    pos: number | null;
    key: string | null;
    value: unknown;
  }>();
});
