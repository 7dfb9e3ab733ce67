import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { inferSchema, runFiles } from "../../dist/node.js";
import { ourReading, readInferenceCases } from "../../tools/spark/inference.mjs";
import { ndjson, useFolders } from "../cli/command.js";
import { runToMemory, streamOf } from "./library.js";

const folder = useFolders();
const fileOf = (...records) => join(folder({ "in.ndjson": ndjson(...records) }), "in.ndjson");

describe.each(["codegen", "interpreted"])("%s", (backend) => {
  /** Through a draft, with a sample of one record. */
  async function run(sql, records, options = {}) {
    const [output, warnings] = [join(folder(), "out.ndjson"), []];
    const onWarning = (text) => warnings.push(text);
    await runFiles(sql, fileOf(...records), { backend, sampleBytes: 1, output, onWarning, ...options });
    return { text: readFileSync(output, "utf8"), warnings };
  }

  test("the schema and the rows are those of Spark's reader", async () => {
    const cases = readInferenceCases("test/fixtures/spark-inference.jsonl");
    expect(cases.length).toBeGreaterThan(30);
    for (const { schema, rows, ...file } of cases)
      expect(await ourReading(file, folder(), backend), file.lines.join("\n")).toEqual({ schema, rows });
  });

  test.each([
    [
      "id WHERE used < quota",
      [
        { id: 1, used: null },
        { id: 2, used: 9, quota: 10 },
        { id: 3, used: 10, quota: 9 },
      ],
      '{"id":2}\n',
    ],
    ["v", [{ v: 1 }, { v: 1.5 }], '{"v":1.0}\n{"v":1.5}\n'],
    ["u.b.c", [{ u: { a: 1 } }, { u: { b: { c: 10 } } }], '{"c":null}\n{"c":10}\n'],
    ["*", [{ a: 1 }, { b: [] }, { b: [true] }], ndjson({ a: 1, b: null }, { a: null, b: [] }, { a: null, b: [true] })],
    ["explode(l) AS e", [{ l: null }, { l: [1] }], '{"e":1}\n'],
    [
      "id, u.s.*",
      [
        { id: 1, u: { s: {} } },
        { id: 2, u: { s: { a: 1 } } },
      ],
      ndjson({ id: 1, a: null }, { id: 2, a: 1 }),
    ],
    ["typeof(v) AS t", [{ v: null }, { v: 1 }], ndjson({ t: "bigint" }, { t: "bigint" })],
    [
      "v * 2 AS twice",
      [{ v: 2n ** 62n }, { v: 0.5 }].map(({ v }) => `{"v":${v}}`),
      '{"twice":9.223372036854776E18}\n{"twice":1.0}\n',
    ],
    ["SELECT count(*) AS n, sum(v) AS s FROM t", [{ v: 1 }, { v: 2 }, { v: 0.5 }], '{"n":3,"s":3.5}\n'],
    ["*", [{ e: {}, x: { z: {} }, l: [{}] }], ndjson({ e: {}, x: { z: {} }, l: [{}] })],
    [
      "id, Id, u.A",
      [
        { id: 1, u: { a: 1 } },
        { id: 2, Id: "x", u: { a: 2, A: true } },
      ],
      ndjson({ id: 1, Id: null, A: null }, { id: 2, Id: "x", A: true }),
    ],
    ["id, _corrupt_record AS bad", [{ id: 1 }], ndjson({ id: 1, bad: null })],
  ])("a later record has its say in every row: %s", async (sql, records, text) => {
    expect(await run(sql, records)).toEqual({ text, warnings: [] });
  });

  test("an empty string among numbers is null, and malformed as in Spark", async () => {
    const { text, warnings } = await run("qty", [{ qty: 5 }, { qty: "" }, { qty: 7 }]);
    expect(text).toBe(ndjson({ qty: 5 }, { qty: null }, { qty: 7 }));
    expect(warnings).toEqual([expect.stringMatching(/^1 malformed record kept.*line 2.*"qty"/)]);
  });

  test("names that differ only in letter case are ambiguous to Spark", () =>
    expect(run("id", [{ id: 1, Id: 2 }], { dialect: "spark" })).rejects.toMatchObject({ code: "AMBIGUOUS_REFERENCE" }));

  describe("an object keyed by ids", () => {
    const records = Array.from({ length: 150 }, (_, id) => ({ id, m: { [`a${id}`]: id, [`b${id}`]: 0 } }));

    test("is a map, so that no row has the others' keys", async () => {
      expect(await run("*", records)).toEqual({ text: ndjson(...records), warnings: [] });
      expect(String(await inferSchema(fileOf(...records)))).toBe("struct<id:bigint,m:map<string,bigint>>");
    });

    test("still gives a field by name, and all by a star", async () => {
      expect((await run("m.a149, m['b0'] AS b, m WHERE id = 149", records)).text).toBe(
        ndjson({ a149: 149, b: null, m: records[149].m }),
      );
      const row = JSON.parse((await run("m.* WHERE id = 7", records)).text);
      expect([Object.keys(row).length, row.a7, row.a8]).toEqual([300, 7, null]);
    });
  });
});

test.each([
  "m + 1",
  "CAST(m AS INT)",
  "coalesce(m, 1)",
  "explode(m)",
  "m = 1",
  "upper(array(m))",
  "* WHERE m",
  "m[0]",
  "if(true, m, array(m))",
])("the error of %s does not spell out a huge type", async (sql) => {
  const m = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`a_long_field_name_${index}`, index]));
  const error = await runToMemory(sql, fileOf({ m })).catch((thrown) => thrown);
  expect(error.code).toMatch(/^[A-Z_.]+$/);
  expect(error.message.length).toBeLessThan(1000);
});

test("a pipe that is too long to run again goes on with its summary, and counts each row once", async () => {
  const pad = "x".repeat(1 << 16);
  const text = `${ndjson({ k: "a", v: 1, pad }).repeat(540)}${ndjson({ k: "b", v: 0.5 }, { k: "a", v: 1 })}`;
  for (const threads of [1, 2]) {
    const result = await runToMemory("k, count(*) AS n, sum(v) AS s GROUP BY k", streamOf(text, 1 << 20), { threads });
    expect(result.text).toBe('{"k":"a","n":541,"s":541.0}\n{"k":"b","n":1,"s":0.5}\n');
    expect(result.warnings).toEqual([expect.stringMatching(/line 541, "v" is read as double/)]);
  }
});
