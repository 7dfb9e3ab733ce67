/** Reads CSV, Parquet and Arrow files as one table, though their columns differ in order, letter case or type. */

import { resolveOptions } from "../../compiler/options.js";
import type { Column } from "../../compiler/query.js";
import { cannotRead, conflictingTypes, FileError } from "../../errors/files.js";
import { quoted } from "../../errors/query-error.js";
import { commonType } from "../../expressions/casts/coercion.js";
import { type CompileOptions, compile } from "../../index.js";
import { typeSql } from "../../syntax/ddl.js";
import { catalogString, type DataType, StringType, StructField, StructType } from "../../types/data-type.js";
import { innerTypes } from "../../types/kinds.js";
import type { ColumnBatch, SourcedBatch, Table } from "../batch.js";
import { inFile } from "../failure.js";
import type { Reader } from "../formats/reader.js";
import type { Source } from "../input/sources.js";

export type Schemas = ReadonlyMap<Source, StructType>;

/** The schema of each source that is not empty, or `undefined` unless all of them are tables. */
export async function tableSchemas(reader: Reader): Promise<Schemas | undefined> {
  const schemas = new Map<Source, StructType>();
  for (const source of reader.sources) {
    const content = await reader.open(source);
    if (content.kind === "json") return undefined;
    if (content.kind === "table") schemas.set(source, content.table.schema);
    if (schemas.size > 1 || content.kind === "empty") reader.setAside(source);
  }
  return schemas.size > 0 ? schemas : undefined;
}

export function findField<Named extends { name: string }>(fields: readonly Named[], name: string): Named | undefined {
  return fields.find((field) => field.name === name) ?? fields.find((field) => field.name.toLowerCase() === name.toLowerCase());
}

/** Adds the columns that folders give, but for those that the files have. */
export function withPartitionFields({ fields }: StructType, sources: readonly Source[]): StructType {
  const names = new Set(sources.flatMap(({ partition }) => partition.map(([name]) => name)));
  return StructType([
    ...fields,
    ...[...names].filter((name) => !findField(fields, name)).map((name) => StructField(name, StringType())),
  ]);
}

export function mergeSchemas(schemas: Schemas, options: CompileOptions): StructType {
  const settings = { ...resolveOptions(options), ansi: false };
  let merged: readonly StructField[] = [];
  for (const [source, { fields }] of schemas) {
    const widened = merged.map((earlier) => {
      const { dataType } = findField(fields, earlier.name) ?? earlier;
      const common = isSameType(dataType, earlier.dataType) ? dataType : commonType([earlier.dataType, dataType], settings);
      if (common) return StructField(earlier.name, common);
      throw new FileError(source.name, conflictingTypes(earlier.name, catalogString(earlier.dataType), catalogString(dataType)));
    });
    merged = [...widened, ...fields.filter(({ name }) => !findField(widened, name))];
  }
  return withPartitionFields(StructType(merged), [...schemas.keys()]);
}

function isSameType(one: DataType, other: DataType): boolean {
  return catalogString(one) === catalogString(other);
}

export async function* tableBatches(
  reader: Reader,
  wanted: readonly Column[],
  options: CompileOptions,
): AsyncGenerator<SourcedBatch> {
  for (const source of reader.sources) {
    const content = await reader.open(source);
    try {
      if (content.kind === "table")
        for await (const batch of conformed(content.table, source, wanted, options)) yield { source, batch };
    } catch (error) {
      throw inFile(source.name, error, cannotRead);
    }
    reader.close(source);
  }
}

async function* conformed(
  table: Table,
  source: Source,
  wanted: readonly Column[],
  options: CompileOptions,
): AsyncGenerator<ColumnBatch> {
  const partition = source.partition.map(([name, value]) => ({ name, value }));
  const plans = wanted.map((column) => {
    const stored = findField(table.schema.fields, column.name);
    const constant = findField(partition, column.name)?.value ?? null;
    const from = stored?.dataType ?? (constant === null ? column.type : StringType());
    return { name: column.name, stored: stored?.name, constant, convert: converter(from, column, options) };
  });
  for await (const batch of table.batches(plans.flatMap(({ stored }) => stored ?? []))) {
    const faults = new Map(batch.faults);
    const columns = plans.map(({ name, stored, constant, convert }) => {
      const values = stored === undefined ? Array(batch.length).fill(constant) : batch.columns[stored];
      return [name, convert(values, faults)];
    });
    yield { ...batch, columns: Object.fromEntries(columns), faults };
  }
}

type Converter = (values: ArrayLike<unknown>, faults: Map<number, string>) => ArrayLike<unknown>;

/** Converts by Spark's cast, or by `from_json` from text to a nested type. A value that fails makes its row malformed. */
function converter(from: DataType, { name, type }: Column, options: CompileOptions): Converter {
  if (isSameType(from, type)) return (values) => values;
  const isJson = from.kind === "string" && innerTypes(type).length > 0;
  const typeText = typeSql(type);
  const sql = isJson
    ? `from_json(v, '${typeText.replace(/['\\]/g, "\\$&")}', map('mode', 'FAILFAST'))`
    : `try_cast(v AS ${typeText})`;
  const query = compile(`${sql} AS v`, { ...options, schema: StructType([StructField("v", from)]) });
  const convertOne = (v: unknown): unknown => {
    try {
      return query.evaluate({ v })?.v;
    } catch {
      return null;
    }
  };
  return (values, faults) => {
    const converted = isJson ? Array.from(values, convertOne) : query.runColumns({ v: values }).v;
    converted.forEach((value, index) => {
      const original = values[index];
      if (value !== null || original === null || (isJson && original === "null") || faults.has(index)) return;
      faults.set(index, `${quoted(String(original))} in column ${quoted(name)} does not fit ${catalogString(type)}`);
    });
    return converted;
  };
}
