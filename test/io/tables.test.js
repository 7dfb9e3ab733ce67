import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { describe, expect, test } from "vitest";
import { compile } from "../../dist/index.js";
import { arrowVectors, inferSchema, runFiles, toArrow } from "../../dist/node.js";
import { fixture, ndjson, useFolders } from "../cli/command.js";
import { runToMemory, streamOf } from "./library.js";
import { ORDERS } from "./orders.js";

const folder = useFolders();
const duckDb = await (await DuckDBInstance.create(":memory:", { threads: "1" })).connect();
const textOf = async (...run) => (await runToMemory(...run)).text;

/** Has DuckDB write each query's result to a file of that name, and gives their paths. */
async function written(queries, cwd = folder()) {
  for (const [name, sql] of Object.entries(queries)) await duckDb.run(`COPY (${sql}) TO '${cwd}/${name}'`);
  return Object.keys(queries).map((name) => join(cwd, name));
}

describe("long values, as each tool writes them", () => {
  const PARQUET = ["pyarrow", "polars", "duckdb", "spark", "checksums", "deltas"].map((kind) => `orders-${kind}.parquet`);

  test.each([...PARQUET, "orders-pyarrow.feather", "orders-polars.arrow", "orders-polars-lz4.arrows", "orders-spark.csv"])(
    "%s",
    async (name) => {
      const sql = "int(id) AS id, city, payload, get_json_object(payload, '$.sku') AS sku";
      const expected = ndjson(...ORDERS.map((row) => ({ ...row, sku: row.payload && `s${row.id}` })));
      for (const backend of ["codegen", "interpreted"]) expect(await textOf(sql, fixture(name), { backend })).toBe(expected);
      const { text, summary } = await runToMemory(sql, streamOf(readFileSync(fixture(name)), 1000));
      expect([text, summary.slowRows]).toEqual([expected, 0]);
    },
  );
});

test.each(["snappy", "zstd"])("a page of many megabytes is expanded from %s in pieces", async (codec) => {
  const [path, rows] = [
    join(folder(), "a.parquet"),
    "SELECT md5(i::VARCHAR) || repeat('ab', i % 500) AS s FROM range(12000) t(i)",
  ];
  await duckDb.run(`COPY (${rows}) TO '${path}' (COMPRESSION ${codec})`);
  const [expected] = await written({ "a.json": rows });
  expect((await textOf("*", path)) === readFileSync(expected, "utf8")).toBe(true);
});

test("a page that fails its checksum is damage, and is placed", async () => {
  const bytes = readFileSync(fixture("orders-checksums.parquet"));
  bytes[bytes.indexOf("Lyon")] = "l".charCodeAt(0);
  const path = join(folder({ "a.parquet": bytes }), "a.parquet");
  await expect(runToMemory("city", path)).rejects.toThrow(/DAMAGED_FILE in .*a\.parquet, row 1: .*checksum/);
});

test("bytes of a string that are not UTF-8 become U+FFFD, as in Spark", async () => {
  const query = compile("s");
  const bytes = Buffer.from(await toArrow(query.columns, { s: ["café", "é", null] }));
  bytes[bytes.indexOf("café") + 3] = 0x65;
  expect(await textOf("s", streamOf(bytes))).toBe(ndjson({ s: "cafe\ufffd" }, { s: "é" }, { s: null }));
});

test("Spark's legacy calendar is turned into today's", async () => {
  expect(await textOf("*", fixture("julian-spark.parquet"))).toBe(ndjson({ day: "1500-03-01", at: "0001-01-01T00:00:00.000Z" }));
});

test.each(["twins.parquet", "twins.arrow"])("%s keeps both columns of one name", async (name) => {
  expect(await textOf("*", fixture(name))).toBe(ndjson({ a: 1, a_1: 2 }));
});

test("Arrow's runs and list views are read, past columns that are not", async () => {
  expect(await textOf("runs, views, last", fixture("layouts.feather"))).toBe(
    ndjson({ runs: "a", views: [3], last: 7 }, { runs: "a", views: [1, 2, 3], last: 8 }, { runs: null, views: [], last: 9 }),
  );
});

describe("what is not supported is refused by name", () => {
  const encrypted = () => Buffer.from("PARE\0\0\0\0\0\0\0\0PARE");
  test.each([
    ["span", () => fixture("layouts.feather"), /"span" holds an interval/],
    ["either", () => fixture("layouts.feather"), /"either" holds a union/],
    ["*", () => fixture("old.arrows"), /Arrow from before version 0\.15/],
    ["*", () => streamOf(encrypted()), /encrypted Parquet/],
    ["*", async () => (await written({ "a.parquet": "SELECT [INTERVAL 1 DAY] AS waits" }))[0], /"waits" holds an INTERVAL/],
  ])("%s, case %#", async (sql, input, message) => {
    await expect(runToMemory(sql, await input())).rejects.toThrow(message);
  });
});

describe("files whose types differ", () => {
  test("structs gain fields at any depth, by name, and BIGINT beside FLOAT is DOUBLE", async () => {
    const inputs = await written({
      "1.parquet": "SELECT [{a: 1, b: 'x'}] AS s, MAP {'k': {p: 1}} AS m, 16777217::BIGINT AS n",
      "2.parquet": "SELECT [{c: true, A: 2.5::DOUBLE}, NULL] AS s, MAP {'k': {q: 2}} AS m, 1.5::FLOAT AS n",
    });
    expect(await textOf("*", inputs)).toBe(
      '{"s":[{"a":1.0,"b":"x","c":null}],"m":{"k":{"p":1,"q":null}},"n":1.6777217E7}\n' +
        '{"s":[{"a":2.5,"b":null,"c":true},null],"m":{"k":{"p":null,"q":2}},"n":1.5}\n',
    );
  });

  test("a conflict names its field", async () => {
    const inputs = await written({ "1.parquet": "SELECT {a: 1} AS s", "2.parquet": "SELECT {a: [1]} AS s" });
    await expect(runToMemory("*", inputs)).rejects.toThrow(/CANNOT_MERGE_SCHEMAS in .*2\.parquet: .*"s\.a"/);
  });

  test("an element that does not fit --schema makes its own row malformed", async () => {
    const [input] = await written({ "a.parquet": "FROM (VALUES (['1']), ([]), (['2', 'x']), (['3'])) t(v)" });
    const { text, warnings } = await runToMemory("*", input, { schema: "v ARRAY<INT>", mode: "dropmalformed" });
    expect(text).toBe(ndjson({ v: [1] }, { v: [] }, { v: [3] }));
    expect(warnings[0]).toMatch(/row 3 \("x" in column "v"/);
  });

  test("a partition's name may be escaped in any script", async () => {
    const cwd = folder({ "city=M%C3%BCnchen%2F%E6%9D%B1/a.csv": "id\n1\n", "city=100%FF/a.csv": "id\n2\n" });
    expect(await textOf("city", cwd)).toBe(ndjson({ city: "100%FF" }, { city: "München/東" }));
  });
});

describe("variants and intervals", () => {
  const TIMES = { wait: "INTERVAL '1 02:03' DAY TO MINUTE", terms: ["INTERVAL '1-2' YEAR TO MONTH"] };
  const ROWS = ndjson(
    ...[{ a: 1, b: [true, "x"] }, { a: 2.5, c: null }, "s", null].map((v) => ({ v, s: { n: 1, v }, ...TIMES })),
  );
  const SCHEMA = "struct<v:variant,s:struct<n:int,v:variant>,wait:interval day to minute,terms:array<interval year to month>>";
  const input = fixture("variants-spark.parquet");

  test("are read as Spark shreds and marks them", async () => {
    expect([`${await inferSchema(input)}`, await textOf("*", input)]).toEqual([SCHEMA, ROWS]);
  });

  test.each([
    ["parquet", SCHEMA],
    ["arrow", SCHEMA.replace("interval year to month", "string")],
  ])("pass through %s", async (outputFormat, schema) => {
    const { bytes } = await runToMemory("*", input, { outputFormat });
    expect([`${await inferSchema(streamOf(bytes))}`, await textOf("*", streamOf(bytes))]).toEqual([schema, ROWS]);
  });

  test("are spelled in CSV as in NDJSON, and a variant's text is no formula", async () => {
    const text = await textOf(`v:b AS b, parse_json('"=1"') AS f, wait, cast('2 days' AS INTERVAL) AS span LIMIT 1`, input, {
      outputFormat: "csv",
    });
    expect(text).toBe(`b,f,wait,span\n"[true,""x""]",'=1,${TIMES.wait},2 days\n`);
  });

  test("cross to another engine and back exactly", async () => {
    const made = compile(
      "to_variant_object(array(DATE '2024-02-29')) AS v, INTERVAL 2 HOURS AS wait, array(INTERVAL 1 YEAR) AS terms",
    );
    const bytes = await toArrow(made.columns, made.open("rows", "vectors").push([{}]));
    const query = compile("schema_of_variant(v) AS kind, wait, terms", {
      schema: made.columns.map(({ name, type }) => `${name} ${type}`).join(),
    });
    const { value: batch } = await arrowVectors(bytes, query.inputColumns).next();
    expect(query.open("vectors", "rows").push(batch)).toEqual([
      { kind: "ARRAY<DATE>", wait: "INTERVAL '02' HOUR", terms: ["INTERVAL '1' YEAR"] },
    ]);
  });
});

describe("Parquet that we write", () => {
  const ROWS = `SELECT i AS id, 'kind ' || i % 7 AS kind, CASE WHEN i % 5 > 0 THEN md5(i::VARCHAR) || repeat('é', i % 40) END AS text,
    (i % 1000 - 500) / 8 AS amount, (i - 9)::DECIMAL(30, 2) AS wide, i % 3 = 0 AS flag,
    CASE WHEN i % 11 > 0 THEN [CASE WHEN k > 0 THEN {k: k, v: range(i % 3)} END FOR k IN range(i % 4)] END AS items FROM range(40000) t(i)`;
  const answer = async (sql) => (await duckDb.runAndReadAll(sql)).getRowsJson();

  test("has DuckDB's rows, bounds and size, and is the same on any number of threads", async () => {
    const cwd = folder();
    const [theirs] = await written({ "theirs.parquet": ROWS }, cwd);
    const [ours, shared] = [join(cwd, "ours.parquet"), join(cwd, "shared.parquet")];
    await runFiles("*", theirs, { output: ours, threads: 1 });
    await runFiles("*", theirs, { output: shared, threads: 2 });
    expect(readFileSync(shared).equals(readFileSync(ours))).toBe(true);
    expect(
      await answer(`SELECT count(*)::INT FROM '${ours}' a POSITIONAL JOIN '${theirs}' b WHERE a::VARCHAR = b::VARCHAR`),
    ).toEqual([[40_000]]);
    const facts = (path) =>
      answer(
        `SELECT path_in_schema, stats_min_value[:32], stats_max_value[:32], stats_null_count FROM parquet_metadata('${path}')`,
      );
    expect((await facts(ours)).slice(0, 6)).toEqual((await facts(theirs)).slice(0, 6));
    expect((await facts(ours)).slice(6).map((row) => row.slice(1, 3))).toEqual([
      ["1", "2"],
      ["0", "1"],
    ]);
    const indexed = await answer(`SELECT path_in_schema FROM parquet_metadata('${ours}') WHERE dictionary_page_offset > 0`);
    expect(indexed.flat().slice(0, 2)).toEqual(["kind", "amount"]);
    expect(readFileSync(ours).length / readFileSync(theirs).length).toBeLessThan(1.2);
  });

  test("has bounds that hide no row, where text is long and a number is NaN or zero", async () => {
    const output = join(folder(), "a.parquet");
    const long = `${"é".repeat(40)}z`;
    await runFiles(
      "s, double(x) AS x, double(z) AS z",
      streamOf(ndjson({ s: long, x: "NaN", z: "-0.0" }, { s: "a", x: "1", z: "-0.0" })),
      { output },
    );
    expect(await answer(`SELECT count(*)::INT FROM '${output}' WHERE s = '${long}' AND x > 5 AND z >= 0`)).toEqual([[1]]);
    expect(await answer(`SELECT stats_max_value FROM parquet_metadata('${output}')`)).toEqual([
      [`${"é".repeat(31)}ê`],
      [null],
      ["0.0"],
    ]);
  });
});
