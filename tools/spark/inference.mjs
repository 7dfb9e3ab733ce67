// Compares what the built package infers and reads from JSON files with what Spark's own reader does.
// Usage: node tools/spark/inference.mjs [--count 100] [--seed n] [--save cases.jsonl] [--record cases.jsonl]
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual, parseArgs } from "node:util";
import { inferSchema, runFiles } from "../../dist/node.js";
import { driftingLines } from "../../test/support/drifting-records.js";
import { Random, sqlString } from "./random.mjs";
import { askSpark } from "./spark.mjs";

const OPTIONS = [
  {},
  {},
  {},
  { prefersDecimal: true },
  { primitivesAsString: true },
  { inferTimestamp: true },
  { dropFieldIfAllNull: true },
];

/** A case is a file's `lines` and the reader's `options`, with Spark's `schema` and `rows`. */
export function readInferenceCases(path) {
  return readFileSync(path, "utf8")
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

/** The rows come from a run whose sample is one record. */
export async function ourReading({ lines, options }, folder, backend) {
  const [input, output] = [join(folder, "in.ndjson"), join(folder, "out.ndjson")];
  writeFileSync(input, lines.join("\n"));
  const settings = { dialect: "spark", options, backend };
  await runFiles("to_json(struct(*)) AS row", input, { ...settings, sampleBytes: 1, output });
  return { schema: String(await inferSchema(input, settings)), rows: readInferenceCases(output).map(({ row }) => row) };
}

async function withSparksReading(cases, folder) {
  const questions = cases.map(({ lines, options = {} }, index) => {
    const path = join(folder, `${index}.json`);
    writeFileSync(path, lines.join("\n"));
    const pairs = Object.entries(options).map(([name, value]) => `${sqlString(name)} = ${sqlString(String(value))}`);
    return {
      sql: `SELECT typeof(struct(*)), to_json(struct(*)) FROM json.\`${path}\`${pairs.length > 0 ? ` WITH (${pairs})` : ""}`,
    };
  });
  const answered = [];
  for await (const { rows, error } of askSpark(questions)) {
    const { lines, options } = cases[answered.length];
    answered.push({ lines, options, error, schema: rows?.[0][0], rows: rows?.map(([, row]) => row) });
  }
  return answered;
}

async function main({ count, seed, save, record }, folder) {
  const random = new Random(Number(seed));
  const randomCase = () => ({ lines: driftingLines(random, random.pick([6, 30])), options: random.pick(OPTIONS) });
  const cases = await withSparksReading(
    record ? readInferenceCases(record) : Array.from({ length: Number(count) }, randomCase),
    folder,
  );
  if (save ?? record) writeFileSync(save ?? record, cases.map((each) => `${JSON.stringify(each)}\n`).join(""));
  const compared = cases.filter(({ error }) => !error);
  let differing = 0;
  for (const { lines, options, schema, rows } of compared) {
    const ours = await ourReading({ lines, options }, folder);
    if (isDeepStrictEqual(ours, { schema, rows })) continue;
    differing++;
    const at = rows.findIndex((row, index) => row !== ours.rows[index]);
    console.log(
      `✗ ${JSON.stringify(options)} ${lines[at] ?? ""}\n  Spark ${schema} ${rows[at] ?? ""}\n  ours  ${ours.schema} ${ours.rows[at] ?? ""}`,
    );
  }
  console.log(
    `inference, ${record ?? `seed ${seed}`}: ${differing} of ${compared.length} files differ; Spark refused ${cases.length - compared.length} more`,
  );
  if (differing > 0) process.exitCode = 1;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const text = (fallback) => ({ type: "string", default: fallback });
  const { values } = parseArgs({
    options: { count: text("100"), seed: text(String(Date.now() % 1e9)), save: text(), record: text() },
  });
  const folder = mkdtempSync(join(tmpdir(), "tungsten-json-inference-"));
  await main(values, folder).finally(() => rmSync(folder, { recursive: true }));
}
