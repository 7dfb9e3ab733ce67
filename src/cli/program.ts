/** The command line: subcommands, flags and help. */
import { readFileSync } from "node:fs";
import { Command, InvalidArgumentError, Option } from "commander";
import { INPUT_FORMATS, MAX_THREADS, OUTPUT_FORMATS } from "../io/options.js";
import { MODES } from "../io/reader-options.js";
import { build, explain, run, schema } from "./commands.js";
import { flagsOf, type GivenFlags, type Request, requestOf } from "./request.js";

const EXAMPLES = `
Examples:
  tungsten-json "id, user.name AS who WHERE amount > 100" events.ndjson
  tungsten-json "get_json_object(_raw, '\\$.user.id') AS id" logs/*.ndjson.gz
  tungsten-json "id, json_tuple(payload, 'a', 'b') AS (a, b)" export.csv -o out.parquet
  tail -f app.log | tungsten-json "SELECT ts, msg FROM log WHERE level = 'error'"
  tungsten-json "SELECT * FROM t LIMIT 10" spark-output/ --output-format table
  tungsten-json schema events.ndjson

In JSON input, _raw is a record's text and any other name is one of its fields.
Exit status: 0 done, 1 the data or a file failed, 2 a wrong query or flag.`;

/** `context.sql` is set to the query's text once that is known, for an error to point into. */
export function buildProgram(context: { sql?: string }): Command {
  const program = new Command("tungsten-json")
    .description("Runs Spark SQL's JSON expressions over NDJSON, JSON, CSV, TSV, Parquet and Arrow.")
    .usage("[command] <query> [files...] [options]")
    .version(JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")).version)
    .showHelpAfterError("(see tungsten-json --help)")
    .exitOverride();

  function queryCommand(name: string, description: string, action: (request: Request) => Promise<void>): Command {
    const command = program
      .command(name, { isDefault: name === "run" })
      .description(description)
      .argument("[query]", "a SELECT, or just its select list")
      .argument("[files...]", "files, folders or globs, gzipped or not; - is standard input")
      .action((query: string | undefined, files: string[], flags: GivenFlags) => {
        const request = requestOf(command, query, files, flagsOf(flags));
        context.sql = request.sql;
        return action(request);
      });
    return addInputFlags(addQueryFlags(command));
  }

  const runCommand = addOutputFlags(queryCommand("run", "run a query on files or standard input (the default)", run));
  queryCommand("explain", "print the plans; files, if given, supply the schema", explain).option(
    "--source",
    "print only the generated JavaScript",
  );
  queryCommand("build", "write the query as a standalone ES module, with its types beside it", build)
    .option("-o, --output <file>", "the module's path, such as query.mjs")
    .option("--wasm", "write the scanner beside it, as a .wasm file that it imports; for edge platforms");
  queryCommand("bench", "time generated code beside the interpreter on a file", async (request) =>
    (await import("./bench.js")).bench(request),
  );
  addInputFlags(program.command("schema").description("print the schema of files or standard input, as DDL"))
    .argument("[files...]", "files, folders or globs, gzipped or not")
    .addOption(dialectFlag())
    .action((files: string[], flags: GivenFlags) => schema(files, flagsOf(flags)));

  runCommand.addHelpText("after", EXAMPLES);
  return program.addHelpText("after", () => `\n${flagsHelp(runCommand)}\n${EXAMPLES}`);
}

function dialectFlag(): Option {
  return new Option("--dialect <name>", "spark gives Spark's answers to the byte").choices(["extended", "spark"]);
}

function addQueryFlags(command: Command): Command {
  return command
    .option("-f, --file <query.sql>", "read the query from a file")
    .option("--schema <ddl>", 'the input\'s columns, as in "id BIGINT, user STRUCT<name: STRING>"; inferred if absent')
    .option("--param <name=value>", "the STRING that stands for :name in the query; may be repeated", addPair)
    .addOption(dialectFlag())
    .addOption(new Option("--backend <name>", "what runs the query").choices(["auto", "codegen", "interpreted"]))
    .option("--time-zone <zone>", "an IANA name or an offset; UTC if absent")
    .option("--no-ansi", "give null for a bad cast or an overflow, not an error")
    .option("--memory <size>", "the most for groups and sorted rows, such as 4g; 1g if absent", parseSize);
}

function addInputFlags(command: Command): Command {
  return command
    .addOption(new Option("--input-format <name>", "by default from each file's name and first bytes").choices(INPUT_FORMATS))
    .option("--encoding <label>", "for text that is neither UTF-8 nor UTF-16, such as windows-1252")
    .option("--records <path>", "in JSON documents, the array that holds the records, such as '$.Records'")
    .option("--option <key=value>", "an option of Spark's JSON reader, such as allowComments=true; may be repeated", addPair)
    .option("--delimiter <text>", "in CSV, what stands between cells; guessed if absent")
    .option("--no-header", "in CSV, the first row is data, and the columns are _c0, _c1, …")
    .option("--skip-lines <count>", "in CSV, how many lines stand above the table; guessed if absent", parseCount);
}

function modeFlag(): Option {
  const mode = new Option("--mode <name>", "keep, drop or stop at a malformed record").choices(MODES);
  // Spark's docs spell the modes in capitals.
  const checkMode = mode.parseArg as (value: string) => string;
  return mode.argParser((value) => checkMode(value.toLowerCase()));
}

function addOutputFlags(command: Command): Command {
  return command
    .addOption(modeFlag())
    .option("-o, --output <file>", "write to a file, which changes only if all goes well")
    .addOption(new Option("--output-format <name>", "by default from the name after -o, else ndjson").choices(OUTPUT_FORMATS))
    .option("--no-escape-formulas", "in CSV and TSV, don't put ' before text that a spreadsheet would run")
    .option("--threads <count>", "how many threads run the query; by default up to 4, on long work", parseThreads)
    .option("--stats", "print a summary on standard error");
}

function addPair(text: string, pairs: Readonly<Record<string, string>> = {}): Record<string, string> {
  const [, key, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (key === undefined) throw new InvalidArgumentError("Put = between the name and the value.");
  return { ...pairs, [key]: value };
}

/** As the JVM's flags have it, where `k` is 1,024. */
function parseSize(text: string): number {
  const [, amount, unit] = /^(\d+(?:\.\d+)?) ?(?:([kmgt])i?)?b?$/i.exec(text) ?? [];
  const bytes = Math.floor(Number(amount) * 1024 ** (unit ? "kmgt".indexOf(unit.toLowerCase()) + 1 : 0));
  if (bytes >= 1) return bytes;
  throw new InvalidArgumentError("Use a size such as 512m or 4g.");
}

function parseCount(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Use a whole number, 0 or more.");
}

function parseThreads(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MAX_THREADS) return Number(text);
  throw new InvalidArgumentError(`Use a whole number from 1 to ${MAX_THREADS}.`);
}

/** The default command's flags belong on the first page of help. */
function flagsHelp(command: Command): string {
  const help = command.helpInformation();
  return help.slice(help.indexOf("Options:")).replace("Options:", "Options of run:").trimEnd();
}
