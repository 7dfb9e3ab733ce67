import { compile, type Query, type QueryColumn, QueryError, type Row } from "tungsten-json";
import type { Job } from "./job.js";

/** The values of a file's `key=value` folders, as they are spelt there. */
export type Folders = Record<string, string | null>;

/** Where Spark reads a folder's value more strictly than a cast does. */
const SPELLINGS: Partial<Record<QueryColumn["type"]["kind"], RegExp>> = {
  boolean: /^(true|false)$/i,
  ...Object.fromEntries(["tinyint", "smallint", "int", "bigint"].map((kind) => [kind, /^[+-]?\d+$/])),
};

/** Gives the partition columns that the query names their values. */
export function folderReader({ parts }: Query, job: Job): (folders: Folders) => Row {
  const readers = parts.partitionColumns.map((column) => ({ name: column.name, read: valueReader(column, job) }));
  return (folders) => {
    const texts = new Map(Object.entries(folders).map(([key, text]) => [key.toLowerCase(), text]));
    return Object.fromEntries(readers.map(({ name, read }) => [name, read(texts.get(name.toLowerCase()) ?? null)]));
  };
}

function valueReader({ name, type }: QueryColumn, job: Job): (text: string | null) => unknown {
  if (type.kind === "void") return () => null;
  const isEscaped = /^(string|timestamp|interval)/.test(type.kind);
  const { timeZone } = job.options;
  const cast = compile(`try_cast(text AS ${type}) AS value`, { dialect: "spark", timestamp: "string", timeZone });
  return (text) => {
    if (text === null) return null;
    const isSpeltRight = SPELLINGS[type.kind]?.test(text) ?? true;
    const value = isSpeltRight ? cast.evaluate({ text: isEscaped ? decoded(text) : text })?.value : null;
    if (value !== null || !job.checks_partitions) return value;
    throw new QueryError(
      "INVALID_PARTITION_VALUE",
      `the folder ${name}=${text} holds no ${type}`,
      "give the column another type",
    );
  };
}

/** To Spark an escape is one character, and never a byte of UTF-8. */
function decoded(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, digits) => String.fromCharCode(Number.parseInt(digits, 16)));
}
