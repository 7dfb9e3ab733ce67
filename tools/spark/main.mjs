import { existsSync, readdirSync } from "node:fs";
import { basename } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { questionOf, readCases, writeCases } from "./case-files.mjs";
import { compareWithSpark } from "./compare.mjs";
import { Random } from "./random.mjs";
import { askSpark } from "./spark.mjs";

const QUESTIONS = new URL("questions/", import.meta.url);
const AREAS = readdirSync(QUESTIONS)
  .filter((name) => name.endsWith(".mjs"))
  .map((name) => basename(name, ".mjs"));
const PACKAGE = new URL("../../dist/index.js", import.meta.url);
const LONGEST_SHOWN = 700;
const PROGRESS_STEP = 100;

async function ask(queries, { ansi, timeZone }) {
  const questions = queries.map((sql) => ({ sql, options: { ansi, timeZone } }));
  for await (const { options, ...answered } of askSpark(questions)) console.log(JSON.stringify(answered));
}

async function record(files) {
  for (const file of files) {
    const cases = await answerAll(readCases(file).map(questionOf));
    writeCases(file, cases);
    console.log(`${file}: ${cases.length} cases recorded`);
  }
}

async function check(files, { show }) {
  const compile = await loadCompile();
  for (const file of files) await report(file, compile, readCases(file), show);
}

async function fuzz(areas, { count, seed, save, show }) {
  const unknown = areas.find((area) => !AREAS.includes(area));
  if (unknown) throw new Error(`There is no area ${unknown}; choose from ${AREAS.join(", ")}`);
  const compile = await loadCompile();
  const questions = [];
  for (const area of areas) {
    const { default: question } = await import(new URL(`${area}.mjs`, QUESTIONS));
    const random = new Random(seed);
    for (let made = 0; made < count; made++) questions.push(question(random));
  }
  const cases = await answerAll(questions);
  if (save) writeCases(save, cases);
  for (const [index, area] of areas.entries()) {
    await report(`${area}, seed ${seed}`, compile, cases.slice(index * count, (index + 1) * count), show);
  }
}

async function answerAll(questions) {
  const cases = [];
  for await (const answered of askSpark(questions)) {
    if (cases.push(answered) % PROGRESS_STEP === 0) console.error(`Spark has answered ${cases.length} of ${questions.length}`);
  }
  return cases;
}

async function report(title, compile, cases, show) {
  const total = { answers: 0, wrongAnswers: 0, wrongQueries: 0 };
  for (const recorded of cases) {
    const { answers, differences } = await compareWithSpark(compile, recorded);
    total.answers += answers;
    total.wrongAnswers += differences.length;
    if (differences.length > 0 && total.wrongQueries++ < show) printDifference(recorded, differences);
  }
  console.log(
    `${title}: ${total.wrongQueries} of ${cases.length} queries and ${total.wrongAnswers} of ${total.answers} answers differ`,
  );
  if (total.wrongQueries > 0) process.exitCode = 1;
}

function printDifference({ sql, options }, differences) {
  const { way, input, expected, actual } = differences.toSorted((left, right) => left.input.length - right.input.length)[0];
  const lines = [
    `✗ ${sql} ${options ? JSON.stringify(options) : ""}`,
    `  input ${input}`,
    `  Spark ${expected}`,
    `  ours  ${actual}`,
  ];
  for (const line of lines) console.log(line.length > LONGEST_SHOWN ? `${line.slice(0, LONGEST_SHOWN)}…` : line);
  console.log(`  (${way}; the shortest of ${differences.length})`);
}

async function loadCompile() {
  if (!existsSync(PACKAGE)) throw new Error("The package is not built; run npm run build");
  return (await import(PACKAGE)).compile;
}

function wholeNumber(text) {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Expected a whole number.");
  return Number(text);
}

const showOption = ["--show <n>", "how many differing queries to print", wholeNumber, 10];
const program = new Command("npm run spark:ask --").description("Asks Apache Spark, and compares the built package with it.");
program
  .command("sql <query...>", { isDefault: true })
  .description("print Spark's answer to each query")
  .option("--no-ansi", "turn ANSI mode off")
  .option("--time-zone <zone>", "the session's time zone", "UTC")
  .action(ask);
program.command("record <file...>").description("write Spark's answers into case files").action(record);
program
  .command("check <file...>")
  .description("compare the package with case files, without Spark")
  .option(...showOption)
  .action(check);
program
  .command("fuzz <area...>")
  .description(`compare the package with Spark on random questions about ${AREAS.join(", ")}`)
  .option("--count <n>", "queries for each area; most have a table of many rows", wholeNumber, 100)
  .option("--seed <n>", "the seed of an earlier batch to repeat", wholeNumber, Date.now() % 1e9)
  .option("--save <file>", "keep the questions and answers as a case file")
  .option(...showOption)
  .action(fuzz);
await program.parseAsync().catch((error) => program.error(error.message));
