/** The ways in which a service hands rows to a query and takes its output. */
import { Duplex, Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { RUNNERS, runLines, toNdjson } from "../support/ways.js";

const PATH = "get_json_object(_raw, '$.a') AS a";
const encode = (text) => new TextEncoder().encode(text);
const refusal = (code) => expect.objectContaining({ name: "QueryError", code });

async function collected(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}

/** What comes out of the end of a Node pipeline. */
async function piped(...streams) {
  return Buffer.concat(await pipeline(...streams, (source) => collected(source))).toString();
}

describe.each(RUNNERS)("$name", ({ load }) => {
  test("an iterator may reuse its row, and the objects and bytes inside it", async () => {
    function* reused(change) {
      const row = { user: { ids: [0] }, bytes: Buffer.alloc(1), body: Buffer.from('{"a":0}') };
      for (let count = 0; count < 600; count++) yield change(row, count % 10);
    }
    const digits = Array.from({ length: 600 }, (_, count) => count % 10);
    const flat = await load(PATH);
    expect(flat.run(reused((row, digit) => Object.assign(row, { _raw: `{"a":${digit}}` })))).toEqual(
      digits.map((digit) => ({ a: String(digit) })),
    );
    const schema = "user STRUCT<ids: ARRAY<INT>>, bytes BINARY, body STRING";
    const nested = await load("user, bytes, get_json_object(body, '$.a') AS a", { schema });
    const overwrite = (row, digit) => {
      [row.user.ids[0], row.bytes[0], row.body[5]] = [digit, digit, 48 + digit];
      return row;
    };
    const expected = digits.map((digit) => ({ user: { ids: [digit] }, bytes: Uint8Array.of(digit), a: String(digit) }));
    expect(nested.run(reused(overwrite))).toEqual(expected);
    expect(await collected(nested.rows(reused(overwrite)))).toEqual(expected);
    const summary = await load("SELECT count(DISTINCT bytes) AS kinds, min(bytes) AS least, first(user) AS user FROM t", {
      schema,
    });
    expect(summary.run(reused(overwrite))).toEqual([{ kinds: 10n, least: Uint8Array.of(0), user: { ids: [0] } }]);
  });

  test("rows gives each row's output before it takes the next, and closes its source at a LIMIT", async () => {
    const events = [];
    async function* endless() {
      try {
        for (let count = 1; ; count++) {
          events.push(`in ${count}`);
          yield { s: `${count}a,${count}b` };
        }
      } finally {
        events.push("closed");
      }
    }
    const query = await load("SELECT explode(split(s, ',')) AS part FROM t LIMIT 3");
    for await (const { part } of query.rows(endless())) events.push(part);
    expect(events).toEqual(["in 1", "1a", "1b", "in 2", "2a", "closed"]);
  });

  test("rows takes Node's streams, numbers its errors, and gives a summary at the end", async () => {
    const query = await load("SELECT sum(CAST(s AS INT)) AS total FROM t");
    const source = () => Readable.from(["1", "x", "3"].map((s) => ({ s })));
    await expect(collected(query.rows(source()))).rejects.toMatchObject({ code: "CAST_INVALID_INPUT", row: 2 });
    expect(await collected(query.bind({}, { onRowError() {} }).rows(source()))).toEqual([{ total: 4n }]);
  });

  test("a STRING takes UTF-8, beside strings and nulls, and refuses other bytes", async () => {
    const query = await load(`${PATH}, length(_raw) AS size`);
    const _raw = [encode('{"a":"é🚀"}'), '{"a":2}', null, Buffer.from(' {"a":[1, 2]} ').subarray(1, -1), encode("{'a':3}")];
    const expected = { a: ["é🚀", "2", null, "[1,2]", "3"], size: [10, 7, null, 12, 7] };
    expect(query.runColumns({ _raw })).toEqual(expected);
    expect(query.run(_raw.map((text) => ({ _raw: text }))).map(({ a }) => a)).toEqual(expected.a);
    const latin = { _raw: Buffer.from('{"a":1,"b":"\xe9"}', "latin1") };
    expect(() => query.evaluate(latin)).toThrow("bytes that are UTF-8");
    const { run } = await load(PATH);
    expect(() => run([{ _raw: "{}" }, latin])).toThrow("INVALID_INPUT_VALUE in row 2");
  });

  test('map: "object" gives what JSON.stringify can write, at any depth', async () => {
    const sql = "from_json(j, 'MAP<STRING, ARRAY<MAP<STRING, INT>>>') AS m, map(1, 'a') AS numbered";
    const j = '{"a":[{"b":1},null],"__proto__":[],"constructor":null}';
    const row = (await load(sql, { map: "object" })).evaluate({ j });
    expect(JSON.stringify(row)).toBe(`{"m":${j},"numbered":{"1":"a"}}`);
    expect(Object.getPrototypeOf(row.m)).toBe(Object.prototype);
  });

  test("Node's pipeline ends well at a LIMIT, and still fails with a row", async () => {
    const query = await load("SELECT CAST(s AS INT) AS n FROM t LIMIT 2");
    const chunks = Array.from({ length: 50 }, (_, index) => toNdjson([`{"s":"${index}"}`, " ".repeat(5000)]));
    const expected = '{"n":0}\n{"n":1}\n';
    expect(await piped(Readable.from(chunks), query.stream())).toBe(expected);
    expect(await piped(Readable.from([gzipSync(Buffer.concat(chunks))]), createGunzip(), query.stream())).toBe(expected);
    expect(await piped(Readable.from(chunks), Duplex.fromWeb(query.stream()))).toBe(expected);
    await expect(piped(Readable.from([encode('{"s":"x"}\n'), ...chunks]), query.stream())).rejects.toEqual(
      refusal("CAST_INVALID_INPUT"),
    );
  });

  test("a row that fails ends neither a stream nor a later call", async () => {
    const lines = [];
    const query = await load("s, CAST(s AS INT) AS n");
    const lenient = query.bind({}, { onRowError: ({ inputLine }) => lines.push(inputLine) });
    const chunks = ['{"s":"1"}\n{"s":', '"x"}\n{"s":"3"}\n{"s":"y"}'].map(encode);
    expect(await piped(Readable.from(chunks), lenient.stream())).toBe('{"s":"1","n":1}\n{"s":"3","n":3}\n');
    expect(lines).toEqual([2, 4]);
    expect(() => runLines(query, ['{"s":"x"}'])).toThrow("CAST_INVALID_INPUT");
    expect(runLines(query, ['{"s":"1"}'])).toEqual(['{"s":"1","n":1}']);
  });

  test("input of the wrong kind is refused by every method", async () => {
    const query = await load("s");
    const row = { s: "a" };
    const calls = [
      ...[row, "text", undefined, Buffer.from("{}"), new Map([["s", "a"]]), query.rows([row])].map((all) => () => query.run(all)),
      ...[Buffer.from("{}"), new Map(), Promise.resolve(row), [row], "{}", null].map((one) => () => query.evaluate(one)),
      ...[[row], row, { s: new Set("a") }, undefined].map((columns) => () => query.runColumns(columns)),
      ...["{}", new ArrayBuffer(1), new Uint16Array(1), [row]].map((bytes) => () => query.runBytes(bytes)),
      ...[row, "text", Promise.resolve([row])].map((all) => () => query.rows(all)),
    ];
    for (const call of calls) expect(call).toThrow(refusal("INVALID_INPUT"));
    await expect(piped(Readable.from(["{}\n"]), query.stream())).rejects.toEqual(refusal("INVALID_INPUT"));
    expect(query.run(new Set([row]))).toEqual([row]);
  });
});
