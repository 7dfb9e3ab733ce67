/** Settles the input's schema, and compiles the query for it. */
import { resolveOptions } from "../../compiler/options.js";
import { compile } from "../../index.js";
import { readClock } from "../../runtime/values/surroundings.js";
import { parseQuery } from "../../syntax/sql/index.js";
import { StructType } from "../../types/data-type.js";
import { RAW_COLUMN } from "../../types/names.js";
import { Feed } from "../feed.js";
import type { Reader } from "../formats/reader.js";
import { Mentions } from "../inference/mentions.js";
import { noSuchField } from "../inference/remarks.js";
import { compileOptionsOf, type Settings } from "../options.js";
import { compileJob, type Job, type PreparedJob } from "./job.js";
import { prepareDeclared } from "./prepare-declared.js";
import { checkQueryText, prepareInferred } from "./prepare-inferred.js";
import { findField, mergeSchemas, type Schemas, tableBatches, tableSchemas, withPartitionFields } from "./table-input.js";

export async function prepareJob(sql: string, reader: Reader, settings: Settings): Promise<PreparedJob> {
  const given = compileOptionsOf(settings);
  const { schema, dialect } = resolveOptions(given);
  // Timestamps go as text, which keeps their microseconds.
  const options = { ...given, schema, timestamp: "string" } as const;
  // A wrong query should be told before any input is waited for.
  if (schema) compile(sql, options);
  else checkQueryText(sql, options);
  const mentions = new Mentions(parseQuery(sql, dialect));
  const called = Object.entries(given.functions ?? {}).filter(([name]) => mentions.functions.has(name.toLowerCase()));
  const job: Job = {
    sql,
    options: { ...options, functions: Object.fromEntries(called) },
    mode: settings.mode ?? "permissive",
    now: readClock(),
    readerOptions: settings.readerOptions,
    splitsLines: !mentions.leading.has(RAW_COLUMN),
  };
  const schemas = await tableSchemas(reader);
  if (schemas) return prepareTables(job, reader, schemas, schema);
  return schema ? prepareDeclared(job, reader, settings) : prepareInferred(job, reader, settings);
}

function prepareTables(untyped: Job, reader: Reader, schemas: Schemas, declared: StructType | undefined): PreparedJob {
  const { options } = untyped;
  const job = { ...untyped, options: { ...options, schema: declared ?? mergeSchemas(schemas, options), openSchema: !declared } };
  const query = compileJob(job);
  const { fields } = withPartitionFields(StructType([...schemas.values()].flatMap((schema) => schema.fields)), reader.sources);
  const knownNames = fields.map(({ name }) => name);
  return {
    job,
    query,
    feed: new Feed({ open: () => tableBatches(reader, query.inputColumns) }),
    remarks: () => query.inputColumns.flatMap(({ name }) => (findField(fields, name) ? [] : noSuchField([name], knownNames))),
  };
}
