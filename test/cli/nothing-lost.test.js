import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { CLI, cleanOutput, command, expectFailure, manyLines, ndjson, shell, start, useFolders } from "./command.js";

const folder = useFolders();
const OLD = { "out.ndjson": "old\n" };
const eventually = (check) => vi.waitFor(check, { timeout: 60_000 });

function expectUntouched(cwd, ...others) {
  expect(readdirSync(cwd).sort()).toEqual([...others, "out.ndjson"]);
  expect(readFileSync(join(cwd, "out.ndjson"), "utf8")).toBe("old\n");
}

describe.concurrent("-o", () => {
  test("may name an input, through a link, and keeps its permissions", async () => {
    const cwd = folder({ "data.ndjson": ndjson({ a: 1, b: 2 }) });
    chmodSync(join(cwd, "data.ndjson"), 0o640);
    symlinkSync("data.ndjson", join(cwd, "link.ndjson"));
    await cleanOutput(["b", "data.ndjson", "-o", "link.ndjson"], { cwd });
    expect(readFileSync(join(cwd, "data.ndjson"), "utf8")).toBe(ndjson({ b: 2 }));
    expect(statSync(join(cwd, "data.ndjson")).mode & 0o777).toBe(0o640);
    expect(lstatSync(join(cwd, "link.ndjson")).isSymbolicLink()).toBe(true);
  });

  test("leaves the old file whole after a failure", async () => {
    const cwd = folder(OLD);
    expectFailure(await command(["a", "--mode", "failfast", "-o", "out.ndjson"], { cwd, input: '{"a":1}\n{' }), /line 2/);
    expectUntouched(cwd);
  });

  test("leaves the old file whole when there is no room", async () => {
    const cwd = folder({ ...OLD, "in.ndjson": manyLines(1000) });
    expectFailure(await shell("ulimit -f 8; tj '*' in.ndjson -o out.ndjson", cwd), /CANNOT_WRITE_FILE in out\.ndjson/);
    expectUntouched(cwd, "in.ndjson");
  });

  test.each(["SIGINT", "SIGTERM"])("leaves the old file whole after %s", async (signal) => {
    const cwd = folder(OLD);
    const { child, ended } = start(["a", "-o", "out.ndjson"], { cwd });
    child.stdin.write(ndjson({ a: 1 }));
    await eventually(() => expect(readdirSync(cwd)).toHaveLength(2));
    child.kill(signal);
    expect(await ended).toMatchObject({ signal, stderr: "" });
    expectUntouched(cwd);
  });

  test("names a folder that is missing", async () => {
    expectFailure(await command(["a", "-o", "absent/out.csv"], { cwd: folder(), input: "{}" }), /absent\/out\.csv: no such file/);
  });

  test("writes to a device and to a named pipe in place", async () => {
    const cwd = folder({ "in.ndjson": ndjson({ a: 1 }) });
    const line =
      "tj a in.ndjson -o /dev/null && mkfifo pipe && (tj a in.ndjson -o pipe & cat pipe; wait) && test -p pipe -a -c /dev/null";
    expect(await shell(line, cwd)).toMatchObject({ status: 0, stdout: ndjson({ a: 1 }), stderr: "" });
  });
});

describe.concurrent("pipes", () => {
  test("| head ends quietly", async () => {
    const result = await shell("tj _raw in.ndjson | head -c 2", folder({ "in.ndjson": manyLines(20_000) }));
    expect(result).toMatchObject({ status: 0, stdout: '{"', stderr: "" });
  });

  test.each([
    ["ndjson", ndjson({ a: 1 }), ndjson({ a: 2 })],
    ["csv", "a,b\n1,x\n", "2,y\n"],
  ])("each row of %s comes out as it arrives, and LIMIT stops the reading", async (_, first, second) => {
    const { child, ended, output } = start(["cast(a AS INT) AS a LIMIT 2"]);
    child.stdin.write(first);
    await eventually(() => expect(output()).toBe(ndjson({ a: 1 })));
    child.stdin.write(second);
    expect(await ended).toMatchObject({ status: 0, stdout: ndjson({ a: 1 }, { a: 2 }) });
  });

  test("a slow reader stops the input from being taken", async () => {
    const { child, ended } = start(["_raw"]);
    child.stdout.pause();
    const megabyte = manyLines(10_000);
    let taken = 0;
    const feed = () => child.stdin.write(megabyte, (error) => !error && ++taken < 200 && feed());
    feed();
    await eventually(() => expect(child.stdout.readableLength).toBeGreaterThan(0));
    await sleep(1000);
    expect(taken).toBeLessThan(30);
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 0, stderr: "" });
  });

  test.runIf(process.platform === "linux" && existsSync("/usr/bin/script"))("a terminal gets a progress bar", async () => {
    // The output's reader is late, which makes the work long on any machine.
    const line = `'${process.execPath}' '${CLI}' _raw in.ndjson | (head -c 1; sleep 0.6; cat) > /dev/null`;
    const { stdout } = await shell(`TERM=xterm script -qec "${line}" /dev/null`, folder({ "in.ndjson": manyLines(30_000) }));
    expect(stdout).toMatch(/\[#+-*\] \d+% .* MB\/s {2}\d+:\d\d left/);
  });
});

describe("threads", () => {
  const cwd = folder({ "in.ndjson": manyLines(150_000, { 7: "{", 140000: "{", 149000: '{"user":{"name":"nobody"}}' }) });
  const run = (sql, threads, ...flags) =>
    command([sql, "in.ndjson", "--backend", "interpreted", "--threads", threads, ...flags], { cwd });

  test.each(["ndjson", "arrow"])("give one thread's %s and line numbers", async (format) => {
    const [one, three] = await Promise.all(
      ["1", "3"].map((count) => run("id, user.name", count, "--output-format", format, "--stats")),
    );
    expect(three.stderr).toMatch(/on [23] threads/);
    expect(three.stderr).toMatch(/2 malformed records.*line 7.*line 140000/);
    expect(three.bytes.equals(one.bytes)).toBe(true);
  });

  test("stop at the line that fails, with every row before it", async () => {
    const result = await run("cast(substring(user.name, 6) AS INT) AS n", "2");
    expectFailure(result, /CAST_INVALID_INPUT in in\.ndjson, line 149000/);
    expect(result.stdout.split("\n")).toHaveLength(149_000);
  });
});
