import { describe, expect, test } from "vitest";
import { compile as compileAnyWay } from "../../src/index.ts";
import { COMPILERS, runLines, toNdjson } from "../support/ways.js";

const PATH = "get_json_object(_raw, '$.a') AS a";
const text = (bytes) => new TextDecoder().decode(bytes);

async function streamed(query, chunks) {
  const output = [];
  for await (const chunk of ReadableStream.from(chunks).pipeThrough(query.stream())) output.push(chunk);
  return Buffer.concat(output).toString();
}

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

describe.each(COMPILERS)("$name", ({ compile }) => {
  test("evaluate gives one row, or none if it is filtered out", () => {
    const { evaluate } = compile("SELECT json_tuple(j, 'a') AS a FROM t WHERE j != '{}'");
    expect([{ j: '{"a":1}' }, { j: "{}" }, { j: "oops" }].map(evaluate)).toEqual([{ a: "1" }, undefined, { a: null }]);
    expect(() => compile("explode(array(1))").evaluate({})).toThrow("call run([row])");
  });

  test("a row that changed since the last call is read again", () => {
    const query = compile(PATH);
    const rows = [{ _raw: '{"a":1}' }, { _raw: '{"a":2}' }];
    query.run(rows);
    rows[1]._raw = '{"a":3}';
    expect(query.run(rows)).toEqual([{ a: "1" }, { a: "3" }]);
  });

  test("a row's getter may call the same query", () => {
    const query = compile(`${PATH}, other`);
    const row = (a) => ({
      _raw: `{"a":${a}}`,
      get other() {
        return query.evaluate({ _raw: '{"a":"inner"}' }).a;
      },
    });
    expect(query.run([row(1), row(2)])).toEqual([
      { a: "1", other: "inner" },
      { a: "2", other: "inner" },
    ]);
  });

  test("LIMIT stops reading, and counts per call", () => {
    let pulled = 0;
    function* endless() {
      while (true) yield { n: ++pulled };
    }
    const query = compile("SELECT n FROM t WHERE n % 2 = 0 LIMIT 2", { schema: "n INT" });
    expect(query.run(endless())).toEqual([{ n: 2 }, { n: 4 }]);
    expect(pulled).toBe(4);
    expect(query.run([{ n: 6 }, { n: 8 }, { n: "never read" }])).toEqual([{ n: 6 }, { n: 8 }]);
  });

  test("runColumns takes typed arrays, and refuses columns that are missing or uneven", () => {
    const query = compile("a + 1 AS b", { schema: "a INT" });
    expect(query.runColumns({ a: Int32Array.of(1, 2) })).toEqual({ b: [2, 3] });
    expect(() => query.runColumns({ c: [1] })).toThrow('the column "a"');
    expect(() => query.runColumns({ a: [1], c: [] })).toThrow('column "c" has 0 values');
  });

  test("runBytes takes a byte-order mark, CRLF, blank lines and no last newline", () => {
    const input = new TextEncoder().encode('\ufeff{"a":1}\r\n\r\n \t\nbroken\n{"a":"é"}');
    expect(text(compile(`${PATH}, _raw`).runBytes(input)).split("\n")).toEqual([
      '{"a":"1","_raw":"{\\"a\\":1}"}',
      '{"a":null,"_raw":"broken"}',
      '{"a":"é","_raw":"{\\"a\\":\\"é\\"}"}',
      "",
    ]);
  });

  test("an error names its line of NDJSON, blank lines counted, far past the first window", () => {
    const lines = [...Array(30_000).fill('{"a":1}'), "", '{"a":"x"}'];
    const query = compile("CAST(get_json_object(_raw, '$.a') AS INT)");
    expect(errorOf(() => runLines(query, lines))).toMatchObject({ code: "CAST_INVALID_INPUT", inputLine: 30_002 });
    const notUtf8 = Buffer.concat([toNdjson(lines.slice(0, -1)), Buffer.from('{"b":"\xe9"}\n', "latin1")]);
    expect(errorOf(() => query.runBytes(notUtf8))).toMatchObject({ code: "INVALID_UTF8", inputLine: 30_002 });
  });

  test("a stream gives the same for chunks cut at every byte", async () => {
    const query = compile(PATH);
    const input = new TextEncoder().encode('\ufeff{"a":"é🚀"}\r\n\n{"a":[1, 2.50]}\n{"a":\n{"a":"\\u00e9"}');
    const expected = '{"a":"é🚀"}\n{"a":"[1,2.5]"}\n{"a":null}\n{"a":"é"}\n';
    for (let cut = 0; cut <= input.length; cut++)
      expect(await streamed(query, [input.subarray(0, cut), input.subarray(cut)])).toBe(expected);
    expect(
      await streamed(
        query,
        Array.from(input, (byte) => Uint8Array.of(byte)),
      ),
    ).toBe(expected);
  });

  test("a stream ends at its LIMIT", async () => {
    function* endless() {
      while (true) yield toNdjson(['{"a":1}']);
    }
    expect(await streamed(compile(`SELECT ${PATH} FROM t LIMIT 2`), endless())).toBe('{"a":"1"}\n{"a":"1"}\n');
  });
});

test("an endless line is refused", async () => {
  function* endless() {
    while (true) yield new Uint8Array(1 << 24).fill(120);
  }
  await expect(streamed(compileAnyWay(PATH), endless())).rejects.toMatchObject({ code: "LIMIT_EXCEEDED", inputLine: 1 });
});

test("a query goes on working after the shared heap is recycled and replaced", () => {
  const query = compileAnyWay(`${PATH}, to_json(array(length(_raw) > 0)) AS b`, { backend: "codegen" });
  for (const size of [1, 4e6, 1, 15e6, 1]) {
    const a = "x".repeat(size);
    expect(query.evaluate({ _raw: `{"a":"${a}"}` }).a === a).toBe(true);
    expect(runLines(query, ['{"a":[1]}'])).toEqual(['{"a":"[1]","b":"[true]"}']);
  }
});

test.each([
  [{ dialekt: "spark" }, 'no option "dialekt"'],
  [{ backend: "fast" }, 'use "auto" or "codegen" or "interpreted"'],
  [{ timeZone: "Mars/Olympus" }, "INVALID_TIMEZONE"],
  [new Map([["ansi", false]]), "but is a Map"],
  [{ schema: 7 }, "DDL text or a StructType"],
])("the option %j is refused", (options, message) => {
  expect(() => compileAnyWay("1", options)).toThrow(message);
});

test("explain shows the rules that fired, and one scan for every read of a column", () => {
  const plans = compileAnyWay(
    "get_json_object(j, '$.a'), json_tuple(j, 'b'), from_json(j, 'd INT').d + (1 + 2), k || k, k || k",
  ).explain();
  expect(plans.match(/^== .* ==$/gm).slice(0, 4)).toEqual([
    "== Analysed plan ==",
    "== After FoldConstants ==",
    "== After ShareJsonScans ==",
    "== After EliminateCommonSubexpressions ==",
  ]);
  expect(
    plans
      .split("== After EliminateCommonSubexpressions ==")[1]
      .split("==")[0]
      .match(/scan\(/g),
  ).toHaveLength(1);
});

test.each([
  ["SELECT a FROM t", undefined],
  ["SELECT a FROM (SELECT a FROM t WHERE a > '' LIMIT 3) LIMIT 5", 3],
  ["SELECT a FROM (SELECT a FROM t LIMIT 3) WHERE a > '' LIMIT 5", undefined],
])("the final limit of %s is %s", (sql, count) => {
  expect(compileAnyWay(sql).finalLimit).toBe(count);
});
