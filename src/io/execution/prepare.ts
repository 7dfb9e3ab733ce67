/** Settles the input's schema, and compiles the query for it. */
import { resolveOptions } from "../../compiler/options.js";
import { beyondSample } from "../../errors/files.js";
import { QueryError } from "../../errors/query-error.js";
import { type CompileOptions, compile, type Query } from "../../index.js";
import { StructField, StructType } from "../../types/data-type.js";
import { RAW_COLUMN } from "../../types/names.js";
import { BATCH_BYTES } from "../batch.js";
import type { Reader } from "../formats/reader.js";
import { jsonBatches, Sample, withPartitions } from "../inference/json-input.js";
import { takesAnythingWhole, type Usage, usageOf } from "../inference/usage.js";
import { compileOptionsOf, type ReadOptions } from "../options.js";
import type { Job, PreparedJob } from "./job.js";
import { findField, mergeSchemas, type Schemas, tableBatches, tableSchemas, withPartitionFields } from "./table-input.js";

/** A little under a batch, which ends at a line's end. */
const SAMPLE_BYTES = BATCH_BYTES * 0.9;
/** For a query that needs more of the schema than the types of a few fields that the first sample has. */
const LARGE_SAMPLE_BYTES = 8 * BATCH_BYTES;
const NO_FIELDS = StructType([]);
/** The errors that no schema could mend. */
const FAULT_OF_TEXT = /^(PARSE_|UNRESOLVED_ROUTINE|UNSUPPORTED_FEATURE)/;

export async function prepareJob(sql: string, reader: Reader, given: ReadOptions): Promise<PreparedJob> {
  const { schema } = resolveOptions({ schema: given.schema });
  // Timestamps go as text, which keeps their microseconds.
  const job: Job = {
    sql,
    options: { ...compileOptionsOf(given), schema, timestamp: "string" },
    mode: given.mode ?? "permissive",
  };
  // A wrong query should be told before any input is waited for.
  const early = schema ? compile(sql, job.options) : compileIfFreeOfFields(job);
  const schemas = await tableSchemas(reader);
  if (schemas) return prepareTables(job, reader, schemas, schema);
  if (early && !schema) return { job, query: early, batches: jsonBatches(reader), unseen: [], knownNames: [] };
  const sample = new Sample(jsonBatches(reader), given.dialect);
  return early ? prepareDeclared(job, early, reader, sample) : prepareInferred(job, reader, sample, given);
}

/** A query that reads only `_raw` needs no schema, and so no sample. */
function compileIfFreeOfFields({ sql, options }: Job): Query | undefined {
  resolveOptions(options);
  try {
    const { isWhole, fields } = usageOf(sql, options, NO_FIELDS);
    if (isWhole || fields.length > 0) return undefined;
  } catch (error) {
    if (error instanceof QueryError && !FAULT_OF_TEXT.test(error.code)) return undefined;
  }
  return compile(sql, options);
}

function prepareTables(job: Job, reader: Reader, schemas: Schemas, declared: StructType | undefined): PreparedJob {
  const options = { ...job.options, schema: declared ?? mergeSchemas(schemas, job.options), openSchema: !declared };
  const query = compile(job.sql, options);
  const { fields } = withPartitionFields(StructType([...schemas.values()].flatMap((schema) => schema.fields)), reader.sources);
  return {
    job: { ...job, options },
    query,
    batches: tableBatches(reader, query.inputColumns, job.options),
    unseen: query.inputColumns.map(({ name }) => name).filter((name) => !findField(fields, name)),
    knownNames: fields.map(({ name }) => name),
  };
}

async function prepareDeclared(job: Job, query: Query, reader: Reader, sample: Sample): Promise<PreparedJob> {
  // The first batch is sampled only for names to suggest.
  await sample.growTo(1);
  const names = query.inputColumns.map(({ name }) => name).filter((name) => name !== RAW_COLUMN);
  const usage = { isWhole: false, fields: names.map((name) => ({ name, isRead: true })) };
  return prepareFields(job, query, reader, sample, usage, false);
}

async function prepareInferred(job: Job, reader: Reader, sample: Sample, { onWarning }: ReadOptions): Promise<PreparedJob> {
  const inferred = (): CompileOptions & { schema: StructType } => ({
    ...job.options,
    schema: withPartitionFields(sample.types.schema(), reader.sources),
    openSchema: true,
  });
  await sample.growTo(SAMPLE_BYTES);
  if (!sample.isLive) sample.types.checkIsJson();
  if (needsLargeSample(job.sql, inferred())) await sample.growTo(LARGE_SAMPLE_BYTES);
  const options = inferred();
  try {
    const query = compile(job.sql, options);
    return prepareFields({ ...job, options }, query, reader, sample, usageOf(job.sql, options, options.schema), true);
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    const needsStruct = /^(FIELD_NOT_FOUND|INVALID_EXTRACT|DATATYPE_MISMATCH|CANNOT_RESOLVE_STAR)/.test(error.code);
    if (!needsStruct || sample.types.lines > 0) throw needsStruct && !sample.isWholeInput ? beyondSample(error) : error;
    // An empty export is no failure, but it has no types for the query to use.
    onWarning?.("the input has no records, so the result has no columns; --schema would give it some");
    return prepareInferred({ ...job, sql: "SELECT *" }, reader, sample, {});
  }
}

function needsLargeSample(sql: string, options: CompileOptions & { schema: StructType }): boolean {
  try {
    const usage = usageOf(sql, options, options.schema);
    return takesAnythingWhole(usage) || usage.fields.some(({ name }) => !findField(options.schema.fields, name));
  } catch {
    return true;
  }
}

function prepareFields(job: Job, query: Query, reader: Reader, sample: Sample, usage: Usage, isInferred: boolean): PreparedJob {
  const known = sample.types.schema().fields.map(({ name }) => name);
  const unseen = usage.fields.filter(({ name, isRead }) => isRead && !known.includes(name)).map(({ name }) => name);
  const readsRaw = query.inputColumns.some(({ name }) => name === RAW_COLUMN);
  const fromFolders = query.inputColumns
    .filter(({ name }) => unseen.includes(name))
    .map(({ name, type }) => StructField(name, type));
  const hasPartitions = !readsRaw && reader.sources.some(({ partition }) => partition.length > 0);
  return {
    job: { ...job, watch: { usage, unseen, isInferred, readsRaw } },
    query,
    batches: hasPartitions ? withPartitions(sample.replay(), fromFolders) : sample.replay(),
    unseen,
    knownNames: known,
  };
}
