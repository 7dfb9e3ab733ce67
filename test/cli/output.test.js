import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { DuckDBInstance } from "@duckdb/node-api";
import { describe, expect, test } from "vitest";
import { cleanOutput, command, fixture, ndjson, useFolders } from "./command.js";

const folder = useFolders();
const TYPED = fixture("typed-snappy.parquet");
const database = await DuckDBInstance.create(":memory:", { threads: "1", autoinstall_known_extensions: "false" });

async function askDuckDb(sql) {
  const connection = await database.connect();
  return (await connection.runAndReadAll(sql)).getRowsJson();
}

async function written(name, sql = "*") {
  const path = join(folder(), name);
  await cleanOutput([sql, TYPED, "-o", path]);
  return path;
}

describe.concurrent("DuckDB reads back", () => {
  const EXACT = "id, price, fee, epoch_us(\"at\"), day, nullif(payload, '')";
  const TYPES =
    "{id: 'BIGINT', price: 'DECIMAL(38,9)', fee: 'DECIMAL(5,2)', 'at': 'TIMESTAMPTZ', day: 'DATE', payload: 'VARCHAR'}";

  test("Parquet, with every type and nested value as pyarrow wrote it", async () => {
    const path = await written("out.parquet");
    expect(await askDuckDb(`DESCRIBE FROM '${path}'`)).toEqual(await askDuckDb(`DESCRIBE FROM '${TYPED}'`));
    expect(await askDuckDb(`FROM '${path}'`)).toEqual(await askDuckDb(`FROM '${TYPED}'`));
  });

  test.each([
    ["out.csv", `read_csv($, types = ${TYPES})`],
    ["out.tsv", `read_csv($, delim = '\t', types = ${TYPES})`],
  ])("%s", async (name, reader) => {
    const path = await written(name);
    const rows = await askDuckDb(`SELECT ${EXACT} FROM ${reader.replace("$", `'${path}'`)}`);
    expect(rows).toEqual(await askDuckDb(`SELECT ${EXACT} FROM '${TYPED}'`));
  });

  test.each(["out.ndjson", "out.json"])("%s", async (name) => {
    // DuckDB reads a JSON number through a double, so the long decimal is compared as text.
    const path = await written(name);
    const exact = EXACT.replace("price, ", "");
    expect(await askDuckDb(`SELECT ${exact} FROM read_json('${path}', columns = ${TYPES})`)).toEqual(
      await askDuckDb(`SELECT ${exact} FROM '${TYPED}'`),
    );
    expect(readFileSync(path, "utf8")).toContain('"price":12345678901234567890.123456789');
  });

  test("a CSV whose one column has nulls, with no row lost", async () => {
    expect(await askDuckDb(`SELECT count(*)::INT FROM '${await written("out.csv", "id")}'`)).toEqual([[3]]);
  });
});

describe.concurrent("output", () => {
  test("Arrow is a file after -o, a stream on standard output, and reads back the same", async () => {
    const expected = await cleanOutput(["*", TYPED]);
    const path = await written("out.arrow");
    const { bytes } = await command(["*", TYPED, "--output-format", "arrow"]);
    expect(readFileSync(path, "latin1")).toMatch(/^ARROW1.*ARROW1$/s);
    expect(bytes.readInt32LE(0)).toBe(-1);
    expect(await cleanOutput(["*", path])).toBe(expected);
    expect(await cleanOutput(["*"], { input: bytes })).toBe(expected);
  });

  test("a name that ends in .gz is zipped", async () => {
    expect(gunzipSync(readFileSync(await written("out.csv.gz", "fee, day LIMIT 1"))).toString()).toBe(
      "fee,day\n1.10,2024-02-29\n",
    );
  });

  test("a table is aligned, and spells out control characters", async () => {
    const input = ndjson({ name: "東京", n: 1 }, { name: "a\x1b[2J\n", n: null }, { name: "", n: 12345 });
    const table = [
      "name         |     n",
      "-------------+------",
      "東京         |     1",
      "a\\u001b[2J\\n |  NULL",
      "             | 12345",
    ];
    expect(await cleanOutput(["*", "--output-format", "table"], { input })).toBe(`${table.join("\n")}\n`);
  });

  const FORMULAS = ndjson(...["=1+1", "@SUM(A1)", "-2+3", "\tx", "-5", "+1.5e3", "a=b"].map((text) => ({ text, n: -1 })));

  test("text that a spreadsheet would run gets a quote, and a count", async () => {
    const { stdout, stderr } = await command(["text, n", "--output-format", "csv"], { input: FORMULAS });
    expect(stdout).toBe("text,n\n'=1+1,-1\n'@SUM(A1),-1\n'-2+3,-1\n'\tx,-1\n-5,-1\n+1.5e3,-1\na=b,-1\n");
    expect(stderr).toMatch(/4 cells.*--no-escape-formulas/);
  });

  test("--no-escape-formulas leaves it alone", async () => {
    const args = ["text, n LIMIT 1", "--output-format", "tsv", "--no-escape-formulas"];
    expect(await cleanOutput(args, { input: FORMULAS })).toBe("text\tn\n=1+1\t-1\n");
  });
});
