/** The answer may not depend on where the sample ends. `FUZZ_SEED` and `FUZZ_SCALE` make the search another or a longer one. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inferSchema, runFiles } from "../../dist/node.js";
import { Random } from "../../tools/spark/random.mjs";
import { ndjson, useFolders } from "../cli/command.js";
import { driftingLines } from "../support/drifting-records.js";
import { runToMemory, streamOf, waitingForWorkers } from "./library.js";

const SEED = Number(process.env.FUZZ_SEED ?? 1);
const SCALE = Number(process.env.FUZZ_SCALE ?? 1);
const RAW = { name: "_raw", dataType: { kind: "string" }, nullable: true };
const folder = useFolders();
const output = join(folder(), "out.ndjson");

/** Every field at any depth, as SQL with its type. */
function placesIn({ fields }, prefix = "") {
  const below = (sql, type) => {
    if (type.kind === "struct") return placesIn(type, `${sql}.`);
    return type.kind === "array" ? at(`get(${sql}, 0)`, type.elementType) : [];
  };
  const at = (sql, type) => [{ sql, type }, ...below(sql, type)];
  return fields.flatMap(({ name, dataType }) => at(`${prefix}\`${name}\``, dataType));
}

function randomQuery(random, schema, mayReadRaw) {
  const places = placesIn(schema);
  const where = (accepts) => random.pick(places.filter(({ type }) => accepts(type)))?.sql;
  const any = () => where(() => true);
  const scalar = () => where(({ kind }) => kind !== "struct" && kind !== "array");
  const struct = where(({ kind }) => kind === "struct") ?? "struct(id)";
  const array = where(({ kind }) => kind === "array") ?? "array(id)";
  const records = where((type) => type.elementType?.fields?.length > 0) ?? "array(struct(id))";
  return random.pick([
    "*",
    "* EXCEPT (id)",
    `${any()} AS x, ${any()} AS y`,
    `id, ${any()} AS x WHERE ${any()} IS NOT NULL`,
    `id WHERE ${scalar()} < ${scalar()}`,
    `${scalar()} + 1 AS x, coalesce(${scalar()}, ${scalar()}) AS y`,
    `typeof(${any()}) AS x, CAST(${any()} AS STRING) AS y`,
    `SELECT s.* FROM (SELECT ${struct} AS s FROM t)`,
    `to_json(${struct}) AS x, size(${array}) AS y, transform(${array}, e -> e IS NULL) AS z`,
    `id, explode(${array}) AS x`,
    `inline(${records})`,
    mayReadRaw ? "*, get_json_object(_raw, '$.c') AS text" : "*",
    `${any()} AS x LIMIT 1000`,
    `SELECT ${any()} AS x, count(*) AS n, max(${scalar()}) AS y, collect_list(id) AS ids FROM t GROUP BY 1`,
    `SELECT * FROM t ORDER BY ${scalar()} DESC`,
  ]);
}

async function outcome(sql, input, options) {
  try {
    const { threads, rowsRead } = await runFiles(sql, input, { ...options, output });
    return { threads, result: { rowsRead, rows: readFileSync(output, "utf8").split("\n").slice(0, -1) } };
  } catch (error) {
    if (!error.code) throw error;
    return { result: { error: error.code.split(".")[0] } };
  }
}

function unusual(random, line) {
  return random.pick([
    line.slice(0, random.integer(0, line.length)),
    `${line}${line}`,
    `[${line}]`,
    `\ufeff${line}`,
    line.replaceAll('"a"', "'a'"),
  ]);
}

/** The input is cut into files, since each is a batch of its own. */
async function randomCase(random, fileCount) {
  const rate = random.pick([0, 0.1]);
  const lines = driftingLines(random, 60).map((line, index) => (index > 0 && random.chance(rate) ? unusual(random, line) : line));
  const size = lines.length / fileCount;
  const names = Array.from({ length: fileCount }, (_, index) => `${100 + index}.ndjson`);
  const input = folder(Object.fromEntries(names.map((name, at) => [name, ndjson(...lines.slice(at * size, (at + 1) * size))])));
  const options = {
    dialect: random.pick(["extended", "spark"]),
    ansi: random.chance(0.3),
    threads: 1,
    mode: random.pick([undefined, undefined, "dropmalformed"]),
  };
  const schema = await inferSchema(input, options);
  // A query that reads _raw sees only the first record of a line.
  const sql = randomQuery(random, schema, rate === 0);
  const declared = { ...schema, fields: [...schema.fields, ...(sql.includes("_raw") ? [RAW] : [])] };
  const { result } = await outcome(sql.replace(/^\*,/, "* EXCEPT (_raw),"), input, { ...options, schema: declared });
  const about = `${sql} with ${JSON.stringify(options)} on\n${lines.join("\n")}`;
  return { sql, input, lines, options: { ...options, sampleBytes: random.pick([1, 1, 300]) }, expected: result, about };
}

test.each(["codegen", "interpreted"])(
  "a tiny sample gives the result of the whole input's schema: %s",
  { timeout: 60_000 * SCALE },
  async (backend) => {
    const random = new Random(SEED + backend.length);
    let answered = 0;
    for (let round = 0; round < 50 * SCALE; round++) {
      const { sql, input, lines, options, expected, about } = await randomCase(random, random.pick([1, 3]));
      const given = random.chance(0.25) ? streamOf(ndjson(...lines)) : input;
      expect((await outcome(sql, given, { ...options, backend })).result, about).toEqual(expected);
      if (expected.rows?.length > 0) answered++;
    }
    expect(answered).toBeGreaterThan(30 * SCALE);
  },
);

test("and so it does on several threads", { timeout: 120_000 * SCALE }, async () => {
  const random = new Random(SEED);
  for (let shared = 0; shared < 4 * SCALE; ) {
    const { sql, input, options, expected, about } = await randomCase(random, 10);
    const { result, threads } = await outcome(sql, waitingForWorkers(input), { ...options, threads: 2 });
    expect(result, about).toEqual(expected);
    if (threads > 1) shared++;
  }
});

test("what is past recall is the same on any number of threads", { timeout: 120_000 * SCALE }, async () => {
  const random = new Random(SEED + 1);
  for (let shared = 0; shared < 2 * SCALE; ) {
    const { sql, input, options, about } = await randomCase(random, 10);
    const run = (threads) =>
      runToMemory(sql, waitingForWorkers(input), { ...options, threads }).catch(({ message }) => ({ text: message }));
    const [one, two] = [await run(1), await run(2)];
    expect([two.text, two.warnings], about).toEqual([one.text, one.warnings]);
    if (two.summary?.threads > 1) shared++;
  }
});
