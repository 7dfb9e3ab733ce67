import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fixture, ndjson, useFolders } from "../cli/command.js";
import { runToMemory, streamOf } from "./library.js";

const folder = useFolders();
const EARLY = { id: 1, user: { name: "a" }, items: [{ sku: "x" }], nothing: null };

/** The sample is the first record, whose row is past recall when the late one comes. */
function runLate(sql, late, options) {
  return runToMemory(sql, streamOf(ndjson(EARLY, late)), { sampleBytes: 1, ...options });
}

async function lastRow(sql, late, options) {
  const { text, warnings } = await runLate(sql, late, options);
  return { row: JSON.parse(text.trimEnd().split("\n").at(-1)), warnings };
}

describe("on a stream, what the sample lacks", () => {
  test.each([
    ["extra", { extra: { a: 1 } }, { extra: { a: 1 } }],
    ["extra", { extra: null }, { extra: null }],
    ["extra", { Extra: 5 }, { extra: 5 }],
    ["nothing", { nothing: 10 }, { nothing: 10 }],
    ["user.age", { user: { age: 3 } }, { age: 3 }],
    ["`größe`", '{"GR\\u00d6\\u00dfE": "L"}', { größe: "L" }],
    ["id", { ID: 2, id: 3 }, { id: 3 }],
    ["user.name, size(items) AS n", { user: { name: "b", age: 3 }, items: [{ size: 1 }] }, { name: "b", n: 1 }],
    ["SELECT item.sku FROM t LATERAL VIEW explode(items) AS item", { items: [{ sku: "y", size: 1 }] }, { sku: "y" }],
  ])("is read with nothing to say: %s, %j", async (sql, late, row) => {
    expect(await lastRow(sql, late)).toEqual({ row, warnings: [] });
  });

  test.each([
    ["*", { extra: 1 }, "extra", { extra: 1 }],
    ["*, get_json_object(_raw, '$.extra') AS text", { extra: 1 }, "extra", { extra: 1, text: "1" }],
    ["user", { user: { age: 3 } }, "user.age", { user: { name: null, age: 3 } }],
    ["user.*", { user: { age: 3 } }, "user.age", { name: null, age: 3 }],
    ["inline(items)", { items: [{ size: 1 }] }, "items.size", { sku: null, size: 1 }],
    ["to_json(items) AS j", { items: [{ size: 1 }] }, "items.size", { j: '[{"sku":null,"size":1}]' }],
    ["id", { id: 1.5 }, "id", { id: 1.5 }],
  ])("is read, with a warning if earlier rows would show it: %s", async (sql, late, path, row) => {
    expect(await lastRow(sql, late)).toMatchObject({ row, warnings: [expect.stringMatching(`line 2, .*"${path}".*--schema`)] });
  });

  test.each([
    ["csv", "* EXCEPT (user, items)", { extra: 1 }, "extra"],
    ["arrow", "id", { id: 1.5 }, "id"],
    ["parquet", "user", { user: { age: 3 } }, "user.age"],
  ])("is an error under the header of %s", async (outputFormat, sql, late, path) => {
    const error = { code: "SCHEMA_CHANGED", inputLine: 2, message: expect.stringMatching(`"${path}".*--schema`) };
    await expect(runLate(sql, late, { outputFormat })).rejects.toMatchObject(error);
  });

  test("in a malformed line, is only that", async () => {
    expect((await lastRow("user", '{"user":{"age":3')).warnings).toEqual([expect.stringMatching(/^1 malformed record/)]);
  });
});

test("a key in another letter case is another field, and earns a warning", async () => {
  const warnings = [expect.stringMatching(/"ID" in place of "id".*coalesce\(id, ID\)/)];
  expect(await lastRow("id", { ID: 2 })).toEqual({ row: { id: null }, warnings });
  expect(await lastRow("coalesce(id, ID) AS id", { ID: 2 })).toEqual({ row: { id: 2 }, warnings: [] });
});

test("a nested field that no record has is null, and earns a warning", async () => {
  expect(await lastRow("user.nam", {})).toEqual({ row: { nam: null }, warnings: [expect.stringMatching(/"user.nam".*name/)] });
});

test("a declared schema matches keys exactly, and says what it never found", async () => {
  const { row, warnings } = await lastRow("*", { Id: 2, late: true }, { schema: "ID BIGINT, late BOOLEAN" });
  expect(row).toEqual({ ID: null, late: true });
  expect(warnings).toEqual([expect.stringMatching(/"ID".*did you mean id\?/)]);
});

test("the entries of an archive can be read again, so the warning offers -o", async () => {
  const inputs = [fixture("orders.zip"), join(folder({ "late.ndjson": '{"id":0.5}' }), "late.ndjson")];
  expect((await runToMemory("id", inputs, { sampleBytes: 1 })).warnings).toEqual([expect.stringContaining("-o or --schema")]);
});
