import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { command, expectFailure, fixture, manyLines, ndjson, shell, useFolders } from "./command.js";

const folder = useFolders();

describe.concurrent("--mode", () => {
  const cwd = folder({ "a.ndjson": ndjson({ n: 1 }, "", '{"n": oops'), "b.ndjson": ndjson("junk", { n: 2 }) });
  const run = (...flags) => command(["n", "a.ndjson", "b.ndjson", ...flags], { cwd });
  const PLACES = /2 malformed records.*a\.ndjson, line 3.*b\.ndjson, line 1/;

  test("permissive, the default, gives nulls and a count", async () => {
    const { status, stdout, stderr } = await run();
    expect({ status, stdout }).toEqual({ status: 0, stdout: ndjson({ n: 1 }, { n: null }, { n: null }, { n: 2 }) });
    expect(stderr).toMatch(PLACES);
  });

  test("dropmalformed leaves the rows out", async () => {
    const { status, stdout, stderr } = await run("--mode", "DROPMALFORMED");
    expect({ status, stdout }).toEqual({ status: 0, stdout: ndjson({ n: 1 }, { n: 2 }) });
    expect(stderr).toMatch(PLACES);
  });

  test("failfast stops at the first, after the rows before it", async () => {
    const result = await run("--mode", "failfast");
    expectFailure(result, /MALFORMED_RECORD_IN_PARSING in a\.ndjson, line 3/);
    expect(result.stdout).toBe(ndjson({ n: 1 }));
  });

  test("a bad cast names its file and line in any mode", async () => {
    const files = { "a.csv": 'n,note\n1,"two\nlines"\nx,\n' };
    expectFailure(await command(["cast(n AS INT)", "a.csv"], { cwd: folder(files) }), /CAST_INVALID_INPUT in a\.csv, line 4/);
  });
});

describe.concurrent("a file that cannot be read", () => {
  const cut = (bytes) => bytes.subarray(0, bytes.length >> 1);
  const cwd = folder({
    "cut.ndjson.gz": cut(gzipSync(manyLines(100))),
    "cut.parquet": cut(readFileSync(fixture("typed-snappy.parquet"))),
    "cut.feather": cut(readFileSync(fixture("typed-lz4.feather"))),
    "cut.json": '[\n  {"id": 1},\n  {"id":',
    "cut.csv": 'id,note\n1,"open\n',
    "text.parquet": "id\n1\n",
    "page.json": "<html>\n<p>Not found</p>\n",
    "sheet.csv": readFileSync(fixture("sheet.xlsx")),
    "latin.ndjson": Buffer.from('{"id":1}\n{"id":2,"name":"caf\xe9"}\n', "latin1"),
    "latin.csv": Buffer.from("id,name\n1,a\n2,caf\xe9\n", "latin1"),
    "hidden/_SUCCESS": "",
  });

  test.each([
    ["absent.ndjson", /absent\.ndjson: no such file/],
    ["cut.csv/inside", /not a directory/],
    ["*.absent", /found no data files/],
    ["hidden", /found no data files/],
    ["cut.ndjson.gz", /cut\.ndjson\.gz: the gzip data is truncated/],
    ["cut.parquet", /cut\.parquet: the Parquet data is truncated/],
    ["cut.feather", /cut\.feather: the Arrow data is truncated/],
    ["cut.json", /cut\.json, line 3: the JSON data is truncated/],
    ["cut.csv", /cut\.csv, line 2: .*never closed/],
    ["text.parquet", /text\.parquet: the content is not Parquet/],
    ["page.json", /page\.json: the content is not JSON/],
    ["sheet.csv", /sheet\.csv: .*spreadsheet/],
    ["latin.ndjson", /latin\.ndjson, line 2: .*--encoding/],
    ["latin.csv", /latin\.csv, line 3: .*--encoding/],
  ])("%s gets one clear line", async (name, message) => {
    expectFailure(await command(["id", name], { cwd }), message);
  });
});

describe("limits", () => {
  test("a row of 128 MiB is read", async () => {
    const row = `printf '{"padding":['; yes '"${"x".repeat(1021)}",' | tr -d '\\n' | head -c ${128 << 20}; echo '0],"id":7}'`;
    const { stdout } = await shell(`(set +o pipefail; ${row}) | tj "get_json_object(_raw, '\\$.id') AS id"`);
    expect(stdout).toBe('{"id":"7"}\n');
  });

  test("an endless line is refused by name", async () => {
    const { stderr } = await shell(`(echo '{}'; tr '\\0' x < /dev/zero 2> /dev/null) | tj _raw`);
    expect(stderr).toMatch(/^error: LIMIT_EXCEEDED in standard input, line 2: a line is over the limit of 256 MiB.*--records/);
  });
});

describe.concurrent("what the sample missed", () => {
  const LINES = 12_000;
  const withLast = (line) => folder({ "a.ndjson": manyLines(LINES, { [LINES]: line }) });

  test("a late field is read, in any letter case", async () => {
    const { stdout, stderr } = await command(["late WHERE late IS NOT NULL", "a.ndjson"], { cwd: withLast('{"LATE":"here"}') });
    expect({ stdout, stderr }).toEqual({ stdout: '{"late":"here"}\n', stderr: "" });
  });

  test("a late change of type earns a warning that names its line and --schema", async () => {
    const { status, stdout, stderr } = await command(["id", "a.ndjson"], { cwd: withLast('{"id":1.5}') });
    expect([status, stdout.slice(-24)]).toEqual([0, '{"id":11999}\n{"id":1.5}\n']);
    expect(stderr).toMatch(/^warning: from a\.ndjson, line 12000, "id" is read as double.*--schema.*\n$/);
  });

  test("a name that no record has earns a warning with the nearest match", async () => {
    const { status, stdout, stderr } = await command(["amout"], { input: '{"amount":1}' });
    expect({ status, stdout }).toEqual({ status: 0, stdout: '{"amout":null}\n' });
    expect(stderr).toMatch(/^warning: no record has a field "amout".*did you mean amount\?\n$/);
  });
});
