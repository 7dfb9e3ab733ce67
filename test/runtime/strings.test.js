import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../support/documents.js";
import { COMPILERS } from "../support/ways.js";

const piece = fc.constantFrom('"', "\\", "\n", "\x01", "é", "東", "🚀", "\ud83d", "x");
/** Runs of about the length that the writer makes room for at once. */
const run = fc.tuple(piece, fc.constantFrom(1, 2, 511, 1022, 1023, 1024, 3000)).map(([text, count]) => text.repeat(count));
const text = fc.array(run, { maxLength: 4 }).map((runs) => runs.join(""));

test.each(COMPILERS)("long strings full of escapes are written whole: $name", ({ compile }) => {
  const query = compile("to_json(array(s)) AS json");
  const property = fc.property(text, (s) => {
    expect(JSON.parse(query.evaluate({ s }).json)).toEqual([s.replace(/[\ud800-\udfff]/gu, "?")]);
  });
  fc.assert(property, runs(200));
});
