import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { tableFromIPC } from "@uwdata/flechette";
import { describe, expect, test } from "vitest";
import { compile } from "../../dist/index.js";
import { FileError, fromArrow, inferSchema, readRows, runFiles, toArrow } from "../../dist/node.js";
import { EVENTS, fixture, manyLines, useFolders } from "../cli/command.js";
import { runToMemory, streamOf } from "./library.js";

const folder = useFolders();
const duckDb = await (await DuckDBInstance.create(":memory:", { threads: "1" })).connect();

async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

const TYPED_ROWS = [
  {
    id: 9007199254740993n,
    price: "12345678901234567890.123456789",
    fee: "1.10",
    at: "2024-02-29T12:34:56.123456Z",
    day: new Date("2024-02-29"),
    payload: '{"city":"Kraków"}',
    bytes: Uint8Array.of(0, 255),
    items: [{ sku: "a", sizes: [1, null] }, null, { sku: null, sizes: [] }],
    counts: new Map([
      [1, "one"],
      [2, null],
    ]),
  },
  {
    id: -(2n ** 63n),
    price: "-0.000000001",
    fee: "-5.00",
    at: "1969-12-31T23:59:59.999999Z",
    day: new Date("1969-12-31"),
    payload: "",
    bytes: Uint8Array.of(),
    items: [],
    counts: new Map(),
  },
  { id: null, price: null, fee: null, at: null, day: null, payload: null, bytes: null, items: null, counts: null },
];

describe("files that pyarrow and Spark wrote", () => {
  const PARQUET = ["snappy", "gzip", "zstd", "pages-v2", "spark", "spark-legacy"].map((kind) => `typed-${kind}.parquet`);

  test.each([...PARQUET, "typed-lz4.feather", "typed-zstd.feather", "typed.arrows"])("%s", async (name) => {
    expect(await collect(readRows("*", fixture(name)))).toEqual(TYPED_ROWS);
  });

  test.each(["foreign.parquet", "foreign.feather"])("%s, whose types Spark lacks", async (name) => {
    const { text } = await runToMemory("*", fixture(name));
    expect(text).toBe(
      '{"u8":255,"u32":4294967295,"u64":18446744073709551615,"nanos":"2024-02-29T12:34:56.123456","clock":"01:02:03.456789",' +
        '"category":"red","large":"text","pair":[1.5,2.5],"nothing":null}\n',
    );
  });

  test.each(["typed-snappy.parquet", "typed-lz4.feather"])("%s, cut short anywhere, is refused or read whole", async (name) => {
    const bytes = readFileSync(fixture(name));
    for (let length = 16; length < bytes.length; length += 97) {
      const result = await collect(readRows("*", streamOf(bytes.subarray(0, length)))).catch((error) => error);
      if (Array.isArray(result)) expect(result).toEqual(TYPED_ROWS);
      else expect(result).toBeInstanceOf(FileError);
    }
  });

  test("only the named columns of Parquet are read", async () => {
    const bytes = readFileSync(fixture("typed-snappy.parquet")).fill(255, 4, 40);
    await expect(runToMemory("id", streamOf(bytes))).rejects.toMatchObject({ code: "DAMAGED_FILE" });
    expect((await runToMemory("fee", streamOf(bytes))).text).toBe('{"fee":1.10}\n{"fee":-5.00}\n{"fee":null}\n');
  });
});

test("nested Parquet of many pages reads as DuckDB reads it", async () => {
  const cwd = folder();
  const rows = `SELECT i, CASE WHEN i % 7 > 0 THEN [{'k': i || 'x', 'v': range(i % 4)} FOR _ IN range(i % 3)] END AS items FROM range(30000) t(i)`;
  await duckDb.run(`COPY (${rows}) TO '${cwd}/a.parquet' (ROW_GROUP_SIZE 10000); COPY (${rows}) TO '${cwd}/a.json'`);
  expect((await runToMemory("*", join(cwd, "a.parquet"))).text === readFileSync(join(cwd, "a.json"), "utf8")).toBe(true);
});

describe.each(["parquet", "arrow"])("writing %s", (outputFormat) => {
  const EVERY_TYPE = `*, true AS yes, 1Y AS tiny, 2S AS small, 1.5F AS single, double('NaN') AS nan, NULL AS nothing,
    cast(at AS TIMESTAMP_NTZ) AS wall, map('k', array(named_struct('constructor', 1))) AS deep, '😀' AS emoji,
    timestamp_micros(9223372036854775807) AS latest`;

  test.each([
    ["every type", EVERY_TYPE, () => fixture("typed-snappy.parquet")],
    ["no rows", "* WHERE false", () => fixture("typed-snappy.parquet")],
    ["many batches", "*", () => streamOf(manyLines(22_000))],
  ])("keeps %s", async (_, sql, input) => {
    const { bytes } = await runToMemory(sql, input(), { outputFormat });
    const [copy, original] = [await runToMemory("*", streamOf(bytes)), await runToMemory(sql, input())];
    expect(copy.bytes.equals(original.bytes)).toBe(true);
    expect(copy.summary.query.columns.map(({ type }) => `${type}`)).toEqual(
      original.summary.query.columns.map(({ type }) => `${type}`),
    );
  });
});

test("DuckDB finds rows by the ranges in Parquet of several row groups", async () => {
  const output = join(folder(), "out.parquet");
  const copies = `explode(array(${Array.from({ length: 40 }, (_, index) => index)})) AS copy`;
  await runFiles(`id, ${copies}`, streamOf(manyLines(40_000)), { output });
  const answer = await duckDb.runAndReadAll(`SELECT (SELECT count(*)::INT FROM '${output}' WHERE id IN (1, 15000, 40000)),
    list(stats_min_value::INT)[1], max(stats_max_value::INT), count(*)::INT FROM parquet_metadata('${output}') WHERE path_in_schema = 'id'`);
  expect(answer.getRowsJson()).toEqual([[120, 1, 40_000, 5]]);
});

test("an Arrow file's footer finds every batch", async () => {
  const output = join(folder(), "out.feather");
  await runFiles("id", streamOf(manyLines(30_000)), { output });
  const ids = tableFromIPC(readFileSync(output)).getChild("id");
  expect(ids.data.length).toBeGreaterThan(1);
  expect([...ids]).toEqual(Array.from({ length: 30_000 }, (_, index) => index + 1));
});

test("a date that a Date cannot hold is stored as it is", async () => {
  const { bytes } = await runToMemory("cast('+999999-01-01' AS DATE) AS day", streamOf("{}"), { outputFormat: "arrow" });
  expect((await runToMemory("*", streamOf(bytes))).text).toBe('{"day":"+999999-01-01"}\n');
});

test("toArrow and fromArrow carry a query's batches out and in", async () => {
  const query = compile("upper(name) AS name, timestamp_millis(1) AS at");
  const [{ schema, columns, length }] = await collect(
    fromArrow(await toArrow(query.columns, query.runColumns({ name: ["é", null] }))),
  );
  expect({ schema: `${schema}`, length }).toEqual({ schema: "struct<name:string,at:timestamp>", length: 2 });
  expect(compile("*", { schema }).runColumns(columns)).toEqual({ name: ["É", null], at: [new Date(1), new Date(1)] });
});

test("inferSchema reads a table's schema, and infers that of JSON", async () => {
  expect(`${await inferSchema(fixture("typed.arrows"))}`).toContain("price:decimal(38,9),fee:decimal(5,2),at:timestamp");
  expect(`${await inferSchema(EVENTS)}`).toContain("user:struct<id:bigint,name:string>");
});

test("a nested Arrow field may be named __proto__", async () => {
  const value = JSON.parse('{"__proto__":1}');
  const query = compile("s", { schema: "s STRUCT<`__proto__`: INT>" });
  const [{ columns }] = await collect(fromArrow(await toArrow(query.columns, { s: [value] })));
  expect(JSON.stringify(columns.s)).toBe('[{"__proto__":1}]');
});
