import { type CompileOptions, compile, type Query, QueryError } from "tungsten-json";
import { type ArrowBatch, fromArrow } from "tungsten-json/node";
import { quotedName } from "./describe.js";

/** See `Job` in _node.py. */
export interface Job {
  readonly text: string;
  readonly options: Pick<CompileOptions, "schema" | "timeZone" | "ansi" | "seedOffset">;
  readonly parameters: string | null;
  readonly partition_types: Record<string, string>;
  readonly checks_partitions: boolean;
  readonly now: string;
}

const SCHEMA_HINT = "name the fields, or pass schema=, such as spark.read.json(one_file).schema";

export async function compileJob(job: Job): Promise<Query> {
  const partitions = Object.entries(job.partition_types).map(([name, type]) => `${quotedName(name)} ${type}`);
  const options: CompileOptions = {
    ...job.options,
    ...(await parametersOf(job)),
    partitionSchema: partitions.join() || undefined,
    dialect: "spark",
    timestamp: "string",
  };
  const query = compile(job.text, options);
  if (query.summarises) throw needsAllRows();
  if (options.schema || !job.text.includes("*") || !takesEveryField(job.text, options)) return query;
  if (query.inputColumns.length === 0) throw new QueryError("EMPTY_SCHEMA", "with no schema, * stands for no field", SCHEMA_HINT);
  const warning = `With no schema, * stands only for the fields that the query names; ${SCHEMA_HINT}`;
  return { ...query, warnings: [...query.warnings, warning] };
}

async function parametersOf({ parameters }: Job): Promise<CompileOptions> {
  if (parameters === null) return {};
  const { schema, columns }: ArrowBatch = (await fromArrow(Buffer.from(parameters, "base64")).next()).value;
  const values = schema.fields.map(({ name }) => [name, columns[name][0]]);
  return { parameterTypes: schema, parameters: Object.fromEntries(values) };
}

/** Whether a field that the query does not name would come out of it, if a schema had one. */
function takesEveryField(text: string, options: CompileOptions): boolean {
  const field = "a field that no query names";
  try {
    const { columns } = compile(text, { ...options, schema: `${quotedName(field)} STRING`, openSchema: true });
    return columns.some(({ name, type }) => `${name} ${type}`.includes(field));
  } catch (error) {
    // One more field may be one too many, as for the list of names in `WITH s(a) AS (SELECT * …)`.
    if (error instanceof QueryError) return false;
    throw error;
  }
}

function needsAllRows(): QueryError {
  return new QueryError(
    "UNSUPPORTED_FEATURE",
    "the query groups or sorts, but each task sees only a part of the rows",
    'select the values here, and then call .groupBy("type").agg(…), .distinct() or .orderBy("ts") on the DataFrame',
  );
}
