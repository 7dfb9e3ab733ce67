import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ndjson, useFolders } from "../cli/command.js";
import { runToMemory } from "./library.js";

const folder = useFolders();
/** Few and long lines, which fill even the large sample quickly. */
const EARLY_LINES = 90;
const early = { id: 1, user: { name: "a" }, items: [{ sku: "x" }], empty: {}, padding: "x".repeat(110_000) };
const EARLY = join(folder({ "early.ndjson": ndjson(early).repeat(EARLY_LINES) }), "early.ndjson");

async function lastRow(sql, line, options) {
  const { text, warnings } = await runToMemory(
    sql,
    [EARLY, join(folder({ "late.ndjson": ndjson(line) }), "late.ndjson")],
    options,
  );
  return { row: JSON.parse(text.slice(text.lastIndexOf("\n", text.length - 2))), warnings };
}

describe("a field that the sample lacks", () => {
  test.each([
    ["extra", { extra: { a: 1 } }, { extra: '{"a":1}' }],
    ["extra", { Extra: 5 }, { extra: "5" }],
    ["`größe`", '{"GR\\u00d6\\u00dfE": "L"}', { größe: "L" }],
    ["id, user.name", { ID: 2, User: { NAME: "b" } }, { id: 2, name: "b" }],
    ["id", { ID: 2, id: 3 }, { id: 3 }],
    ["user.name, size(items) AS n", { user: { name: "b", age: 3 }, items: [{ size: 1 }] }, { name: "b", n: 1 }],
    ["SELECT item.sku FROM t LATERAL VIEW explode(items) AS item", { items: [{ sku: "y", size: 1 }] }, { sku: "y" }],
    ["* EXCEPT (padding, items)", { id: 2, nothing: null, hollow: { inner: {} } }, { id: 2, user: null }],
  ])("is read or does not matter: %s", async (sql, line, row) => {
    expect(await lastRow(sql, line)).toEqual({ row, warnings: [] });
  });

  test.each([
    ["* EXCEPT (padding)", { extra: 1 }, "extra"],
    ["user", { user: { age: 3 } }, "user.age"],
    ["user.*", { user: { age: 3 } }, "user.age"],
    ["inline(items)", { items: [{ size: 1 }] }, "items.size"],
    ["to_json(items)", { items: [{ sku: "y" }, { size: 1 }] }, "items.size"],
    ["id, length(_raw)", { ID: 2 }, "ID"],
  ])("is an error where it would be lost: %s", async (sql, line, path) => {
    const error = { code: "SCHEMA_CHANGED", inputLine: 1, message: expect.stringMatching(`late.ndjson.*"${path}".*--schema`) };
    await expect(lastRow(sql, line)).rejects.toMatchObject(error);
  });

  test("in a malformed line, is only that", async () => {
    expect((await lastRow("user", '{"user":{"age":3')).warnings).toEqual([expect.stringMatching(/^1 malformed record/)]);
  });

  test("inside a struct, is refused with a pointer to --schema", async () => {
    await expect(lastRow("user.age", {})).rejects.toMatchObject({
      code: "FIELD_NOT_FOUND",
      hint: expect.stringMatching("--schema"),
    });
  });
});

test("a declared schema matches keys exactly, and says what it never found", async () => {
  const { row, warnings } = await lastRow("*", { Id: 2, late: true }, { schema: "ID BIGINT, late BOOLEAN" });
  expect(row).toEqual({ ID: null, late: true });
  expect(warnings).toEqual([expect.stringMatching(/"ID".*did you mean id\?/)]);
});
