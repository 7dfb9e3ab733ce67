// Using one field of from_json must give what the whole struct holds. Spark's own pruning has broken that in each of these ways.
import { describe, expect, test } from "vitest";
import { COMPILERS, runLines } from "../support/ways.js";

describe.each(COMPILERS)("$name", ({ compile }) => {
  function field(parsed, name, line) {
    const query = compile(`${parsed}.${name} AS v`, { schema: "_raw STRING" });
    const { v } = query.evaluate({ _raw: line });
    expect(runLines(query, [line])).toEqual([JSON.stringify({ v })]);
    return v;
  }

  test("keeps the parse options", () => {
    const line = "{a: 007, /* note */ b: 2}";
    const options = "map('allowUnquotedFieldNames', 'true', 'allowComments', 'true', 'allowNumericLeadingZeros', 'true')";
    expect(field(`from_json(_raw, 'a INT, b INT', ${options})`, "a", line)).toBe(7);
    expect(field("from_json(_raw, 'a INT, b INT')", "a", line)).toBe(null);
    expect(field("from_json(_raw, 'a INT, b STRING', map('maxNestingDepth', '1'))", "a", '{"x":[[]],"a":1}')).toBe(null);
  });

  test("does not share a read between calls with different options", () => {
    const query = compile(
      "from_json(j, 'a INT').a AS lenient, from_json(j, 'a INT', map('allowSingleQuotes', 'false')).a AS strict",
    );
    expect(query.evaluate({ j: "{'a':1}" })).toEqual({ lenient: 1, strict: null });
  });

  test("matches keys by the schema's letter case, not the query's", () => {
    expect(field("from_json(_raw, 'id INT, b INT')", "ID", '{"ID":1,"id":2}')).toBe(2);
    expect(field("from_json(_raw, 'ID INT, b INT')", "id", '{"id":2}')).toBe(null);
  });

  test("fails fast on a field that the query does not use", () => {
    const query = compile("from_json(_raw, 'a INT, b ARRAY<DATE>', map('mode', 'FAILFAST')).a AS a", { schema: "_raw STRING" });
    const line = '{"a":1,"b":["never"]}';
    expect(() => query.evaluate({ _raw: line })).toThrow(/MALFORMED_RECORD_IN_PARSING.*"b" does not fit date/);
    expect(() => runLines(query, [line])).toThrow(/MALFORMED_RECORD_IN_PARSING/);
  });

  test("fills the corrupt-record field for a field that the query does not use", () => {
    const line = '{"a":1,"b":"two"}';
    expect(field("from_json(_raw, 'a INT, b INT, _corrupt_record STRING')", "_corrupt_record", line)).toBe(line);
    expect(field("from_json(_raw, 'a INT, b INT, bad STRING', map('columnNameOfCorruptRecord', 'bad'))", "bad", line)).toBe(line);
    expect(field("from_json(_raw, 'a INT, _corrupt_record STRING')", "_corrupt_record", '{"_corrupt_record":"x"}')).toBe(null);
  });

  test("lets bad Base64 in an unused field derail the parser", () => {
    expect(field("from_json(_raw, 'b BINARY, n INT')", "n", '{"b":"QQ","n":2}')).toBe(2);
    expect(field("from_json(_raw, 'b BINARY, n INT')", "n", '{"b":"Q","n":2}')).toBe(null);
  });
});
