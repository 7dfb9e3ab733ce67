import { describe, expect, test } from "vitest";
import { compile, QueryError } from "../../src/index.ts";

const schema = "id INT, payload STRING, user STRUCT<name: STRING, email: STRING>, tags ARRAY<STRING>";

function errorOf(sql, options) {
  try {
    compile(sql, { schema, ...options });
  } catch (error) {
    if (error instanceof QueryError) return error;
    throw error;
  }
  throw new Error(`${sql} compiled`);
}

describe("an error has a class, a place and a next step", () => {
  test.each([
    ["SELECT json_tupel(payload, 'a') FROM t", "UNRESOLVED_ROUTINE", "json_tupel(payload, 'a')", "did you mean json_tuple?"],
    ["SELECT 1 + paylaod FROM t", "UNRESOLVED_COLUMN.WITH_SUGGESTION", "paylaod", "did you mean payload?"],
    ["SELECT t.zzz FROM t", "UNRESOLVED_COLUMN.WITH_SUGGESTION", "t.zzz", "choose from id, payload, user, tags"],
    ["SELECT u.id FROM t", "UNRESOLVED_COLUMN.WITH_SUGGESTION", "u.id", "write id alone"],
    ["user.emial", "FIELD_NOT_FOUND", "user.emial", "did you mean email?"],
    ["payload.name", "INVALID_EXTRACT_BASE_FIELD_TYPE", "payload.name", "get_json_object"],
    ["usr.*", "CANNOT_RESOLVE_STAR_EXPAND", "usr.*", "did you mean user?"],
    ["* EXCEPT (id, tag)", "UNRESOLVED_COLUMN.WITH_SUGGESTION", "tag", "did you mean tags?"],
    ["id, upper(id, 2)", "WRONG_NUM_ARGS.WITHOUT_SUGGESTION", "upper(id, 2)", "upper(str)"],
    ["CAST(id AS STRNG)", "UNSUPPORTED_DATATYPE", "STRNG", "did you mean STRING?"],
    ["payload COLLATE utf8_lcas", "COLLATION_INVALID_NAME", "payload COLLATE utf8_lcas", "did you mean UTF8_LCASE?"],
    ["id, from_json(payload, 'a INTT')", "PARSE_SYNTAX_ERROR", "from_json(payload, 'a INTT')", "did you mean INT?"],
    ["get_json_object(payload, $.a)", "PARSE_SYNTAX_ERROR", "$", "in quotes"],
    ["id, 'open", "PARSE_SYNTAX_ERROR", "'", "close it"],
    ["id FROM t", "PARSE_SYNTAX_ERROR", "FROM", "SELECT"],
    ["SELECT id, FROM t", "TRAILING_COMMA_IN_SELECT", "FROM", "remove the comma"],
    ["id AS user-id", "INVALID_IDENTIFIER", "user-id", "backticks"],
    ["1, 128Y", "INVALID_NUMERIC_LITERAL_RANGE", "128Y", "wider"],
    ["1, DATE'2024-02-30'", "INVALID_TYPED_LITERAL", "DATE'2024-02-30'", "DATE'2024-01-31'"],
    ["upper(explode(tags))", "UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS", "explode(tags)", "LATERAL VIEW"],
    ["json_tuple(payload, 'a', 'b') AS a", "UDTF_ALIAS_NUMBER_MISMATCH", "json_tuple(payload, 'a', 'b') AS a", "AS (c0, c1)"],
    ["id WHERE payload", "DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN", "payload", "compare"],
    ["id LIMIT -1", "INVALID_LIMIT_LIKE_EXPRESSION.IS_NEGATIVE", "-1", "from 0"],
    ["length(payload):name", "COLUMN_IS_NOT_VARIANT_TYPE", "length(payload):name", "with a dot"],
  ])("%s", (sql, code, text, hint) => {
    const error = errorOf(sql);
    expect([error.code, sql.slice(error.span.start, error.span.end)]).toEqual([code, text]);
    expect(error.hint).toContain(hint);
  });

  test("lines and columns count from 1, by code point", () => {
    expect(errorOf("SELECT id,\n  '😀', nope\nFROM t")).toMatchObject({ line: 2, column: 8 });
  });
});

test.each([
  ["SELECT id FROM t JOIN u ON t.id = u.id", "JOIN"],
  ["SELECT id FROM t a LEFT JOIN u b USING (id)", "JOIN"],
  ["SELECT id FROM t, u", "JOIN"],
  ["SELECT id FROM t GROUP BY ROLLUP (id)", "ROLLUP"],
  ["SELECT id FROM t GROUP BY id WITH CUBE", "CUBE"],
  ["SELECT id FROM t GROUP BY GROUPING SETS ((id), ())", "GROUPING SETS"],
  ["SELECT corr(id, id) FROM t", "aggregate function CORR"],
  ["SELECT id FROM t SORT BY id", "SORT BY"],
  ["count(*) OVER ()", "window"],
  ["row_number() OVER (ORDER BY id)", "window"],
  ["SELECT id FROM t UNION ALL SELECT 1", "UNION"],
  ["SELECT * FROM t EXCEPT (SELECT * FROM t)", "EXCEPT"],
  ["id IN (SELECT 1)", "subquery"],
  ["id WHERE EXISTS (SELECT 1)", "subquery"],
  ["WITH RECURSIVE r AS (SELECT 1) SELECT * FROM r", "RECURSIVE"],
  ["TIME'12:00:00'", "TIME"],
  ["payload::TIME", "TIME"],
])("%s is refused by name", (sql, feature) => {
  const error = errorOf(sql);
  expect(error.code).toBe("UNSUPPORTED_FEATURE");
  expect(error.reason).toContain(feature);
  expect(error.span).toBeDefined();
});
