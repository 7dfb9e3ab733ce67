/** The library's entry points. A run reads as its pipeline: find, open, prepare, execute, write. */

import { unwritableCompression } from "../errors/file-formats.js";
import { functionOnThreads } from "../errors/files.js";
import type { Query } from "../index.js";
import type { Row } from "../runtime/values/shapes.js";
import type { StructType } from "../types/data-type.js";
import type { Encoder } from "./execution/batch-runner.js";
import { Execution, START_OVER, type Target } from "./execution/execution.js";
import { ownFunctionIn, type PreparedJob } from "./execution/job.js";
import { prepareJob } from "./execution/prepare.js";
import { mergeSchemas, tableSchemas, withPartitionFields } from "./execution/table-input.js";
import { wholeSchema } from "./execution/whole-schema.js";
import { extensionOf, formatOfName, otherCompressionIn } from "./file-names.js";
import { Reader } from "./formats/reader.js";
import { type Format, type FormatChoice, loadFormat, type Writer } from "./formats/writer.js";
import { findSources } from "./input/sources.js";
import { compileOptionsOf, type InputList, type ReadOptions, type RunOptions, type Settings, settingsOf } from "./options.js";
import { type Write, writesDraft, writeTo } from "./output/destination.js";
import { LATE } from "./waiting.js";

export interface Summary {
  /** As compiled for the input's schema. */
  readonly query: Query;
  readonly rowsRead: number;
  readonly rowsWritten: number;
  /** Rows that the scanner gave up on or did not see. */
  readonly slowRows: number;
  readonly malformedRows: number;
  readonly bytesRead: number;
  readonly threads: number;
}

const FIXED_BY_HEADER: Partial<Record<FormatChoice["name"], Target<Format>["fixes"]>> = {
  csv: "names",
  tsv: "names",
  parquet: "types",
  arrow: "types",
  "arrow-file": "types",
};
const AS_ROWS: Encoder = { shape: "rows", encode: (rows) => rows };

/** Runs a query over files or streams, and writes its result in any format. Memory does not grow with the input. */
export async function runFiles(sql: string, inputs: InputList, options: RunOptions): Promise<Summary> {
  const { output, threads, signal } = options;
  const choice = chooseFormat(options);
  const settings = { ...settingsOf(options), emptyObjectsAsMaps: choice.name === "parquet" };
  return withPrepared(sql, inputs, settings, async (prepared, reader) => {
    const ownFunction = ownFunctionIn(prepared.job);
    if (ownFunction !== undefined && (threads ?? 1) > 1) throw functionOnThreads(ownFunction);
    const execution = new Execution(prepared, reader, settings, {
      isDraft: writesDraft(output),
      fixes: FIXED_BY_HEADER[choice.name],
      givesBackPieces: choice.name === "ndjson" && typeof output === "string",
      threading: { threads: prepared.query.parts.isSeeded ? 1 : threads, format: choice },
      formatFor: (columns) => loadFormat(choice, columns),
    });
    const isLive = reader.progress.totalBytes === undefined;
    for (;;) {
      try {
        await writeTo(output, (write) => writeResult(execution, choice, isLive, write, settings), signal);
        break;
      } catch (error) {
        if (error !== START_OVER) throw error;
      }
    }
    const bytesRead = Math.round(reader.progress.bytesRead);
    return { query: execution.prepared.query, ...execution.tally.counts, bytesRead, threads: execution.threads };
  });
}

/** The result's rows, as `query.run` gives them but for timestamps, which are ISO text. Runs on the calling thread. */
export async function* readRows<Result = Row>(sql: string, inputs: InputList, options: ReadOptions = {}): AsyncGenerator<Result> {
  const settings = settingsOf(options);
  const reader = await openReader(inputs, settings, sql);
  let prepared: PreparedJob | undefined;
  try {
    prepared = await prepare(sql, reader, settings);
    const execution = new Execution(prepared, reader, settings, { isDraft: false, formatFor: async () => AS_ROWS });
    for await (const next of execution.pieces()) if (typeof next === "object") yield* next.piece as Result[];
  } finally {
    prepared?.feed.close();
    reader.closeAll();
  }
}

/** Compiles a query as `runFiles` would for these inputs, reading only as much as their schema takes. */
export async function compileFor(sql: string, inputs: InputList, options: ReadOptions = {}): Promise<Query> {
  return withPrepared(sql, inputs, settingsOf(options), async ({ query }) => query);
}

/** The columns of the inputs. JSON is read to its end, and its records' types are merged as Spark merges them. */
export async function inferSchema(inputs: InputList, options: ReadOptions = {}): Promise<StructType> {
  const settings = settingsOf(options);
  const reader = await openReader(inputs, settings);
  try {
    const schemas = await tableSchemas(reader);
    if (schemas) return mergeSchemas(schemas, compileOptionsOf(settings));
    return withPartitionFields(await wholeSchema(reader, settings), reader.sources);
  } finally {
    reader.closeAll();
  }
}

export async function withPrepared<Result>(
  sql: string,
  inputs: InputList,
  settings: Settings,
  use: (prepared: PreparedJob, reader: Reader) => Promise<Result>,
): Promise<Result> {
  const reader = await openReader(inputs, settings, sql);
  let prepared: PreparedJob | undefined;
  try {
    prepared = await prepare(sql, reader, settings);
    return await use(prepared, reader);
  } finally {
    prepared?.feed.close();
    reader.closeAll();
  }
}

async function openReader(inputs: InputList, settings: Settings, sql = ""): Promise<Reader> {
  return new Reader(await findSources(inputs), settings, /\b_raw\b/i.test(sql));
}

async function prepare(sql: string, reader: Reader, settings: Settings): Promise<PreparedJob> {
  const prepared = await prepareJob(sql, reader, settings);
  for (const warning of prepared.query.warnings) settings.warn(warning);
  return prepared;
}

/** The writer is made for the first rows, since the columns may change until then. */
async function writeResult(
  execution: Execution<Format>,
  choice: FormatChoice,
  isLive: boolean,
  write: Write,
  { warn }: Settings,
): Promise<void> {
  let current: { writer: Writer; names: string } | undefined;
  for await (const next of execution.pieces()) {
    if (next === START_OVER) throw next;
    if (next === LATE) {
      if (isLive && current?.writer.flush) await write(current.writer.flush());
      continue;
    }
    const names = choice.name === "table" ? JSON.stringify(execution.prepared.query.columns.map(({ name }) => name)) : "";
    // A table that gains a column ends, and another begins.
    if (current && current.names !== names) await write([...current.writer.end(), Buffer.from("\n")]);
    if (current?.names !== names) current = { writer: next.format.writer(warn), names };
    await write(current.writer.write(next.piece));
  }
  await write((current?.writer ?? (await loadFormat(choice, execution.prepared.query.columns)).writer(warn)).end());
}

/** Arrow goes to a file in its file form, which is Feather, and elsewhere as a stream. */
function chooseFormat({ output, outputFormat, escapeFormulas = true }: RunOptions): FormatChoice {
  const path = typeof output === "string" ? output : undefined;
  const compression = otherCompressionIn(path ?? "");
  if (compression) throw unwritableCompression(compression);
  const name = outputFormat ?? formatOfName(path ?? "") ?? "ndjson";
  const isArrowFile = name === "arrow" && path !== undefined && extensionOf(path) !== ".arrows";
  return { name: isArrowFile ? "arrow-file" : name, escapeFormulas };
}
