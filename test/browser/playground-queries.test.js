import { readFileSync } from "node:fs";
import { describe, expect, inject, test } from "vitest";
import { usePlayground } from "./support/playground.js";

const open = usePlayground();
const JSON_FUNCTIONS = [
  "get_json_object",
  "json_tuple",
  "from_json",
  "to_json",
  "schema_of_json",
  "json_array_length",
  "json_object_keys",
  "VARIANT",
  "JSON_TABLE",
];

describe("a query", () => {
  test("has its result, code and plans on show at the address that serve.mjs prints", async () => {
    const playground = await open(inject("playgroundAddress"));
    expect((await playground.cells())[0]).toEqual(["1", "Ada", "Oslo", "KB-75", '["mobile","promo"]']);
    expect(await playground.text("#result-summary")).toBe("7 rows in, 6 out");
    expect(await playground.texts("#source .token-keyword")).toContain("function");
    expect(await playground.text("#source .cm-content")).not.toContain("triePlace");
    await playground.page.locator(".cm-foldPlaceholder").first().click();
    expect(await playground.text("#source .cm-content")).toContain("triePlace");

    await playground.fill({ Query: "SELECT id, 1 + 2 AS three" });
    expect(await playground.texts("#plan h3")).toEqual(expect.arrayContaining(["Analysed plan", "After FoldConstants"]));
    expect(await playground.texts("#plan ins")).toEqual(["  three: int = 3"]);
  });

  test("comes from a working example for each JSON function, in both dialects", async () => {
    const playground = await open();
    const examples = await playground.texts("#examples option:enabled");
    expect(examples).toEqual(expect.arrayContaining(JSON_FUNCTIONS));
    for (const dialect of ["Extended", "Spark"]) {
      for (const example of examples) {
        await playground.page.getByRole("radio", { name: dialect }).check();
        await playground.page.getByRole("combobox", { name: "Example" }).selectOption(example);
        expect(await playground.cells(), example).not.toEqual([]);
        expect(await playground.text("#result-messages"), example).toBe("");
      }
    }
  });

  test("that groups shows its groups", async () => {
    const playground = await open();
    await playground.page.getByRole("combobox", { name: "Example" }).selectOption("GROUP BY");
    expect(await playground.cells()).toEqual([
      ["team", "3", "443.99"],
      ["pro", "5", "318.40"],
      ["free", "1", "74.95"],
    ]);
  });

  test("that an example replaced comes back with Undo", async () => {
    const playground = await open();
    await playground.page.getByRole("combobox", { name: "Example" }).selectOption("to_json");
    await playground.field("Query").press("ControlOrMeta+z");
    expect(await playground.text("#query")).toContain("first_item");
  });

  test("follows the dialect, the schema, the time zone and ANSI mode", async () => {
    const playground = await open();
    await playground.fill({
      Rows: '{"a":{"b":1},"ts":"2026-03-01T09:00:00Z"}',
      Schema: "ts TIMESTAMP",
      "Time zone": "Asia/Tokyo",
      Query: "SELECT json_tuple(_raw, 'a.b'), date_format(ts, 'HH:mm')",
    });
    expect(await playground.cells()).toEqual([["1", "18:00"]]);
    await playground.page.getByRole("radio", { name: "Spark" }).check();
    expect(await playground.cells()).toEqual([["NULL", "18:00"]]);

    await playground.fill({ Query: "SELECT CAST(a AS INT)" });
    expect(await playground.text("#result-messages")).toContain("CAST_INVALID_INPUT");
    await playground.page.getByRole("checkbox", { name: "ANSI" }).uncheck();
    expect(await playground.cells()).toEqual([["NULL"]]);
  });

  test("shows values of every kind without loss", async () => {
    const playground = await open();
    await playground.fill({
      Rows: '{"n":9007199254740993,"d":"2026-03-01","t":"2026-03-01T09:00:00.000001Z","b":"AP8=","m":{"k":[1,null]},"s":{"x":"y"}}',
      Schema: "n BIGINT, d DATE, t TIMESTAMP, b BINARY, m MAP<STRING, ARRAY<INT>>, s STRUCT<x: STRING>",
      Query: "SELECT *",
    });
    expect(await playground.cells()).toEqual([
      ["9007199254740993", "2026-03-01", "2026-03-01T09:00:00.000001Z", "0x00ff", '{"k" → [1, null]}', '{x: "y"}'],
    ]);
  });

  test("downloads as a module that runs by itself", async () => {
    const playground = await open();
    await playground.fill({ Query: "SELECT get_json_object(j, '$.a') AS a" });
    const [download] = await Promise.all([playground.page.waitForEvent("download"), playground.press("Download module")]);
    expect(download.suggestedFilename()).toBe("query.mjs");
    const { evaluate } = await import(`data:text/javascript;base64,${readFileSync(await download.path(), "base64")}`);
    expect(evaluate({ j: '{"a":7}' })).toEqual({ a: "7" });

    await playground.fill({ Query: "SELECT (" });
    await playground.press("Download module");
    await expect.poll(() => playground.text("#notice")).toContain("Cannot build the module");
  });

  test("that would run for ever gives way to the next", async () => {
    const playground = await open();
    await playground.fill({ Query: "SELECT a RLIKE '^(a+)+$'" });
    await playground.field("Rows").fill(`{"a":"${"a".repeat(60)}!"}`);
    // Long enough for the worker to have begun.
    await playground.page.waitForTimeout(1000);
    await playground.fill({ Query: "SELECT length(a)" });
    expect(await playground.cells()).toEqual([["61"]]);
  });
});

describe("an error", () => {
  test("in the query is underlined until it is mended", async () => {
    const playground = await open();
    await playground.fill({ Query: "SELECT '😀', json_tupel(a)" });
    expect((await playground.texts("#query .cm-lintRange-error")).join("")).toBe("json_tupel(a)");
    expect(await playground.text("#result-messages")).toMatch(/did you mean json_tuple.*UNRESOLVED_ROUTINE/);
    expect(await playground.text("#internals-summary")).toBe("From the last query that compiled");

    await playground.fill({ Query: "SELECT 1 + " });
    expect(await playground.texts("#query .cm-lintRange-error")).toEqual(["+"]);
    await playground.fill({ Query: "" });
    expect(await playground.text("#result-messages")).toContain("the query is empty");
    await playground.fill({ Query: "SELECT 1" });
    expect(await playground.texts(".cm-lintRange-error, .message")).toEqual([]);
  });

  test.each([
    ["Schema", "id INTT", "In the schema"],
    ["Time zone", "Mars/Olympus", "In the time zone"],
  ])("in the setting %s marks its field", async (name, text, title) => {
    const playground = await open();
    await playground.fill({ [name]: text });
    expect(await playground.text("#result-messages")).toContain(title);
    expect(await playground.field(name).getAttribute("aria-invalid")).toBe("true");
  });

  test("in a row underlines its line", async () => {
    const playground = await open();
    await playground.fill({ Rows: '{"a":"1"}\n\n{"a":"x"}', Query: "SELECT CAST(a AS INT)" });
    expect(await playground.text("#result-messages")).toContain("On line 3 of the rows");
    expect((await playground.texts("#rows .cm-lintRange-error")).join("")).toBe('{"a":"x"}');
  });

  test("that is only a warning leaves the result on show", async () => {
    const playground = await open();
    await playground.fill({ Rows: '{"id":1}\n{"id":"x"}\n{"id"', Query: "SELECT id, get_json_object(_raw, 'id')" });
    expect(await playground.cells()).toHaveLength(3);
    expect(await playground.texts(".warning")).toEqual([
      expect.stringContaining("path"),
      expect.stringContaining("2 malformed rows: line 2 has a value that does not fit the type of id"),
    ]);
  });
});

describe("the race", () => {
  test("draws three bars, says what it timed, and is cleared by an edit", async () => {
    const playground = await open();
    expect(await playground.race()).toMatch(/same answers.*repeated [\d,]+ times.*runs no query/);
    expect(await playground.texts("#race-bars b")).toEqual(Array(3).fill(expect.stringMatching(/^[\d,.]+ [KM]B\/s$/)));
    const shares = await playground.page.$$eval(".bar", (bars) =>
      bars.map((bar) => Number(bar.style.getPropertyValue("--share"))),
    );
    expect(Math.max(...shares)).toBe(1);
    expect(Math.min(...shares)).toBeGreaterThan(0);

    await playground.fill({ Rows: `{"id":1}\n{"cut":"${"x".repeat(1000)}` });
    expect(await playground.texts("#race-bars b")).toEqual([]);
    expect(await playground.race()).toContain("It threw on 1 line");
  });

  test.each([
    [{ Query: "SELECT id LIMIT 1" }, "LIMIT"],
    [{ Rows: "" }, "no rows"],
    [{ Query: "SELECT CAST(kind AS INT)" }, "purchase"],
  ])("is refused for %o", async (fields, reason) => {
    const playground = await open();
    await playground.fill(fields);
    expect(await playground.race()).toMatch(new RegExp(`^No race: .*${reason}`));
  });
});

describe("a link", () => {
  test("holds the query and its settings in the fragment", async () => {
    const sender = await open();
    await sender.page.getByRole("radio", { name: "Spark" }).check();
    await sender.page.getByRole("checkbox", { name: "ANSI" }).uncheck();
    await sender.fill({
      Schema: "ts TIMESTAMP",
      "Time zone": "+02:00",
      Query: "SELECT 'é😀#&%', date_format(ts, 'H'), 1 / 0 LIMIT 1",
    });
    await sender.press("Copy link");
    await expect.poll(() => sender.text("#notice")).toContain("Link copied");
    const link = await sender.page.evaluate(() => navigator.clipboard.readText());
    expect(link).toMatch(/\/#[\w-]+$/);

    const receiver = await open(link);
    expect(await receiver.cells()).toEqual([["é😀#&%", "11", "NULL"]]);
    expect(await receiver.page.getByRole("radio", { name: "Spark" }).isChecked()).toBe(true);

    const alreadyOpen = await open();
    await alreadyOpen.page.goto(link);
    await expect.poll(() => alreadyOpen.cells()).toEqual(await receiver.cells());
  });

  test.each([
    ["cut short", Buffer.from('{"query":"SELECT').toString("base64url")],
    ["not base64", "%%%"],
    ["of another shape", Buffer.from('{"query":1,"dialect":"__proto__"}').toString("base64url")],
  ])("that is %s gives a message and a working page", async (_, fragment) => {
    const playground = await open(`#${fragment}`);
    expect(await playground.text("#notice")).toContain("This link is damaged");
    expect(await playground.cells()).toHaveLength(6);
    await playground.press("Dismiss");
    expect(await playground.text("#notice")).toBe("");
  });
});
