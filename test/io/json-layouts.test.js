import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Random } from "../../tools/spark/random.mjs";
import { ndjson, useFolders } from "../cli/command.js";
import { runToMemory, streamOf } from "./library.js";

const folder = useFolders();
const ids = (...numbers) => ndjson(...numbers.map((id) => ({ id })));
const read = (name, content, sql, options) => runToMemory(sql, join(folder({ [name]: content }), name), options);

/** From a file, and from a pipe that cuts the text at every byte, on each backend and with and without a schema. */
async function expectIds(content, expected, options = {}) {
  for (const backend of ["codegen", "interpreted"]) {
    for (const schema of [undefined, "id BIGINT"]) {
      const given = { backend, schema, mode: "failfast", ...options };
      for (const name of ["a.json", "a.ndjson"])
        expect(await read(name, content, "id", given)).toMatchObject({ text: ids(...expected), warnings: [] });
      expect(await runToMemory("id", streamOf(content, 1), given)).toMatchObject({ text: ids(...expected), warnings: [] });
    }
  }
}

describe("every record is read", () => {
  test.each([
    ["run together", '{"id":1}{"id":2}{"id":3}'],
    ["run together on a later line", '{"id":1}\n{"id":2}{"id":3}\n'],
    ["with spaces and commas between", '{"id":1}\n{"id":2} , {"id":3,"s":"}{"},\n'],
    ["with CR between", '{"id":1}\n{"id":2}\r{"id":3}\n'],
    ["in an array on each line", '[{"id":1}]\n[]\n[{"id":2},{"id":3}]\n'],
    ["in an array on a later line", '{"id":1}\n[{"id":2}, {"id":3}]\n'],
    ["in a text sequence", '\x1e{"id":1}\n\x1e{"id":2}\n\x1e{"id":3}\n'],
    ["in an indented text sequence", '\x1e{\n  "id": 1\n}\n\x1e{\n  "id": 2\n}\n\x1e{"id":3}'],
    ["in lines joined with their marks", '\ufeff{"id":1}\n\ufeff{"id":2}\n\ufeff\n{"id":3}'],
    ["in arrays joined with their marks", '\ufeff[\n {"id":1}\n]\n\ufeff[\n {"id":2}\n]\ufeff{"id":3}'],
    ["with single quotes", "[\n {'s': '}  \"', 'id': 1},\n {'id': 2}, {\"s\": \"it's\", \"id\": 3}\n]"],
  ])("%s", (_, content) => expectIds(content, [1, 2, 3]));

  test("and a fault among them names its own line", async () => {
    const { text, warnings } = await read("a.ndjson", '{"id":1}\n{"id":2}{"id":3}\n\n{"id":4}{"id":\n{"id":oops}\n', "id");
    expect(text).toBe(ids(1, 2, 3, 4, null, null));
    expect(warnings).toEqual([expect.stringMatching(/^2 malformed records.*line 4.*line 5$/)]);
  });

  test("in a text sequence, past one that was cut short", async () => {
    const { text, warnings } = await read("a.json", '\x1e{"id":1}\n\x1e{"id":2,"s":"cu\x1e{"id":[\n\x1e{"id":3}\n', "id");
    expect(text).toBe(ids(1, null, null, 3));
    expect(warnings[0]).toMatch(/^2 malformed records/);
  });

  test("past the sample and the first batch, on any number of threads", async () => {
    const pair = (id) => `{"id":${id},"pad":"${"x".repeat(2000)}"}${id % 700 === 0 ? "" : "\n"}`;
    const all = Array.from({ length: 2500 }, (_, index) => index + 1);
    for (const threads of [1, 2])
      expect((await read("a.ndjson", all.map(pair).join(""), "id", { threads })).text).toBe(ids(...all));
  });

  test("but _raw is one row a line, and says what that hides", async () => {
    const content = '{"id":1}\n{"id":2}{"id":3}\n';
    expect(await read("a.ndjson", content, "_raw")).toMatchObject({
      text: ndjson({ _raw: '{"id":1}' }, { _raw: '{"id":2}{"id":3}' }),
      warnings: [],
    });
    expect((await read("a.ndjson", content, "id, _raw")).warnings).toEqual([
      expect.stringMatching(/line 2 holds several records/),
    ]);
  });
});

test("the kernel cuts any text into the records, and the line numbers, that the plain reader does", async () => {
  const random = new Random(Number(process.env.FUZZ_SEED ?? 1));
  const space = () => random.pick(["", "", " ", "\n  ", "\r\n\t", " ".repeat(random.integer(0, 140))]);
  const text = () =>
    `"${random.list(0, 30, () => random.pick(["x", "é", " ", "}", "[", "/", "'", '\\"', "\\\\", "\\n"])).join("")}"`;
  const odd = () =>
    random.pick([`1${space()}2`, '"open\n', "'a } b'", "/* } */", "// }\n", "\x1e", "\\", "\x00", "oops", '"\x1e"']);
  const items = (make) => random.list(0, 4, () => space() + make() + space());
  const object = (depth) => `{${items(() => `${text()}${space()}:${space()}${value(depth + 1)}`)}}`;
  const value = (depth) => {
    if (random.chance(0.02)) return odd();
    if (depth < 3 && random.chance(0.3)) return random.chance(0.5) ? object(depth) : `[${items(() => value(depth + 1))}]`;
    return random.oneOf(
      text,
      () => random.digits(1, 9),
      () => "true",
    );
  };
  for (let round = 0; round < 30 * Number(process.env.FUZZ_SCALE ?? 1); round++) {
    const content = `${random.list(20, 60, () => object(0) + space()).join(random.pick(["", ",", "\n"]))}\x1e`;
    const options = { allowComments: random.chance(0.5), allowUnquotedControlChars: random.chance(0.1) };
    const [fast, plain] = await Promise.all(
      ["codegen", "interpreted"].map((backend) =>
        runToMemory("_raw", streamOf(content), { backend, options, inputFormat: "json" }).then(
          ({ text, warnings }) => ({ text, warnings }),
          ({ message }) => message,
        ),
      ),
    );
    expect(fast, JSON.stringify(content)).toEqual(plain);
  }
});

describe("records", () => {
  const [one, two, three] = [1, 2, 3].map((id) => ({ id, Records: [{ id: 9 }] }));
  const decoy = { Records: [{ id: 8 }], text: '"Records":[{"id":7}]\\' };

  test.each([
    ["$.Records", [{ before: decoy, Records: [one, two, three], after: [decoy] }]],
    ["$.Records[*]", [{ Records: [one] }, { Records: [] }, { Records: [two, three] }]],
    ["$.a['b c'].größe", [{ "b c": decoy, a: { größe: [decoy], "b c": { größe: [one, two, three] } } }]],
    ["$.pages[1].items", [{ pages: [{ items: [decoy] }, { items: [one, two, three] }, { items: [decoy] }] }]],
    ["$[*].items", [[{ items: [one] }, { items: two }, 5, { items: [three] }]]],
    ["$.byId.*", [{ byId: { x: one, y: two, z: three } }]],
    ["$", [[one, two], three]],
  ])("are those at %s", async (records, documents) => {
    for (const indent of [0, 2])
      await expectIds(documents.map((each) => JSON.stringify(each, null, indent)).join("\n"), [1, 2, 3], { records });
  });

  test("may lie under a key with escapes, or with no quotes", async () => {
    await expectIds('{"\\u0052ecords":[{"id":1}]}', [1], { records: "$.Records" });
    await expectIds("{Records /* : */: [{id: 1}]}", [1], {
      records: "$.Records",
      options: { allowUnquotedFieldNames: true, allowComments: true },
    });
  });

  test("at a path that a document lacks earn a warning", async () => {
    const { text, warnings } = await read("a.json", '{"Records":[{"id":1}]}', "id", { records: "$.records" });
    expect(text).toBe("");
    expect(warnings).toEqual([
      expect.stringMatching(/a\.json: no records at "\$\.records" in 1 document; did you mean Records\?/),
    ]);
  });

  test.each(['{"Records":[{"id":1},{"id"', '{"Records":[{"id":1},', '{"Records":[{"id":1}]'])(
    "cut short are an error: %s",
    (text) => expect(read("a.json", text, "id", { records: "$.Records" })).rejects.toMatchObject({ code: "DAMAGED_FILE" }),
  );

  test("are suggested for a field that only they have", async () => {
    expect((await read("a.json", '{"Records":[{"id":1}]}', "id")).warnings).toEqual([
      expect.stringContaining("--records '$.Records'"),
    ]);
  });

  test("that a whole folder lacks earn a few warnings", async () => {
    const files = folder(Object.fromEntries(Array.from({ length: 9 }, (_, index) => [`${index}.json`, "{}"])));
    const { warnings } = await runToMemory("id", files, { records: "$.a" });
    expect(warnings.slice(4)).toEqual([
      expect.stringMatching(/4\.json: no records/),
      expect.stringMatching(/^and in more files/),
    ]);
  });

  test("need a path", () => expect(read("a.json", "{}", "id", { records: "Records" })).rejects.toThrow(/records.*\$\.Records/));

  test("come out before their document ends", async () => {
    async function* endless() {
      yield Buffer.from('{"type":"FeatureCollection","features":[');
      for (;;) yield Buffer.from('{"id":1},'.repeat(10_000));
    }
    expect((await runToMemory("id LIMIT 2", endless(), { records: "$.features" })).text).toBe(ids(1, 1));
  });
});

describe("the options of Spark's reader", () => {
  test.each([
    [{ allowComments: true }, '{"id":1} // one\n// none\n{/* "id":0, */"id":2,"s":"//"}\n'],
    [{ allowComments: true }, '// a list\n[\n  {"id":1}, // "first\n  /* {"id":0},\n **/ {"id":/**/2,"s":"/*"}\n] // end'],
    [{ allowUnquotedFieldNames: "TRUE" }, "{id:1}\n{id:2}\n"],
    [{ ALLOWNUMERICLEADINGZEROS: true }, '{"id":01}\n{"id":002}\n'],
    [{ multiLine: true }, '{"id":1,"a":[\n{"b":0}\n,{"b":0}]}\n{"id":2}'],
    [{ multiLine: true, allowUnquotedControlChars: true }, '[{"s":"a\n}b","id":1},{"id":2}]'],
    [{ lineSep: "|→|" }, '{"id":\n1}|→|{"id":2}|→|'],
    [{ lineSep: "\r\n" }, '{"id":1}\r\n{"id":2}\r\n'],
  ])("%j", (options, content) => expectIds(content, [1, 2], { options }));

  test.each([
    [{ primitivesAsString: true }, { n: "1.50", at: "2024-01-02T03:04:05Z", nothing: null }],
    [{ prefersDecimal: true, dropFieldIfAllNull: true }, '{"n":1.50,"at":"2024-01-02T03:04:05Z"}'],
    [{ inferTimestamp: true }, { n: 1.5, at: "2024-01-02T03:04:05.000Z", nothing: null }],
  ])("%j shape the types", async (options, row) => {
    const { text } = await read("a.json", '{"n":1.50,"at":"2024-01-02T03:04:05Z","nothing":null}', "*", { options });
    expect(text).toBe(ndjson(row));
  });

  test("mode and the corrupt record's name are among them", async () => {
    const content = '{"id":1}\noops\n';
    expect((await read("a.json", content, "id", { options: { mode: "DROPMALFORMED" } })).text).toBe(ids(1));
    const { text, warnings } = await read("a.json", content, "id, bad", { options: { columnNameOfCorruptRecord: "bad" } });
    expect(text).toBe(ndjson({ id: 1, bad: null }, { id: null, bad: "oops" }));
    expect(warnings).toEqual([expect.stringMatching(/^1 malformed record/)]);
  });

  test("a misspelt one earns a warning, and a wrong value or one with no equal here is refused", async () => {
    const run = (options) => read("a.json", '{"id":1}', "id", { options });
    expect((await run({ allowComment: true })).warnings).toEqual([expect.stringMatching(/did you mean allowComments\?/)]);
    await expect(run({ allowComments: "yes" })).rejects.toThrow(/allowComments/);
    await expect(run({ pathGlobFilter: "*.json" })).rejects.toThrow(/pathGlobFilter.*glob/);
  });
});

describe.each([
  ["lines", '{"id":1}\n{"id":2,"s":"caf\xc3"}\n{"id":3}\n'],
  ["an array", '[{"id":1},\n{"id":2,"s":"caf\xc3"},\n{"id":3}]'],
])("bytes that are not UTF-8, in %s", (_, text) => {
  const run = (mode) => read("a.json", Buffer.from(text, "latin1"), "id", { mode });

  test("are an error that names both flags", () =>
    expect(run()).rejects.toMatchObject({ inputLine: 2, hint: expect.stringMatching(/--encoding.*--mode/) }));

  test("are a malformed record once a mode is given", async () => {
    expect(await run("permissive")).toMatchObject({ text: ids(1, null, 3), warnings: [expect.stringMatching(/line 2 .*UTF-8/)] });
    expect((await run("dropmalformed")).text).toBe(ids(1, 3));
    await expect(run("failfast")).rejects.toMatchObject({ code: "MALFORMED_RECORD_IN_PARSING", inputLine: 2 });
  });
});
