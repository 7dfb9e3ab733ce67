import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import {
  anyDocument,
  anyQuery,
  fittingRecords,
  number,
  ordinaryDocument,
  pathQuery,
  recordSchema,
  runs,
} from "../support/documents.js";
import { COMPILERS, runLines, toNdjson } from "../support/ways.js";

const documents = (arbitrary) => fc.array(arbitrary, { minLength: 20, maxLength: 40 });
const rowsOf = (texts) => texts.map((_raw) => ({ _raw }));
const dialect = fc.constantFrom("spark", "extended");
const [oracle, ...others] = COMPILERS;

/** An error, with its place, is an answer too. */
function outcome(action) {
  try {
    return action();
  } catch (error) {
    if (error.name !== "QueryError") throw error;
    return error.message;
  }
}

function unpacked(column) {
  if (Array.isArray(column)) return column;
  const { length, nullCount, validity, offsets, values } = column;
  const textAt = (index) => Buffer.from(values.subarray(offsets[index], offsets[index + 1])).toString();
  const texts = Array.from({ length }, (_, index) => (validity[index >> 3] & (1 << (index & 7)) ? textAt(index) : null));
  expect(texts.filter((text) => text === null)).toHaveLength(nullCount);
  return texts;
}

function expectAgreement(sql, options, ways) {
  const expected = oracle.compile(sql, options);
  for (const { compile } of others) {
    const query = compile(sql, options);
    for (const way of ways) expect(outcome(() => way(query))).toEqual(outcome(() => way(expected)));
  }
}

describe("the scanner, the exact evaluators and the interpreter agree", () => {
  test("on ordinary, truncated and mutated rows, in every shape", () => {
    const property = fc.property(anyQuery, dialect, documents(anyDocument), (sql, dialect, texts) =>
      expectAgreement(sql, { dialect }, [
        (query) => query.run(rowsOf([...texts, null])),
        (query) => query.runColumns({ _raw: texts }),
        (query) => runLines(query, texts),
        (query) => rowsOf(texts.slice(0, 5)).map(query.evaluate),
        (query) => Object.values(query.open("ndjson", "packed").push(toNdjson(texts))).map(unpacked),
        (query) => query.open("ndjson", "rows").push(toNdjson(texts)),
        (query) => Buffer.from(query.open("rows", "ndjson").push(rowsOf(texts))).toString(),
      ]),
    );
    fc.assert(property, runs(200));
  });

  test("on damage to a row whose keys the scanner has just learnt to guess", () => {
    const property = fc.property(
      pathQuery,
      ordinaryDocument,
      fc.constantFrom(...'"\\{}[],: \t\x00x0', ""),
      (sql, text, intruder) => {
        const places = Array.from({ length: Math.min(text.length, 150) }, (_, at) => at);
        const texts = places.flatMap((at) => [text, text.slice(0, at) + intruder + text.slice(at + 1)]);
        expectAgreement(sql, {}, [(query) => query.runColumns({ _raw: texts }), (query) => runLines(query, texts)]);
      },
    );
    fc.assert(property, runs(100));
  });

  test("on top-level fields as columns, and on which lines are malformed", () => {
    const malformed = (texts) => (query) => {
      const faults = [];
      const output = query
        .open("ndjson", "ndjson", { onMalformed: (fault) => faults.push(fault) % 2 === 0 })
        .push(toNdjson(texts));
      return [faults, Buffer.from(output).toString()];
    };
    const property = fc.property(recordSchema, fc.constantFrom("*", "a", "_raw"), documents(anyDocument), (schema, sql, texts) =>
      expectAgreement(sql, { schema }, [(query) => runLines(query, texts), malformed(texts)]),
    );
    fc.assert(property, runs(100));
  });

  test("on structs and arrays that are copied to the output", () => {
    const property = fc.property(fittingRecords, ([schema, texts]) => {
      expectAgreement("*", { schema }, [(query) => runLines(query, texts)]);
      expectAgreement(`from_json(_raw, 'STRUCT<${schema}>') AS record`, {}, [(query) => runLines(query, texts)]);
    });
    fc.assert(property, runs(100));
  });

  test("on a copied array that is far longer than its input", () => {
    const texts = ['{"a":[]}', `{"a":[${"{},".repeat(5000)}{}]}`, '{"a":[{}]}'];
    expectAgreement("a", { schema: `a ARRAY<STRUCT<${"long_name".repeat(10)}: INT>>` }, [(query) => runLines(query, texts)]);
  });

  test("on numbers, as text and as each type", () => {
    const types = ["DOUBLE", "FLOAT", "BIGINT", "INT", "SMALLINT", "TINYINT", "DECIMAL(30,4)"];
    const queries = [
      "get_json_object(_raw, '$.a'), get_json_object(_raw, '$.b[*]')",
      ...types.map((type) => `from_json(_raw, 'a ${type}').a`),
    ];
    const property = fc.property(fc.array(number, { minLength: 400, maxLength: 400 }), (numbers) => {
      const texts = numbers.map((text) => `{"a":${text},"b":[${text}]}`);
      for (const sql of queries)
        expectAgreement(sql, {}, [(query) => query.runColumns({ _raw: texts }), (query) => runLines(query, texts)]);
    });
    fc.assert(property, runs(5));
  });

  test("on bytes that may not be UTF-8", () => {
    const byte = fc.constantFrom(
      0x41,
      0x7f,
      0x80,
      0x8f,
      0x90,
      0x9f,
      0xa0,
      0xbf,
      0xc0,
      0xc1,
      0xc2,
      0xdf,
      0xe0,
      0xe1,
      0xed,
      0xef,
      0xf0,
      0xf1,
      0xf4,
      0xf5,
      0xff,
    );
    const [slow, fast] = ["interpreted", "codegen"].map((backend) => compile("get_json_object(_raw, '$[0]')", { backend }));
    const property = fc.property(
      fc.nat(70),
      fc.array(byte, { minLength: 1, maxLength: 4 }),
      fc.constantFrom('"]', ""),
      (offset, bytes, tail) => {
        const input = Buffer.concat([Buffer.from(`["${"x".repeat(offset)}`), Buffer.from(bytes), Buffer.from(tail)]);
        expect(outcome(() => fast.runBytes(input))).toEqual(outcome(() => slow.runBytes(input)));
      },
    );
    fc.assert(property, runs(5000));
  });

  test("on strings that come again, and on those that differ in one place", () => {
    const queries = ["from_json(_raw, 'ARRAY<STRING>'), get_json_object(_raw, '$[1]')", "from_json(_raw, 'ARRAY<BINARY>')"];
    const picks = fc.array(fc.array(fc.nat(400), { maxLength: 30, size: "max" }), { minLength: 150, maxLength: 150 });
    const property = fc.property(fc.integer({ min: 1, max: 70 }), fc.constantFrom("A", "é"), picks, (length, filler, rows) => {
      const variant = (pick) =>
        Array(length)
          .fill(filler)
          .with(pick % length, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"[pick % 23])
          .join("");
      const texts = rows.map((row) => JSON.stringify(row.map(variant)));
      for (const sql of queries)
        expectAgreement(sql, {}, [(query) => query.runColumns({ _raw: texts }), (query) => runLines(query, texts)]);
    });
    const base64 = [40, "A", Array.from({ length: 150 }, (_, row) => [row, row + 1, 7])];
    fc.assert(property, { ...runs(12), examples: [base64] });
  });

  test("on packed text that outgrows its buffers, push after push", () => {
    const texts = Array.from({ length: 5000 }, (_, index) =>
      JSON.stringify({ a: index % 3 ? "é".repeat(index % 50) : undefined }),
    );
    const push = (cursor, lines) => unpacked(cursor.push(toNdjson(lines)).a);
    const twice = (query, cursor = query.open("ndjson", "packed")) => [push(cursor, texts), push(cursor, texts.slice(1, 9))];
    expectAgreement("a", {}, [twice]);
    expect(compile("a").open("ndjson", "packed").push(toNdjson(texts)).a).toHaveProperty("offsets");
  });

  test("on rows with thousands of elements, which outgrow the room first given", () => {
    const texts = [`[${"1,".repeat(50_000)}2]`, `{"a":[${'{"b":"🚀"},'.repeat(20_000)}{}]}`, '{"a":[{"b":1}]}'];
    const sql =
      "get_json_object(_raw, '$[*]'), get_json_object(_raw, '$.a[*].b'), get_json_object(_raw, '$.a'), json_array_length(_raw)";
    expectAgreement(sql, {}, [(query) => query.run(rowsOf(texts)), (query) => runLines(query, texts)]);
  });

  test.each([
    ["depth", (size) => `${"[".repeat(size)}${"]".repeat(size)}`, [511, 512, 513, 514, 998, 999, 1000, 1001]],
    ["key length", (size) => `{"${"k".repeat(size)}":1}`, [15_999, 16_001, 50_000, 50_001]],
    ["number length", (size) => "7".repeat(size), [100, 101, 1000, 1001]],
  ])("around the limit on %s", (_, valueWith, sizes) => {
    const texts = sizes.map((size) => `{"a":1,"b":${valueWith(size)}}`);
    const sql = "get_json_object(_raw, '$.a'), length(get_json_object(_raw, '$.b'))";
    expectAgreement(sql, {}, [(query) => query.run(rowsOf(texts)), (query) => runLines(query, texts)]);
  });
});

test("a string over Spark's limit is left to the exact evaluator", () => {
  const query = compile("get_json_object(_raw, '$.a') IS NULL AS refused", { backend: "codegen" });
  const texts = [20_000_000, 20_000_001].map((size) => `{"a":"${"s".repeat(size)}"}`);
  expect(query.run(rowsOf(texts))).toEqual([{ refused: false }, { refused: true }]);
  expect(runLines(query, texts)).toEqual(['{"refused":false}', '{"refused":true}']);
});

test("the scanner gives up on no ordinary row", () => {
  const property = fc.property(pathQuery, documents(ordinaryDocument), (sql, texts) => {
    const query = compile(`${sql}, get_json_object(_raw, '$.a')`, { backend: "codegen", dialect: "spark" });
    const cursors = [query.open("ndjson", "ndjson"), query.open("rows", "rows")];
    cursors[0].push(toNdjson(texts));
    cursors[1].push(rowsOf(texts.map((text) => text.replaceAll("\r", "\n"))));
    for (const { counts } of cursors) expect(counts).toMatchObject({ rowsRead: texts.length, slowRows: 0 });
  });
  fc.assert(property, runs(100));
});

test("a row that it gives up on is counted", () => {
  const cursor = compile("get_json_object(_raw, '$.a')", { backend: "codegen" }).open("ndjson", "rows");
  cursor.push(toNdjson(['{"a":1}', "{'a':1}", "", '{"a":1,"a":2}']));
  expect(cursor.counts).toEqual({ linesRead: 4, rowsRead: 3, rowsWritten: 3, slowRows: 2 });
});
