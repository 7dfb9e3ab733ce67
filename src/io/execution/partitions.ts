import { compile, type Query } from "../../index.js";
import type { Row } from "../../runtime/values/shapes.js";
import { typeSql } from "../../syntax/ddl.js";
import { StringType, StructField, StructType } from "../../types/data-type.js";
import { quoteName } from "../../types/spelling.js";
import type { Feed } from "../feed.js";
import { Inference } from "../inference/inference.js";
import { fieldOf } from "../inference/remarks.js";
import { emptyObject } from "../inference/shape.js";
import type { Partition, Source } from "../input/sources.js";
import type { Job } from "./job.js";
import type { JsonSupply } from "./json-supply.js";
import { findField } from "./table-input.js";

/** Adds the columns that `key=value` folders give to JSON, but for those that the first records have themselves. */
export async function withFolderColumns(job: Job, sources: readonly Source[], feed: Feed, supply: JsonSupply): Promise<Job> {
  const names = new Map(sources.flatMap(({ partition }) => partition.map(([name]) => [name.toLowerCase(), name] as const)));
  if (names.size === 0) return job;
  await feed.peek();
  const reach = { named: new Map(Array.from(names.keys(), (name) => [name, "unread"] as const)) };
  const inference = new Inference({ rules: { dialect: "extended", options: job.readerOptions }, shape: emptyObject(), reach });
  for (const text of inference.newsIn(supply.opening)) inference.learn(text);
  const declared = job.options.schema as StructType | undefined;
  const fields = [...names.values()]
    .filter((name) => !fieldOf(inference.shape, name))
    .flatMap((name) => (declared ? (findField(declared.fields, name) ?? []) : StructField(name, StringType())));
  return { ...job, options: { ...job.options, partitionSchema: StructType(fields) } };
}

/** Gives the values of those columns for a file. Text that is no value of a column's declared type is null. */
export function partitionReader({ options }: Job): ((partition: Partition) => Row) | undefined {
  const fields = (options.partitionSchema as StructType | undefined)?.fields ?? [];
  if (fields.length === 0) return undefined;
  const casts = fields.map(
    ({ name, dataType }, ordinal) => `try_cast(v${ordinal} AS ${typeSql(dataType)}) AS ${quoteName(name)}`,
  );
  const query: Query = compile(`SELECT ${casts}`, { timeZone: options.timeZone, timestamp: "string", backend: "interpreted" });
  return (partition) => {
    const folders = partition.map(([name, value]) => ({ name, value }));
    return query.evaluate(
      Object.fromEntries(fields.map(({ name }, ordinal) => [`v${ordinal}`, findField(folders, name)?.value])),
    ) as Row;
  };
}
