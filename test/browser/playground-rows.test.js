import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { usePlayground } from "./support/playground.js";

const open = usePlayground();
const LINES = '{"name":"Zoë"}\r\n{"name":"😀"}\r\n';
const NAMES = [["Zoë"], ["😀"]];

test("a file may have CRLF, a byte-order mark or either UTF-16", async () => {
  const playground = await open();
  await playground.fill({ Query: "SELECT name" });
  for (const [mark, text] of Object.entries({ marked: `\ufeff${LINES}`, bare: LINES })) {
    const encodings = { utf8: Buffer.from(text), le: Buffer.from(text, "utf16le"), be: Buffer.from(text, "utf16le").swap16() };
    for (const [encoding, bytes] of Object.entries(encodings)) {
      await playground.openFile(`${mark}-${encoding}.ndjson`, bytes);
      expect(await playground.cells()).toEqual(NAMES);
      expect(await playground.texts(".message")).toEqual([]);
    }
  }
});

test("a file that is not text is refused, and the rows stay", async () => {
  const playground = await open();
  const files = { "a.gz": gzipSync(LINES), "zeros.bin": Buffer.alloc(64), "latin1.json": Buffer.from('{"a":"é"}', "latin1") };
  for (const [name, bytes] of Object.entries(files)) {
    await playground.openFile(name, bytes);
    expect(await playground.text("#rows-messages")).toContain(`Cannot read ${name}: it is not text in UTF-8 or UTF-16`);
    expect(await playground.cells()).toHaveLength(6);
  }
});

test("an empty file gives an empty table that says what to do", async () => {
  const playground = await open();
  await playground.openFile("empty.ndjson", Buffer.alloc(0));
  expect(await playground.text("#result")).toContain("Paste some rows");
});

test("a dropped file of 40 MB is read whole, and shown in part", async () => {
  const playground = await open();
  await playground.fill({ Query: "SELECT id" });
  const dataTransfer = await playground.page.evaluateHandle(() => {
    const lines = Array.from({ length: 400_000 }, (_, id) => `{"id":${id},"text":"`.padEnd(97, "x").concat('"}\n'));
    const transfer = new DataTransfer();
    transfer.items.add(new File([lines.join("")], "large.ndjson"));
    return transfer;
  });
  await playground.field("Query").dispatchEvent("dragover", { dataTransfer });
  expect(await playground.page.isVisible("#drop-target")).toBe(true);
  await playground.field("Query").dispatchEvent("drop", { dataTransfer });
  await playground.fileRead("large.ndjson");

  expect(await playground.page.isVisible("#drop-target")).toBe(false);
  expect(await playground.text("#result-summary")).toBe("400,000 rows in, 400,000 out; showing the first 200");
  expect(await playground.text("#rows-summary")).toMatch(/40 MB.*Only its start is shown/);
  expect(await playground.field("Rows").getAttribute("aria-readonly")).toBe("true");
  await playground.fill({ Query: "SELECT id WHERE id = 399999" });
  expect(await playground.cells()).toEqual([["399999"]]);
  expect(await playground.race()).toContain("the first 8 MB of the rows");

  await playground.press("Use the sample");
  await playground.settled();
  expect(await playground.text("#result-summary")).toBe("7 rows in, 0 out");
});

test("a very long paste is taken as a file, and a long value is cut", async () => {
  const playground = await open();
  await playground.fill({ Query: "SELECT length(text), text" });
  await playground.page.evaluate(() => navigator.clipboard.writeText(JSON.stringify({ text: "x".repeat(2e6) })));
  await playground.field("Rows").press("ControlOrMeta+v");
  await playground.fileRead("the pasted text");
  expect(await playground.cells()).toEqual([["2000000", `${"x".repeat(500)}…`]]);
});

test("markup in rows, queries, errors and file names appears only as text", async () => {
  const markup = "</td></script><img src=x onerror=alert(1)><marquee>";
  const playground = await open();
  const expectOnlyText = async (selector) => {
    expect(await playground.text(selector)).toContain(markup);
    // CodeMirror puts images with no source around a fold.
    expect(await playground.page.locator("main img[src], main script, marquee").count()).toBe(0);
  };
  await playground.openFile(markup, Buffer.from(JSON.stringify({ a: markup })));
  await playground.fill({ Query: `SELECT a AS \`${markup}\`, '${markup}' AS __proto__` });
  expect(await playground.cells()).toEqual([[markup, markup]]);
  for (const selector of ["thead", "#plan", "#source", "#rows", "#rows-summary"]) await expectOnlyText(selector);

  await playground.fill({ Query: "SELECT CAST(a AS INT)" });
  await expectOnlyText("#result-messages");
  await playground.race();
  await expectOnlyText("#race-verdict");
});
