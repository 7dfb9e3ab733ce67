// Measures the built command: its start, peak memory on a large file and on a far larger pipe, and the gain from a second thread.
// Usage: node bench/scale.mjs [--file-gb 1] [--pipe-gb 10] [--threads-mb 500]
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { CLICK_SCHEMA, click, generate } from "./data.mjs";

const CLI = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
const ROUNDS = 3;
const EXTRACT = ["action", "user.id", "place.city", "value"]
  .map((path, index) => `get_json_object(_raw, '$.${path}') AS v${index}`)
  .join(", ");
/** Dates, regular expressions and JSON writing, which cost far more than reading the input does. */
const HEAVY = `date_format(to_timestamp(at), 'EEE d MMM yyyy HH:mm') AS at, regexp_replace(upper(page), '[0-9]+', '#') AS page,
  to_json(struct(user.name, place.city, value * 2 AS twice, transform(tags, tag -> concat(tag, '!')) AS tags)) AS doc`;
/** Makes the command tell its own peak, which covers its worker threads. */
const TELL_PEAK = `data:text/javascript,import { writeSync } from "node:fs"; import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

const block = generate(click, 5).bytes;

function* blocks(bytes) {
  for (let made = 0; made < bytes; made += block.length) yield block;
}

function writeEvents(path, bytes) {
  const file = openSync(path, "w");
  for (const chunk of blocks(bytes)) writeFileSync(file, chunk);
  closeSync(file);
  return path;
}

async function measure(args, pipedBytes = 0) {
  const start = performance.now();
  const child = spawn(process.execPath, ["--import", TELL_PEAK, CLI, ...args], { stdio: ["pipe", "ignore", "inherit", "pipe"] });
  Readable.from(blocks(pipedBytes)).pipe(child.stdin);
  const [kibibytes, [status]] = await Promise.all([text(child.stdio[3]), once(child, "close")]);
  if (status !== 0) throw new Error(`The command failed with status ${status}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: (Number(kibibytes) * 1024) / 1e6 };
}

/** In turns, so that a change in the machine's speed falls on all alike. */
function medianMilliseconds(...commands) {
  const times = commands.map(() => []);
  for (let round = 0; round < 31; round++) {
    for (const [index, args] of commands.entries()) {
      const start = performance.now();
      execFileSync(process.execPath, args);
      times[index].push(performance.now() - start);
    }
  }
  return times.map((each) => each.sort((a, b) => a - b)[15].toFixed(0));
}

function report(name, { seconds, megabytes }) {
  console.log(`${name.padEnd(44)} ${seconds.toFixed(2).padStart(7)} s ${megabytes.toFixed(0).padStart(5)} MB at peak`);
}

const size = (fallback) => ({ type: "string", default: fallback });
const { values: sizes } = parseArgs({ options: { "file-gb": size("1"), "pipe-gb": size("10"), "threads-mb": size("500") } });
const folder = mkdtempSync(join(tmpdir(), "tungsten-json-scale-"));
console.log(`Node ${process.version}, ${availableParallelism()} x ${cpus()[0].model}`);
try {
  const tiny = join(folder, "tiny.ndjson");
  writeFileSync(tiny, block.subarray(0, block.indexOf(10) + 1));
  const [ours, bare] = medianMilliseconds([CLI, EXTRACT, tiny], ["-e", ""]);
  console.log(`A one-line file: ${ours} ms. Bare node: ${bare} ms.`);

  const large = writeEvents(join(folder, "large.ndjson"), sizes["file-gb"] * 1e9);
  for (const format of ["ndjson", "csv", "arrow", "parquet"]) {
    report(`${sizes["file-gb"]} GB file, four paths, to ${format}`, await measure([EXTRACT, large, "--output-format", format]));
  }
  report(`${sizes["file-gb"]} GB file, *, with --schema`, await measure(["*", large, "--schema", CLICK_SCHEMA]));
  report(`${sizes["file-gb"]} GB file, *, inferred`, await measure(["*", large]));
  report(`${sizes["pipe-gb"]} GB piped in, four paths, to ndjson`, await measure([EXTRACT], sizes["pipe-gb"] * 1e9));

  const medium = writeEvents(join(folder, "medium.ndjson"), sizes["threads-mb"] * 1e6);
  const runs = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    for (const threads of [1, 2]) runs[threads - 1].push(await measure([HEAVY, medium, "--threads", String(threads)]));
  }
  const [one, two] = runs.map((times) => times.sort((a, b) => a.seconds - b.seconds)[0]);
  report(`${sizes["threads-mb"]} MB, a heavy query, one thread`, one);
  report(`${sizes["threads-mb"]} MB, a heavy query, two threads`, two);
  console.log(`Two threads give ${(one.seconds / two.seconds).toFixed(2)} times one (best of ${ROUNDS}).`);
} finally {
  rmSync(folder, { recursive: true });
}
