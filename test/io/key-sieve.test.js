import fc from "fast-check";
import { expect, test } from "vitest";
import { KeySieve } from "../../src/io/inference/key-sieve.ts";
import { Keys, KeyWalker } from "../../src/io/inference/key-walker.ts";
import { runs } from "../support/documents.js";

const NAMES = [
  "id",
  "ID",
  "Id",
  "user",
  "uSer",
  "é",
  "É",
  "a longer name than any guess can hold",
  "A longer name than any guess can hold",
  "",
];
const name = fc.constantFrom(...NAMES);
const { usage, record } = fc.letrec((tie) => ({
  usage: fc.record({
    isWhole: fc.boolean(),
    fields: fc.uniqueArray(
      fc.record({
        name,
        isRead: fc.boolean(),
        inner: fc.option(tie("usage"), { nil: undefined, maxDepth: 2, freq: 2 }),
        arrayDepth: fc.constantFrom(0, 0, 1, 2),
      }),
      { selector: (field) => field.name, maxLength: 5 },
    ),
  }),
  value: fc.oneof({ maxDepth: 3 }, fc.constantFrom(1, null), tie("record"), fc.array(tie("value"), { maxLength: 2 })),
  record: fc.dictionary(name, tie("value"), { maxKeys: 2 }),
}));

/** As `usageOf` makes it: only a field that is read has an inside. */
function asRead({ isWhole, fields }) {
  return {
    isWhole,
    fields: fields.map((field) => ({ ...field, inner: field.isRead && field.inner ? asRead(field.inner) : undefined })),
  };
}

test("the sieve holds back every line in which a walk finds a key that matters", () => {
  const property = fc.property(
    usage.map(asRead),
    fc.array(record, { minLength: 60 }),
    fc.boolean(),
    (usage, records, escapes) => {
      const lines = records.map((record) => JSON.stringify(record).replaceAll('"I', escapes ? '"\\u0049' : '"I'));
      const suspects = new KeySieve(usage, []).suspectsIn(Buffer.from(lines.join("\n")));
      const matters = ({ name, owner }) => owner.isWhole || owner.readByFoldedName.has(name.toLowerCase());
      const walk = (bytes) => new KeyWalker(bytes).strangersIn(0, bytes.length, new Keys(usage));
      expect(lines.filter((line, index) => !suspects.includes(index) && walk(Buffer.from(line)).some(matters))).toEqual([]);
    },
  );
  fc.assert(property, runs(200));
});

test("it lets through lines with nothing new, and holds back those with a field that is yet unseen", () => {
  const inner = { isWhole: true, fields: [{ name: "sku", isRead: true }] };
  const fields = [
    { name: "items", isRead: true, inner, arrayDepth: 1 },
    { name: "late", isRead: true },
  ];
  const lines = ['{"items":[{"sku":1},null],"other":{"late":1}}', "", '{"late":null}', '{"items":[{"size":1}]}', "{}"];
  expect(new KeySieve({ isWhole: false, fields }, ["late"]).suspectsIn(Buffer.from(lines.join("\n")))).toEqual([2, 3]);
});
