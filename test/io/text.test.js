import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { ndjson, useFolders } from "../cli/command.js";
import { runToMemory, streamOf } from "./library.js";

const folder = useFolders();
const RECORDS = [
  { id: "1", note: 'Kraków, "old" town; 😀' },
  { id: "2", note: '{"a":[1,"]\\\\"]}' },
];
const ROWS = ndjson(...RECORDS);
const quote = (text) => `"${text.replaceAll('"', '""')}"`;
const table = (delimiter) =>
  ["id", "note"].join(delimiter) + RECORDS.map(({ id, note }) => `\n${id}${delimiter}${quote(note)}`).join("");

function read(name, content, sql = "id, note", options = {}) {
  return runToMemory(sql, join(folder({ [name]: content }), name), options);
}

describe.each([
  ["a.ndjson", ROWS],
  ["lines.json", ROWS],
  ["array.json", JSON.stringify(RECORDS)],
  ["indented.json", JSON.stringify(RECORDS, null, 2)],
  ["run-together.json", RECORDS.map((record) => JSON.stringify(record)).join("")],
  ["documents.ndjson", RECORDS.map((record) => JSON.stringify(record, null, 2)).join("\n")],
  ["a.csv", table(",")],
  ["semicolons.csv", table(";")],
  ["spaced.csv", table(", ")],
  ["declared.csv", `sep=|\n${table("|")}`],
  ["a.tsv", table("\t")],
])("%s", (name, text) => {
  test.each([
    ["as it is", text],
    ["with a byte-order mark", `\ufeff${text}`],
    ["in UTF-16LE", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["in UTF-16BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["in UTF-16 with no mark", Buffer.from(text, "utf16le")],
    ["with CRLF", `${text}\n`.replaceAll("\n", "\r\n")],
    ["with CR", `${text}\n`.replaceAll("\n", "\r")],
    ["with blank lines", `${text}\n`.replaceAll("\n", "\n\n")],
    ["zipped", gzipSync(text)],
  ])("%s", async (_, content) => {
    expect(await read(name.toUpperCase(), content)).toMatchObject({ text: ROWS, warnings: [] });
    expect(await runToMemory("id, note", streamOf(content, 3))).toMatchObject({ text: ROWS, warnings: [] });
  });
});

describe("JSON documents", () => {
  test("one object is one row, and its text loses its indentation", async () => {
    expect((await read("a.json", '{\n  "a b": [ 1, 2 ]\n}', "_raw")).text).toBe(ndjson({ _raw: '{"a b":[1,2]}' }));
  });

  test("an array of numbers on a line is not a list of records", async () => {
    expect((await runToMemory("json_array_length(_raw) AS n", streamOf("[1,2,3]\n[4]"))).text).toBe(ndjson({ n: 3 }, { n: 1 }));
  });

  test("a broken record spoils only itself, and is named by its first line", async () => {
    const { text, warnings } = await read("a.json", '[\n{"a": 1 2},\n{\n"a": "open\n},\n{"a": 3}\n]', "a");
    expect(text).toBe(ndjson({ a: null }, { a: null }, { a: 3 }));
    expect(warnings[0]).toMatch(/line 2.*line 3/);
  });

  test("text above a document is malformed, and the document is still read", async () => {
    const { text, warnings } = await read("a.json", '// exported\n[\n  {"a": 1}\n]', "a", { mode: "dropmalformed" });
    expect(text).toBe(ndjson({ a: 1 }));
    expect(warnings[0]).toMatch(/^1 malformed record.*line 1/);
  });

  test("a broken first line does not turn NDJSON into one document", async () => {
    expect((await read("a.json", '{"a":[\n{"a":1}\n{"a":2}\n', "a")).text).toBe(ndjson({ a: null }, { a: 1 }, { a: 2 }));
  });

  test("a field too deep for a type is text, and a record too deep for Spark is malformed", async () => {
    const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
    const { text, warnings } = await read("a.json", `{"a":1,"deep":${nested(200)}}\n{"deep":${nested(2000)}}`, "*");
    expect(text).toBe(ndjson({ a: 1, deep: nested(200) }, { a: null, deep: null }));
    expect(warnings[0]).toMatch(/^1 malformed record/);
  });

  test("records may straddle reads", async () => {
    const records = Array.from({ length: 5 }, (_, index) => ({ text: '\\"'.repeat(300_000 + index) }));
    const { text } = await read("a.json", JSON.stringify(records), "length(text) AS n");
    expect(text).toBe(ndjson(...records.map((record) => ({ n: record.text.length }))));
  });
});

describe("CSV", () => {
  test.each(["Monthly report\n\n", "Monthly report,\n,\n", "# exported\n# by hand\n"])(
    "a title is skipped, with a word: %j",
    async (title) => {
      const { text, warnings } = await read("a.csv", title + table(","));
      expect(text).toBe(ROWS);
      expect(warnings).toEqual([expect.stringMatching(/skipped the text above the header/)]);
    },
  );

  test("names are trimmed, filled in and made unique, and a repeated header is no row", async () => {
    const { text } = await read("a.csv", ",a , a,\n0,1,2,\n,a , a,\n3,,5,\n", "*");
    expect(text).toBe(ndjson({ _c0: "0", a: "1", a_1: "2" }, { _c0: "3", a: null, a_1: "5" }));
  });

  test("a row of group names is a title, and an unnamed index is not", async () => {
    expect((await read("a.csv", "In,,Out,\na,b,c,d\n1,2,3,4\n", "d")).text).toBe(ndjson({ d: "4" }));
    expect((await read("a.csv", ",a\n0,x\n1,y\n", "a")).text).toBe(ndjson({ a: "x" }, { a: "y" }));
  });

  test("TSV cells may hold JSON with no quoting", async () => {
    const { text } = await read("a.tsv", 'doc\tid\n{"a":1,"b":"x"}\t1\n', "get_json_object(doc, '$.b') AS b");
    expect(text).toBe(ndjson({ b: "x" }));
  });

  test("a row of the wrong width, or a cell that does not fit --schema, is malformed", async () => {
    const run = (mode) =>
      read("a.csv", 'N,Doc\n1,"{""a"":1}"\n2\nx,{}\n4,{\n5,{},extra\n', "*", { schema: "n INT, doc STRUCT<a: INT>", mode });
    const { text, warnings } = await run("dropmalformed");
    expect(text).toBe(ndjson({ n: 1, doc: { a: 1 } }));
    expect(warnings[0]).toMatch(/4 malformed records dropped.*line 3 \(the header has 2 cells.*line 4.*line 5.*line 6/);
    expect((await run("permissive")).summary.rowsWritten).toBe(5);
    await expect(run("failfast")).rejects.toMatchObject({ code: "MALFORMED_RECORD_IN_PARSING", inputLine: 3 });
  });

  test("a cell of many lines may straddle reads, and the lines after it are counted", async () => {
    const content = `a,b\n1,"${`${"x".repeat(99)}\n`.repeat(25_000)}"\n2\n`;
    const { text, warnings } = await read("a.csv", content, "length(b) AS n");
    expect(text).toBe(ndjson({ n: 2_500_000 }, { n: null }));
    expect(warnings[0]).toContain("line 25003");
  });

  test("files are matched by name, not by position", async () => {
    const cwd = folder({ "k=1/a.csv": "a,b\n1,2\n", "k=2/b.csv": "B;c\n3;4\n" });
    const { text } = await runToMemory("*", cwd);
    expect(text).toBe(ndjson({ a: "1", b: "2", c: null, k: "1" }, { a: null, b: "3", c: "4", k: "2" }));
  });
});

test("text that is not in its encoding is refused by line", async () => {
  const content = Buffer.from('\ufeff{"a":1}\n{"a":"\ud800"}\n', "utf16le");
  await expect(read("a.ndjson", content, "a")).rejects.toMatchObject({ code: "INVALID_ENCODING", inputLine: 2 });
});
