import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { cleanOutput, command, EVENTS, start, useFolders } from "./command.js";

const folder = useFolders();
const WHO = "get_json_object(_raw, '$.user.name') AS who, json_tuple(_raw, 'id') AS (id) LIMIT 1";
const FIRST_ROW = '{"who":"gus","id":"912345678901234501"}\n';

describe.concurrent("running a query", () => {
  test("reads files and standard input", async () => {
    expect(await cleanOutput([WHO, EVENTS])).toBe(FIRST_ROW);
    expect(await cleanOutput(["run", WHO], { input: readFileSync(EVENTS) })).toBe(FIRST_ROW);
  });

  test("falls back to the interpreter where code may not be generated", async () => {
    const { stdout, stderr } = await command([WHO, EVENTS, "--stats"], {
      nodeFlags: ["--disallow-code-generation-from-strings"],
    });
    expect(stdout).toBe(FIRST_ROW);
    expect(stderr).toMatch(/backend: +interpreted \(.+\)/);
  });

  test("takes the query from a file, and then every argument is an input", async () => {
    const cwd = folder({ "query.sql": `\ufeff-- the first\r\n${WHO}\r\n` });
    expect(await cleanOutput(["-f", "query.sql", EVENTS], { cwd })).toBe(FIRST_ROW);
  });

  test("passes the compiler its options", async () => {
    const sql = "to_json(named_struct('a', cast(a AS INT))) AS a, timestamp_seconds(0) AS at";
    const flags = ["--dialect", "spark", "--no-ansi", "--time-zone", "Asia/Tokyo", "--backend", "interpreted"];
    expect(await cleanOutput([sql, ...flags], { input: '{"a":"x"}' })).toBe('{"a":"{}","at":"1970-01-01T09:00:00.000+09:00"}\n');
  });

  test("gives one row for a query that reads nothing and is given nothing", async () => {
    expect(await cleanOutput(["SELECT 1 AS one"], { stdio: ["ignore", "pipe", "pipe"] })).toBe('{"one":1}\n');
  });

  test("counts no row of an input that is nothing, and every row of VALUES", async () => {
    const count = (sql) => cleanOutput([sql], { stdio: ["ignore", "pipe", "pipe"] });
    expect(await count("count(*) AS n")).toBe('{"n":0}\n');
    expect(await count("SELECT count(*) AS n FROM VALUES (1), (2)")).toBe('{"n":2}\n');
  });

  test("--stats shows the share of rows on the fast path", async () => {
    const { stderr } = await command(["get_json_object(_raw, '$.a')", "--stats"], {
      input: `{"a":1}\n{"a":2}\n{"a":3}\n{'a':4}\n`,
    });
    expect(stderr).toContain("4 read, 4 written, 0 malformed");
    expect(stderr).toContain("fast path: 75% of rows");
  });

  test("warns of a path that can never match", async () => {
    const { status, stdout, stderr } = await command(["get_json_object(_raw, '0') AS v"], { input: "{}" });
    expect({ status, stdout }).toEqual({ status: 0, stdout: '{"v":null}\n' });
    expect(stderr).toMatch(/^warning: .*path/);
  });
});

describe.concurrent("a wrong query or flag", () => {
  test("is shown with its place, class and next step, without waiting for input", async () => {
    const { status, stderr } = await start(["SELECT a,\n  json_tupel(_raw, 'a')"]).ended;
    expect(status).toBe(2);
    expect(stderr).toMatch(
      /^error: UNRESOLVED_ROUTINE at 2:3: .*\n {4}json_tupel\(_raw, 'a'\)\n {4}\^+\nhint: did you mean json_tuple\?\n$/,
    );
  });

  test.each([
    [[], /missing the query/],
    [[EVENTS], /the query comes before the files/],
    [["a", "--treads", "2"], /Did you mean --threads/],
    [["a", "--threads", "0"], /whole number/],
    [["a", "--mode", "lax"], /permissive, dropmalformed, failfast/],
    [["a", "--encoding", "klingon"], /WHATWG/],
    [["a", "--time-zone", "Mars/Olympus"], /INVALID_TIMEZONE/],
    [["a", "--schema", "a INTT"], /no type "INTT"/],
    [["-f", "absent.sql"], /absent\.sql/],
  ])("%j exits with 2", async (args, message) => {
    const { status, stderr } = await command(args);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(status).toBe(2);
  });
});

describe.concurrent("the other commands", () => {
  test("--help has the flags and examples, and --version the version", async () => {
    expect(await cleanOutput(["--help"])).toMatch(/--output-format.*Examples:/s);
    expect(await cleanOutput(["--version"])).toBe(`${JSON.parse(readFileSync("package.json", "utf8")).version}\n`);
  });

  test("explain prints the plans, or only the code", async () => {
    expect(await cleanOutput(["explain", "user.name", EVENTS])).toContain("== Analysed plan ==");
    const source = await cleanOutput(["explain", "--source", WHO]);
    expect(source).toContain("function");
    expect(source).not.toContain("== Analysed plan ==");
  });

  test("schema merges the types of every record, and --schema takes what it prints", async () => {
    const input = '{"a":1,"b c":{"x":[1]}}\n{"a":1.5,"d":true}\n';
    const ddl = await cleanOutput(["schema"], { input });
    expect(ddl).toBe("a DOUBLE, `b c` STRUCT<x: ARRAY<BIGINT>>, d BOOLEAN\n");
    expect(await cleanOutput(["* LIMIT 1", "--schema", ddl], { input })).toBe('{"a":1.0,"b c":{"x":[1]},"d":null}\n');
  });

  test("build writes a module and its types", async () => {
    const cwd = folder();
    await cleanOutput(["build", "get_json_object(j, '$.a') AS a", "-o", "query.mjs"], { cwd });
    const { evaluate } = await import(pathToFileURL(join(cwd, "query.mjs")).href);
    expect(evaluate({ j: '{"a":7}' })).toEqual({ a: "7" });
    expect(readFileSync(join(cwd, "query.d.mts"), "utf8")).toContain("evaluate");
  });

  test("build --wasm writes the scanner for the module to import", async () => {
    const cwd = folder();
    await cleanOutput(["build", "get_json_object(j, '$.a') AS a", "-o", "edge.mjs", "--wasm"], { cwd });
    expect(readFileSync(join(cwd, "edge.mjs"), "utf8")).toMatch(/^import .*"\.\/edge\.wasm"/m);
    expect(WebAssembly.validate(readFileSync(join(cwd, "edge.wasm")))).toBe(true);
  });

  test("--records, --option, --param and --memory reach the run", async () => {
    const input = '{"rows":[{n:1},/* two */{n:2}]}';
    const flags = ["--records", "$.rows", "--option", "allowComments=true", "--option", "allowUnquotedFieldNames=true"];
    const args = ["collect_list(repeat(:a || :b, n)) AS s", ...flags, "--param", "a=x=", "--param", "b='"];
    expect(await cleanOutput([...args, "--memory", "1.5m"], { input })).toBe(`{"s":["x='","x='x='"]}\n`);
    expect((await command([...args, "--memory", "1"], { input })).stderr).toMatch(/LIMIT_EXCEEDED.*--memory/s);
  });

  test("bench sets the backends side by side", async () => {
    const report = await cleanOutput(["bench", "user.name", EVENTS]);
    expect(report).toMatch(/^36 rows.*same output\n +rows\/s +MB\/s\ncodegen +[\d,]+ +[\d,.]+\ninterpreter +[\d,]+ +[\d,.]+\n/);
  });
});
