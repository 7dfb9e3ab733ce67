/** Reads CSV, Parquet and Arrow files as one table, though their columns differ in order, letter case or type. */

import { resolveOptions } from "../../compiler/options.js";
import type { Column } from "../../compiler/query.js";
import { cannotRead, conflictingTypes } from "../../errors/files.js";
import { commonType } from "../../expressions/casts/coercion.js";
import type { CompileOptions } from "../../index.js";
import {
  ArrayType,
  catalogString,
  type DataType,
  DoubleType,
  MapType,
  StringType,
  StructField,
  StructType,
} from "../../types/data-type.js";
import type { SourcedBatch, Table, TableBatch } from "../batch.js";
import { inFile } from "../failure.js";
import type { Reader } from "../formats/reader.js";
import type { Source } from "../input/sources.js";
import { matchField } from "../vectors/conform.js";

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

  function mergeFields(earlier: readonly StructField[], later: readonly StructField[], path: string): StructField[] {
    const matches = earlier.map(({ name }) => matchField(later, name, earlier));
    const widened = earlier.map(({ name, dataType }, at) =>
      StructField(name, merge(dataType, later[matches[at]]?.dataType ?? dataType, path + name)),
    );
    return [...widened, ...later.filter((_, position) => !matches.includes(position))];
  }

  function merge(earlier: DataType, later: DataType, path: string): DataType {
    if (catalogString(earlier) === catalogString(later)) return earlier;
    if (earlier.kind === "struct" && later.kind === "struct")
      return StructType(mergeFields(earlier.fields, later.fields, `${path}.`));
    if (earlier.kind === "array" && later.kind === "array")
      return ArrayType(merge(earlier.elementType, later.elementType, `${path}[]`));
    if (earlier.kind === "map" && later.kind === "map")
      return MapType(
        merge(earlier.keyType, later.keyType, `${path} (key)`),
        merge(earlier.valueType, later.valueType, `${path}[]`),
      );
    const common = commonType([earlier, later], settings);
    if (!common) throw conflictingTypes(path, catalogString(earlier), catalogString(later));
    // Spark's own rule gives FLOAT, which holds only seven digits of an integer.
    return common.kind === "float" && [earlier, later].some(({ kind }) => kind === "int" || kind === "bigint")
      ? DoubleType()
      : common;
  }

  let merged: readonly StructField[] = [];
  for (const [source, { fields }] of schemas) {
    try {
      merged = mergeFields(merged, fields, "");
    } catch (error) {
      throw inFile(source.name, error, cannotRead);
    }
  }
  return withPartitionFields(StructType(merged), [...schemas.keys()]);
}

export async function* tableBatches(reader: Reader, wanted: readonly Column[]): AsyncGenerator<SourcedBatch> {
  for (const source of reader.sources) {
    const content = await reader.open(source);
    try {
      if (content.kind === "table") for await (const batch of batchesOf(content.table, source, wanted)) yield { source, batch };
    } catch (error) {
      throw inFile(source.name, error, cannotRead);
    }
    reader.close(source);
  }
}

async function* batchesOf({ schema, batches }: Table, source: Source, wanted: readonly Column[]): AsyncGenerator<TableBatch> {
  const partition = source.partition.map(([name, value]) => ({ name, value }));
  const positions = wanted.map(({ name }) => matchField(schema.fields, name, wanted));
  const columns = wanted.map(({ name, type }, at) => ({
    name,
    type,
    from: schema.fields[positions[at]]?.dataType,
    constant: findField(partition, name)?.value ?? null,
  }));
  for await (const rows of batches(positions.filter((position) => position >= 0))) yield { ...rows, shape: "table", columns };
}
