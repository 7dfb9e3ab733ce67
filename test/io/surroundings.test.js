/** What a query over files is given beside its records. */
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { ndjson, useFolders } from "../cli/command.js";
import { runToMemory, streamOf, waitingForWorkers } from "./library.js";

const NAMES = Array.from({ length: 24 }, (_, index) => `part ${10 + index}.ndjson`);
const input = useFolders()(Object.fromEntries(NAMES.map((name, id) => [name, ndjson({ id, v: 1 / (id + 3) })])));
const rowsOf = ({ text }) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

async function onThreads(sql, options) {
  const result = await runToMemory(sql, waitingForWorkers(input), { ...options, threads: 2, sampleBytes: 1 });
  expect(result.summary.threads).toBe(2);
  return result;
}

test("every thread has the parameters, the one clock and each file's name", async () => {
  const sql = "id, :tag AS tag, current_timestamp() AS now, input_file_name() AS file";
  const rows = rowsOf(await onThreads(sql, { parameters: { tag: "it's" } }));
  const [{ now }] = rows;
  expect(Math.abs(Date.parse(now) - Date.now())).toBeLessThan(600_000);
  expect(rows).toEqual(NAMES.map((name, id) => ({ id, tag: "it's", now, file: pathToFileURL(join(input, name)).href })));
});

test("a stream has no name", async () => {
  expect((await runToMemory("input_file_name() AS file", streamOf("{}"))).text).toBe(ndjson({ file: "" }));
});

test("a summary is the same on any number of threads", async () => {
  const sql = "id % 3 AS k, first(id) AS first, collect_list(id) AS ids, sum(v) AS s GROUP BY 1";
  const alone = await runToMemory(sql, input);
  expect(rowsOf(alone)[1]).toMatchObject({ k: 1, first: 1, ids: [1, 4, 7, 10, 13, 16, 19, 22] });
  expect((await onThreads(sql)).text).toBe(alone.text);
});

test("a summary past its memory is refused, with the flag's name", () =>
  expect(runToMemory("size(collect_list(repeat('x', 100000 + id))) AS n", input, { memoryLimit: 1 << 20 })).rejects.toThrow(
    /LIMIT_EXCEEDED.*--memory/,
  ));

test("the caller's function runs on this thread, and is refused by name on others", async () => {
  const functions = { Twice: { returns: "BIGINT", run: (id) => id * 2n } };
  const run = (sql, threads) => runToMemory(sql, input, { functions, threads });
  expect((await run("twice(id) AS n WHERE id = 21", undefined)).text).toBe(ndjson({ n: 42 }));
  await expect(run("twice(id)", 2)).rejects.toMatchObject({
    code: "UNSUPPORTED_FEATURE.FUNCTION_ON_THREADS",
    reason: expect.stringMatching("Twice"),
  });
  expect((await run("id WHERE id = 21", 2)).text).toBe(ndjson({ id: 21 }));
});
