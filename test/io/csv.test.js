import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ndjson, useFolders } from "../cli/command.js";
import { runToMemory, streamOf } from "./library.js";

const folder = useFolders();

function read(content, options = {}, sql = "*") {
  return runToMemory(sql, join(folder({ "a.csv": content }), "a.csv"), options);
}

test.each([
  [
    "CR ends rows, and LF is text in a cell",
    'a,b\r1,"x\ny"\r2,"p\rq"\r',
    [
      { a: "1", b: "x\ny" },
      { a: "2", b: "p\rq" },
    ],
  ],
  ["a bare CR is text where LF ends rows", "a,b\n1,x\ry\n", [{ a: "1", b: "x\ry" }]],
  ['"" in a lone column is a row', 'a\nx\n""\n\nz\n', [{ a: "x" }, { a: null }, { a: "z" }]],
  [
    "a header whose first cells are empty is no title",
    ",,v\na,x,1\nb,y,2\n",
    [
      { _c0: "a", _c1: "x", v: "1" },
      { _c0: "b", _c1: "y", v: "2" },
    ],
  ],
  [
    "a backslash may end a cell where quotes are doubled",
    'a,b\n"C:\\","x"\n"p""q",2\n',
    [
      { a: "C:\\", b: "x" },
      { a: 'p"q', b: "2" },
    ],
  ],
])("%s", async (_, content, rows) => {
  expect(await read(content)).toMatchObject({ text: ndjson(...rows), warnings: [] });
});

test("backslash quotes may first be seen after the first batch", async () => {
  const content = `a,b\n${'1,"x, y"\n'.repeat(150_000)}2,"say \\"hi\\", \\\\"\n3,z\n`;
  expect(await read(content, {}, "b WHERE a > '1'")).toMatchObject({
    text: ndjson({ b: 'say "hi", \\' }, { b: "z" }),
    warnings: [],
  });
});

test("rows of bare delimiters are counted", async () => {
  const { text, warnings } = await read("a,b\n1,2\n,\n\n , \n");
  expect([text, warnings]).toEqual([
    ndjson({ a: "1", b: "2" }),
    [expect.stringMatching(/skipped 2 rows with only delimiters, from line 3/)],
  ]);
});

test.each([
  [{ delimiter: "::" }, "a::b,c\n1:2::3,4\n", [{ a: "1:2", "b,c": "3,4" }]],
  [{ delimiter: "\\t" }, "a\tb,c\n1\t2,3\n", [{ a: "1", "b,c": "2,3" }]],
  [
    { header: false },
    "1;2\n1;2\n",
    [
      { _c0: "1", _c1: "2" },
      { _c0: "1", _c1: "2" },
    ],
  ],
  [{ skipLines: 2 }, 'x,"y\r\n\r\na,b\r\n1,2\r\n', [{ a: "1", b: "2" }]],
  [
    { skipLines: 0 },
    "a,,,\nw,x,y,z\n1,2,3,4\n",
    [
      { a: "w", _c1: "x", _c2: "y", _c3: "z" },
      { a: "1", _c1: "2", _c2: "3", _c3: "4" },
    ],
  ],
])("%j takes the place of a guess, and says that the text is CSV", async (options, content, rows) => {
  expect(await runToMemory("*", streamOf(content, 2), options)).toMatchObject({ text: ndjson(...rows), warnings: [] });
});

test.each(["", '"', "a\n"])("%j is no delimiter", async (delimiter) => {
  await expect(read("a\n1\n", { delimiter })).rejects.toThrow(/delimiter/);
});

test("skipped lines count in the place of a fault", async () => {
  await expect(read("x\na,b\n1\n", { skipLines: 1, mode: "failfast" })).rejects.toMatchObject({ inputLine: 3 });
});

test("any text comes back from CSV and TSV as it went in", async () => {
  const piece = fc.constantFrom('"', "\\", ",", "\t", "\n", "\r", " ", "é", "😀", "\0", "0123456789abcdef", ";");
  const cell = fc.string({ unit: piece, minLength: 1, maxLength: 12 });
  const rows = fc.array(fc.record({ id: fc.constant("1"), a: cell, b: fc.option(cell) }), { minLength: 1, maxLength: 20 });
  const comesBack = async (records, format, chunkBytes) => {
    const { bytes } = await runToMemory("id, a, b", streamOf(ndjson(...records)), {
      outputFormat: format,
      escapeFormulas: false,
    });
    expect((await runToMemory("*", streamOf(bytes, chunkBytes), { inputFormat: format })).text).toBe(ndjson(...records));
  };
  await fc.assert(fc.asyncProperty(rows, fc.constantFrom("csv", "tsv"), fc.constantFrom(5, 4096), comesBack), {
    seed: 13,
    numRuns: 100,
  });
});
