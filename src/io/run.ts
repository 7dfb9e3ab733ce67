/** The library's entry points. A run reads as its pipeline: find, open, prepare, schedule, write. */
import type { Query } from "../index.js";
import type { Row } from "../runtime/values/shapes.js";
import type { StructType } from "../types/data-type.js";
import { BatchRunner } from "./execution/batch-runner.js";
import type { PreparedJob } from "./execution/job.js";
import { prepareJob } from "./execution/prepare.js";
import { Schedule } from "./execution/schedule.js";
import { mergeSchemas, tableSchemas, withPartitionFields } from "./execution/table-input.js";
import { Tally } from "./execution/tally.js";
import { extensionOf, formatOfName } from "./file-names.js";
import { Reader } from "./formats/reader.js";
import { type FormatChoice, loadFormat } from "./formats/writer.js";
import { jsonBatches, RecordTypes } from "./inference/json-input.js";
import { findSources } from "./input/sources.js";
import { checkOptions, compileOptionsOf, type InputList, type ReadOptions, type RunOptions } from "./options.js";
import { type Write, writeTo } from "./output/destination.js";
import { LATE } from "./waiting.js";
import { counted } from "./wording.js";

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

/** Runs a query over files or streams, and writes its result in any format. Memory does not grow with the input. */
export async function runFiles(sql: string, inputs: InputList, options: RunOptions): Promise<Summary> {
  const reader = await openReader(inputs, options, sql);
  try {
    const prepared = await prepare(sql, reader, options);
    return await writeTo(options.output, (write) => writeResult(prepared, reader, write, options), options.signal);
  } finally {
    reader.closeAll();
  }
}

/** The result's rows, as `query.run` gives them but for timestamps, which are ISO text. Runs on the calling thread. */
export async function* readRows<Result = Row>(sql: string, inputs: InputList, options: ReadOptions = {}): AsyncGenerator<Result> {
  const reader = await openReader(inputs, options, sql);
  try {
    const prepared = await prepare(sql, reader, options);
    const runner = new BatchRunner(prepared.job, prepared.query, { shape: "rows", encode: (rows) => rows });
    for await (const rows of pieces(new Schedule(prepared, runner), new Tally(prepared), reader, options)) {
      if (rows !== LATE) yield* rows as Result[];
    }
  } finally {
    reader.closeAll();
  }
}

/** Compiles a query as `runFiles` would for these inputs, reading only as much as their schema takes. */
export async function compileFor(sql: string, inputs: InputList, options: ReadOptions = {}): Promise<Query> {
  const reader = await openReader(inputs, options, sql);
  try {
    return (await prepare(sql, reader, options)).query;
  } finally {
    reader.closeAll();
  }
}

/** The columns of the inputs. JSON is read to its end, and its records' types are merged as Spark merges them. */
export async function inferSchema(inputs: InputList, options: ReadOptions = {}): Promise<StructType> {
  const reader = await openReader(inputs, options);
  try {
    const schemas = await tableSchemas(reader);
    if (schemas) return mergeSchemas(schemas, compileOptionsOf(options));
    const types = new RecordTypes(options.dialect);
    for await (const lines of jsonBatches(reader)) {
      types.add(lines);
      options.onProgress?.(reader.progress);
    }
    types.checkIsJson();
    if (types.malformed > 0) options.onWarning?.(`${counted(types.malformed, "malformed record")} left out of the schema`);
    return withPartitionFields(types.schema(), reader.sources);
  } finally {
    reader.closeAll();
  }
}

export async function openReader(inputs: InputList, options: ReadOptions, sql = ""): Promise<Reader> {
  checkOptions(options);
  return new Reader(await findSources(inputs), options, /\b_raw\b/i.test(sql));
}

export async function prepare(sql: string, reader: Reader, options: ReadOptions): Promise<PreparedJob> {
  const prepared = await prepareJob(sql, reader, options);
  for (const warning of prepared.query.warnings) options.onWarning?.(warning);
  return prepared;
}

async function writeResult(prepared: PreparedJob, reader: Reader, write: Write, options: RunOptions): Promise<Summary> {
  const { job, query } = prepared;
  const choice = chooseFormat(options);
  const format = await loadFormat(choice, query.columns);
  const writer = format.writer((message) => options.onWarning?.(message));
  const schedule = new Schedule(prepared, new BatchRunner(job, query, format), { threads: options.threads, format: choice });
  const tally = new Tally(prepared);
  const isLive = reader.progress.totalBytes === undefined;
  for await (const piece of pieces(schedule, tally, reader, options)) {
    if (piece !== LATE) await write(writer.write(piece));
    else if (isLive && writer.flush) await write(writer.flush());
  }
  await write(writer.end());
  return { query, ...tally.counts, bytesRead: Math.round(reader.progress.bytesRead), threads: schedule.threadsUsed };
}

/** The encoded result in order, with `LATE` wherever the input stalls. */
async function* pieces(schedule: Schedule, tally: Tally, reader: Reader, options: ReadOptions): AsyncGenerator<unknown> {
  try {
    for await (const done of schedule.outcomes()) {
      options.signal?.throwIfAborted();
      if (done === LATE) {
        yield LATE;
        continue;
      }
      const failure = tally.add(done);
      options.onProgress?.(reader.progress);
      if (done.outcome.piece !== undefined) yield done.outcome.piece;
      if (failure) throw failure;
    }
  } catch (error) {
    throw tally.locate(error);
  }
  for (const warning of tally.warnings()) options.onWarning?.(warning);
}

/** Arrow goes to a file in its file form, which is Feather, and elsewhere as a stream. */
function chooseFormat({ output, outputFormat, escapeFormulas = true }: RunOptions): FormatChoice {
  const path = typeof output === "string" ? output : undefined;
  const name = outputFormat ?? formatOfName(path ?? "") ?? "ndjson";
  const isArrowFile = name === "arrow" && path !== undefined && extensionOf(path) !== ".arrows";
  return { name: isArrowFile ? "arrow-file" : name, escapeFormulas };
}
