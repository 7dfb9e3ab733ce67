import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { command, expectFailure, useFolders } from "../cli/command.js";
import { runToMemory } from "../io/library.js";

const folder = useFolders();
const ROWS = 40_000;
const MEGABYTE = 2 ** 20;

/** Eight batches' worth. Its doubles give another sum in any other order. `unusual` replaces some lines, by their index. */
function log(unusual = {}) {
  const line = (id) =>
    JSON.stringify({ id, kind: `k${(id * id) % 7}`, n: id % 10, x: Math.sin(id) * 10 ** (id % 13), pad: "p".repeat(140) });
  return Buffer.from(Array.from({ length: ROWS }, (_, id) => `${unusual[id] ?? line(id)}\n`).join(""));
}

/** A worker gets batches only once it has started, so the input stalls early on, and for longer until one has had some. */
async function onThreads(sql, bytes, options) {
  async function* stalling(milliseconds) {
    for (let at = 0; at < bytes.length; at += MEGABYTE) {
      if (at === 4 * MEGABYTE) await pause(milliseconds);
      yield bytes.subarray(at, at + MEGABYTE);
    }
  }
  for (let milliseconds = 1000; ; milliseconds *= 2) {
    const run = await runToMemory(sql, stalling(milliseconds), { threads: 2, ...options });
    if (run.summary.threads > 1) return run;
  }
}

const fileOf = (bytes) => join(folder({ "log.ndjson": bytes }), "log.ndjson");

describe("the result is the same on any number of threads", () => {
  const bytes = log();
  const file = fileOf(bytes);

  test.each([
    `kind, sum(x), stddev(x), first(id), last(x), max_by(id, n), collect_list(id), collect_set(n), mode(n), median(x),
      count(DISTINCT id % 1000) GROUP BY kind`,
    "id % 9000 AS k, avg(x), min(kind) GROUP BY 1",
    "id ORDER BY kind DESC, n LIMIT 9000 OFFSET 500",
  ])("%s", async (sql) => {
    const alone = await runToMemory(sql, file);
    expect(alone.summary.rowsRead).toBe(ROWS);
    expect((await onThreads(sql, bytes)).text === alone.text).toBe(true);
  });

  test("under a limit on memory that a batch's values alone would pass", async () => {
    const { text } = await onThreads("sum(n) AS total", bytes, { memoryLimit: 20_000 });
    expect(JSON.parse(text)).toEqual({ total: 4.5 * ROWS });
  });
});

describe("no row counts twice", () => {
  const sql = "count(*) AS rows, sum(n) AS total";
  const LATE = 35_000;

  test.each([
    ["a type widens", '{"n":0.5}', {}, { rows: ROWS, total: 4.5 * ROWS + 0.5 }],
    ["a line is broken", '{"n":', { mode: "dropmalformed" }, { rows: ROWS - 1, total: 4.5 * ROWS }],
    ["a line has two records", '{"n":1}{"n":2}', {}, { rows: ROWS + 1, total: 4.5 * ROWS + 3 }],
  ])("when %s", async (_, line, options, expected) => {
    const bytes = log({ [LATE]: line });
    expect(JSON.parse((await runToMemory(sql, fileOf(bytes), options)).text)).toEqual(expected);
    expect(JSON.parse((await onThreads(sql, bytes, options)).text)).toEqual(expected);
  });

  test("when a type widens too far into a pipe to start over", async () => {
    const chunk = log();
    async function* pipe() {
      for (let turn = 0; turn < 6; turn++) yield turn === 5 ? log({ [LATE]: '{"n":0.5}' }) : chunk;
    }
    const { text, warnings } = await runToMemory(sql, pipe(), { threads: 2 });
    expect(JSON.parse(text)).toEqual({ rows: 6 * ROWS, total: 6 * 4.5 * ROWS + 0.5 });
    expect(warnings).toEqual([expect.stringContaining("is read as")]);
  });
});

describe("memory", () => {
  const file = fileOf(log());

  test("past --memory the command fails in one line, and writes nothing", async () => {
    const ended = await command(["* ORDER BY x", file, "--memory", "1m"]);
    expectFailure(ended, /LIMIT_EXCEEDED.*--memory.*Spark/);
    expect(ended.stdout).toBe("");
  });

  test.each(["codegen", "interpreted"])("it refuses what V8's heap cannot hold, %s", async (backend) => {
    const sql = "SELECT collect_list(struct(pad, i)) FROM t LATERAL VIEW explode(array(1, 2, 3, 4, 5, 6, 7, 8)) v AS i";
    const ended = await command([sql, file, "--backend", backend], { nodeFlags: ["--max-old-space-size=64"] });
    expectFailure(ended, /LIMIT_EXCEEDED.*JavaScript engine/);
  });
});
