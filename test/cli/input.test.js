import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { cleanOutput, command, fixture, ndjson, shell, useFolders } from "./command.js";

const folder = useFolders();
const RECORDS = [
  { id: "1", city: "Kraków" },
  { id: "2", city: "Lyon" },
];
const ROWS = ndjson(...RECORDS);
const CSV = "id,city\n1,Kraków\n2,Lyon\n";

describe.concurrent("text input", () => {
  test.each([
    ["array.json", JSON.stringify(RECORDS, null, 2)],
    ["documents.json", RECORDS.map((record) => JSON.stringify(record, null, "\t")).join("\n")],
    ["table.csv", CSV],
    ["table.TSV", CSV.replaceAll(",", "\t")],
    ["members.ndjson.gz", Buffer.concat(RECORDS.map((record) => gzipSync(ndjson(record))))],
    ["windows.ndjson", Buffer.from(`\ufeff${ROWS.replaceAll("\n", "\r\n\r\n").trimEnd()}`, "utf16le")],
    ["excel.csv", "\ufeffsep=;\r\nID;City\r\n1;Kraków\r\n\r\n2;Lyon"],
  ])("reads %s", async (name, content) => {
    expect(await cleanOutput(["id, city", name], { cwd: folder({ [name]: content }) })).toBe(ROWS);
  });

  test("tells gzip and CSV from the bytes on standard input", async () => {
    expect(await cleanOutput(["*"], { input: gzipSync(CSV) })).toBe(ROWS);
  });

  test("decodes by --encoding", async () => {
    const input = Buffer.from("price\n\x80 5 caf\xe9\n", "latin1");
    expect(await cleanOutput(["*", "--input-format", "csv", "--encoding", "windows-1252"], { input })).toBe(
      '{"price":"€ 5 café"}\n',
    );
  });

  test("reads JSON in a cell as Spark's CSV writer escapes it", async () => {
    expect(await cleanOutput(["get_json_object(payload, '$.city') AS city", fixture("spark.csv")])).toBe('{"city":"Kraków"}\n');
  });

  test("reads a named pipe", async () => {
    const { stdout } = await shell("tj 'id, city' <(cat rows.ndjson)", folder({ "rows.ndjson": ROWS }));
    expect(stdout).toBe(ROWS);
  });
});

describe.concurrent("Parquet and Arrow input", () => {
  const EXACT = "id, price, at, items[0].sizes AS sizes LIMIT 1";
  const EXACT_ROW =
    '{"id":9007199254740993,"price":12345678901234567890.123456789,"at":"2024-02-29T12:34:56.123456Z","sizes":[1,null]}\n';

  test.each(["typed-spark.parquet", "typed-zstd.parquet", "typed-lz4.feather"])("keeps every digit of %s", async (name) => {
    expect(await cleanOutput([EXACT, fixture(name)])).toBe(EXACT_ROW);
  });

  test.each(["typed-gzip.parquet", "typed.arrows"])("reads %s from a pipe", async (name) => {
    expect(await cleanOutput([EXACT], { input: readFileSync(fixture(name)) })).toBe(EXACT_ROW);
  });
});

describe.concurrent("several files", () => {
  test("go in the order given, whatever their formats, and a glob's in the order of their names", async () => {
    const cwd = folder({ "logs/b.json": ndjson({ id: "4" }), "logs/a.json": '{"id":"3"}', "first.csv": CSV });
    expect(await cleanOutput(["id", "first.csv", "logs/*.json"], { cwd })).toBe(
      ndjson(...["1", "2", "3", "4"].map((id) => ({ id }))),
    );
  });

  test("a Spark folder's markers are skipped, and its partitions become columns", async () => {
    const cwd = folder({
      "out/_SUCCESS": "",
      "out/_temporary/0/part-00009.json": "{}",
      "out/day=2024-01-01/.part-00000.json.crc": "crc\0",
      "out/day=2024-01-01/part-00000.json": ndjson({ id: 1 }),
      "out/day=2024-01-01/part-00001.json": "",
      "out/day=2024-01-02/part-00000.json.gz": gzipSync(ndjson({ id: 2 })),
    });
    expect(await cleanOutput(["*", "out"], { cwd })).toBe(ndjson({ id: 1, day: "2024-01-01" }, { id: 2, day: "2024-01-02" }));
  });

  test("LIMIT counts across them", async () => {
    const cwd = folder({ "a.ndjson": ROWS, "b.ndjson": ROWS });
    expect(await cleanOutput(["* LIMIT 3", "a.ndjson", "b.ndjson"], { cwd })).toBe(ROWS + ndjson(RECORDS[0]));
  });

  test("an empty input gives no rows, though the query needs a struct", async () => {
    expect(await command(["user.id"], { input: "" })).toMatchObject({ status: 0, stdout: "" });
  });
});
