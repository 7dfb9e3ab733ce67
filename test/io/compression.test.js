import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { runFiles } from "../../dist/node.js";
import { command, fixture, ndjson, useFolders } from "../cli/command.js";
import { runToMemory, streamOf } from "./library.js";
import { ORDERS } from "./orders.js";

const folder = useFolders();
const COLUMNS = "id, city, payload";
const ROWS = ndjson(...ORDERS);

describe.each([
  ["orders.ndjson.zst", "zstd"],
  ["orders.ndjson.bz2", "bzip2"],
  ["orders.ndjson.xz", "xz"],
  ["orders.zip", "ZIP"],
])("%s, in several parts", (name, format) => {
  const bytes = readFileSync(fixture(name));

  test("is read from a file, and from a pipe", async () => {
    expect(await runToMemory(COLUMNS, fixture(name))).toMatchObject({ text: ROWS, warnings: [] });
    expect(await runToMemory(COLUMNS, streamOf(bytes, 7))).toMatchObject({ text: ROWS, warnings: [] });
  });

  test("is refused if it is cut short, or if a byte has changed", async () => {
    const changed = Buffer.from(bytes);
    changed[format === "ZIP" ? 160 : 90] ^= 1;
    for (const content of [bytes.subarray(0, -9), changed])
      await expect(runToMemory(COLUMNS, streamOf(content))).rejects.toMatchObject({ code: "DAMAGED_FILE" });
  });
});

test("an archive is read as a folder is, among other files", async () => {
  const last = join(folder({ "last.ndjson": '{"id":12}' }), "last.ndjson");
  const { text } = await runToMemory("id WHERE id IN (0, 11, 12)", [fixture("orders.zip"), last]);
  expect(text).toBe(ndjson({ id: 0 }, { id: 11 }, { id: 12 }));
  const parts = await runToMemory("SELECT part, count(*) AS n FROM t GROUP BY part ORDER BY part", fixture("orders.zip"));
  expect(parts.text).toBe(ndjson({ part: "a", n: 4 }, { part: "b", n: 8 }));
});

test("an error names the entry of an archive", async () => {
  await expect(runToMemory("1 / (id - 6)", fixture("orders.zip"))).rejects.toThrow(/orders\.zip\/part=b\/2\.ndjson, line 3/);
});

test("a run that starts over reads an archive again", async () => {
  const cwd = folder({ "wider.ndjson": `${'{"id":1}\n'.repeat(200_000)}{"id":"x"}\n` });
  const output = join(cwd, "out.ndjson");
  const { rowsWritten } = await runFiles("id", [fixture("orders.zip"), join(cwd, "wider.ndjson")], { output, sampleBytes: 1 });
  expect(rowsWritten).toBe(200_013);
  expect(readFileSync(output, "utf8").slice(0, 22)).toBe(ndjson({ id: "0" }, { id: "1" }));
});

test("a compression that cannot be written is refused, and no file is made", async () => {
  const cwd = folder();
  const { status, stderr } = await command(["*", fixture("orders.zip"), "-o", "out.csv.bz2"], { cwd });
  expect([status, existsSync(join(cwd, "out.csv.bz2"))]).toEqual([2, false]);
  expect(stderr).toMatch(/"\.bz2" cannot be written/);
});
