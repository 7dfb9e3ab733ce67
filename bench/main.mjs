import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { program } from "commander";
import { fileDataset, generatedDatasets } from "./data.mjs";
import { race } from "./race.mjs";
import { barChart, markdownTable, rateTable } from "./report.mjs";
import { compilingTable } from "./tasks/compiling.mjs";
import { inference, schema } from "./tasks/inference.mjs";
import { jobs } from "./tasks/jobs.mjs";
import { noJson } from "./tasks/no-json.mjs";
import { reading, writing } from "./tasks/objects.mjs";
import { files, steps, strings } from "./tasks/paths.mjs";
import { shapes } from "./tasks/shapes.mjs";
import { summaries } from "./tasks/summaries.mjs";

const TASKS = [files, jobs, inference, schema, steps, noJson, strings, writing, reading, shapes, summaries];
const NAMES = [...TASKS.map(({ name }) => name), "compile"];
const list = (text) => text.split(",");

const flags = program
  .name("npm run bench --")
  .argument("[files...]", "NDJSON files to use in place of the generated data")
  .option("--paths <a.b,c[0]>", "the paths to take from those files", list)
  .option("--tasks <names>", `some of ${NAMES}`, list)
  .option("--mb <size>", "megabytes of each input", Number, 20)
  .option("--seconds <time>", "how long to sample each entrant", Number, 1)
  .option("--docs", "put the tables and the chart in docs/ rather than in bench/results/")
  .parse()
  .opts();
const chosen = flags.tasks ?? (program.args.length > 0 ? ["files", "steps", "strings", "compile"] : NAMES);
if (!chosen.every((name) => NAMES.includes(name))) program.error(`error: the tasks are ${NAMES.join(", ")}`);
if (flags.docs && chosen !== NAMES) program.error("error: --docs takes every task, on the generated data");

const folder = mkdtempSync(join(tmpdir(), "tungsten-json-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
const datasets =
  program.args.length > 0 ? program.args.map((file) => fileDataset(file, flags.mb, flags.paths)) : generatedDatasets(flags.mb);
const target = flags.docs ? "docs" : "bench/results";
mkdirSync(target, { recursive: true });

const sections = [];
function report(text) {
  sections.push(text);
  console.log(`${text}\n`);
}

report(`Node ${process.version} on ${cpus()[0].model}, one thread, ${flags.mb} MB of input. ± is two standard errors.`);
for (const task of TASKS.filter(({ name }) => chosen.includes(name))) {
  const races = [];
  for await (const each of task.races({ datasets, folder, megabytes: flags.mb })) {
    races.push({ name: each.name, results: await race(each, flags.seconds) });
  }
  report(`### ${task.title}\n\n${markdownTable(rateTable(races, task.unit))}`);
  if (task === files)
    writeFileSync(join(target, "performance.svg"), barChart(`${task.title}: MB of input a second, on one thread`, races));
}
if (chosen.includes("compile"))
  report(`### Compiling, and running a first row\n\n${markdownTable(await compilingTable(datasets, flags.seconds))}`);

const page = join(target, "performance.md");
const tables = sections.join("\n\n");
const between = /(?<=<!-- bench -->\n)[\s\S]*(?=\n<!-- \/bench -->)/;
writeFileSync(page, flags.docs ? readFileSync(page, "utf8").replace(between, () => tables) : `${tables}\n`);
console.log(`Written to ${page}`);
