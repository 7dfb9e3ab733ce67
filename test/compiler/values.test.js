import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runs } from "../support/documents.js";
import { COMPILERS, runLines } from "../support/ways.js";

const MOMENT = "2024-02-29T01:02:03.456789Z";

describe.each(COMPILERS)("$name", ({ compile }) => {
  const through = (type, v, options) => compile("v", { schema: `v ${type}`, ...options }).evaluate({ v }).v;

  test.each([
    ["STRING", undefined, null],
    ["INT", -0, 0],
    ["BIGINT", 7, 7n],
    ["FLOAT", 0.1, Math.fround(0.1)],
    ["DECIMAL(5,2)", 1.5, "1.50"],
    ["DECIMAL(30,0)", 10n ** 25n, `1${"0".repeat(25)}`],
    ["DATE", "2024-02-29", new Date("2024-02-29")],
    ["DATE", new Date(-1), new Date("1969-12-31")],
    ["TIMESTAMP", "1969-12-31T23:59:59.999999Z", new Date(-1)],
    ["TIMESTAMP_NTZ", "2024-02-29T01:02:03", new Date("2024-02-29T01:02:03Z")],
    ["BINARY", Buffer.of(1), Uint8Array.of(1)],
    ["ARRAY<INT>", new Array(2), [null, null]],
    ["MAP<INT,STRING>", { 1: "a" }, new Map([[1, "a"]])],
    ["MAP<BIGINT,DATE>", new Map([[1n, null]]), new Map([[1n, null]])],
    ["STRUCT<a:INT,toString:STRING>", { a: 1, extra: 2 }, { a: 1, toString: null }],
  ])("%s takes %o", (type, given, expected) => {
    expect(through(type, given)).toStrictEqual(expected);
  });

  test.each([
    ["STRING", 1, '"v" takes a string, but got the number 1'],
    ["TINYINT", 128, "an integer of 8 bits"],
    ["INT", 1.5, "an integer of 32 bits"],
    ["BIGINT", 2 ** 53, "a safe integer"],
    ["DECIMAL(3,2)", "10", "fits decimal(3,2)"],
    ["TIMESTAMP", new Date(Number.NaN), "a valid Date"],
    ["STRUCT<a:ARRAY<INT>>", { a: ["x"] }, '"v.a[]" takes an integer'],
    ["STRUCT<a:INT>", [1], "a plain object, but got an Array"],
    ["MAP<STRING,INT>", new Map([[null, 1]]), "keys that are not null"],
  ])("%s refuses %o, naming the row and the column", (type, v, message) => {
    const run = () => compile("v", { schema: `v ${type}` }).run([...Array(1500).fill({}), { v }]);
    expect(run).toThrow(message);
    expect(run).toThrow("in row 1501");
    expect(() => compile("to_json(w)", { schema: `w ARRAY<${type}>` }).run([{ w: [v] }])).toThrow(message.replace('"v', '"w[]'));
  });

  test("the bigint and timestamp options reach into nested values, scanned or not", () => {
    const options = { bigint: "string", timestamp: "string" };
    const expected = { n: ["9007199254740993"], at: MOMENT };
    const type = "STRUCT<n:ARRAY<BIGINT>,at:TIMESTAMP>";
    expect(through(type, { n: [2n ** 53n + 1n], at: MOMENT }, options)).toEqual(expected);
    expect(
      compile(`from_json(j, '${type}') AS v`, options).evaluate({ j: `{"n":[9007199254740993],"at":"${MOMENT}"}` }).v,
    ).toEqual(expected);
    expect(through("BIGINT", 7n, { bigint: "number" })).toBe(7);
    expect(() => through("BIGINT", 2n ** 53n + 1n, { bigint: "number" })).toThrow("does not fit a JavaScript number");
  });

  test("changing a result changes no later one", () => {
    const query = compile("array(1) AS a, X'01' AS b");
    const first = query.evaluate({});
    first.a[0] = first.b[0] = 9;
    expect(query.evaluate({})).toEqual({ a: [1], b: Uint8Array.of(1) });
  });

  test("a STRING column takes any other value as it is written, where from_json re-serialises it", () => {
    const query = compile("a, b, upper(a) AS computed, from_json(_raw, 'a STRING').a AS parsed");
    const [line] = runLines(query, ['{"a": [1.50,\t"\\u00e9"], "b": -0}']);
    expect(JSON.parse(line)).toEqual({ a: '[1.50,\t"\\u00e9"]', b: "-0", computed: '[1.50,\t"\\U00E9"]', parsed: '[1.5,"é"]' });
  });

  test("NDJSON output keeps null fields, every digit and microseconds", () => {
    const query = compile("*", {
      schema: "n BIGINT, d DECIMAL(30,2), a TIMESTAMP, b TIMESTAMP, s STRUCT<x:INT>",
      dialect: "spark",
    });
    const line = `{"n":9007199254740993,"d":1234567890123456789012.50,"a":"${MOMENT}","b":"2024-02-29T01:02:03.000Z","s":{"x":null}}`;
    expect(runLines(query, [line])).toEqual([line]);
  });
});

test("the generated writer writes what the exact one does", () => {
  const shortDecimal = fc
    .tuple(fc.integer(), fc.integer({ min: 0, max: 12 }))
    .map(([digits, places]) => Number(`${digits}e-${places}`));
  const unit = fc.oneof(
    fc.constantFrom(...'ab"\\/\n\x00\x1f\x7fé東🚀', "\ud83d", "\ude80"),
    fc.string({ unit: "binary", maxLength: 1 }),
  );
  const text = fc.string({ unit, maxLength: 700, size: "large" });
  const value = fc.record({
    s: fc.option(text),
    i: fc.option(fc.integer()),
    l: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
    d: fc.array(fc.option(fc.oneof(shortDecimal, fc.double()))),
    m: fc.dictionary(text, fc.record({ b: fc.option(fc.boolean()) }), { maxKeys: 3 }),
  });
  const schema = "v STRUCT<s:STRING,i:INT,l:BIGINT,d:ARRAY<DOUBLE>,m:MAP<STRING,STRUCT<b:BOOLEAN>>>";
  const flags = fc.subarray(["pretty", "sortKeys", "ignoreNullFields", "writeNonAsciiCharacterAsCodePoint"]);
  const property = fc.property(flags, fc.constantFrom("v", "1"), fc.array(value, { minLength: 10 }), (on, other, v) => {
    const sql = `to_json(v, map('none', ''${on.map((flag) => `, '${flag}', 'true'`).join("")})) AS text, ${other}`;
    const [expected, ...others] = COMPILERS.map(({ compile }) => compile(sql, { schema })).map((query) => [
      query.runColumns({ v }).text,
      Buffer.from(query.open("columns", "ndjson").push({ columns: { v }, length: v.length })).toString(),
    ]);
    for (const answers of others) expect(answers).toEqual(expected);
  });
  fc.assert(property, runs(40));
});
