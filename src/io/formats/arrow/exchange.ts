/** Carries batches to and from another engine in the same program. */
import { closeSync } from "node:fs";
import type { Column, Query } from "../../../compiler/query.js";
import { malformedRecord } from "../../../errors/files.js";
import { missingColumn } from "../../../errors/rows.js";
import { compile } from "../../../index.js";
import type { Inputs } from "../../../runtime/values/shapes.js";
import { valuesOf } from "../../../runtime/vectors/to-values.js";
import { makeVector, type Vector } from "../../../runtime/vectors/vector.js";
import { type DataType, StructField, StructType } from "../../../types/data-type.js";
import type { Table } from "../../batch.js";
import { asBuffer, chunkStream, peek, startsWith } from "../../input/bytes.js";
import { fileAccess, memoryAccess, spool } from "../../input/random-access.js";
import { ARROW_FILE_MAGIC } from "../../input/sniff.js";
import { callersValue } from "../../vectors/callers-values.js";
import { Conformer } from "../../vectors/conform.js";
import { nulls } from "../../vectors/rearrange.js";
import type { ArrowBatch, ArrowBytes, ResultColumns } from "./index.js";
import { type ArrowReading, openArrow } from "./read.js";
import { arrowEncoder } from "./write.js";

const packers = new WeakMap<DataType, Query>();

export function encodeResult(columns: readonly Column[], result: ResultColumns): Uint8Array {
  const hasNoRows = Object.keys(result).length === 0;
  const vectors = columns.map(({ name, type }) => {
    if (hasNoRows) return nulls(type, 0);
    if (!Object.hasOwn(result, name)) throw missingColumn(name);
    const values = result[name];
    return "validity" in values ? makeVector(values, values) : packed(type, values);
  });
  return arrowEncoder(columns)([vectors], "stream");
}

function packed(type: DataType, value: readonly unknown[]): Vector {
  const query = packers.get(type) ?? compile("value", { schema: StructType([StructField("value", type)]) });
  packers.set(type, query);
  return query.open("columns", "vectors").push({ columns: { value } }).value;
}

export async function* valueBatches(bytes: ArrowBytes): AsyncGenerator<ArrowBatch> {
  for await (const { schema, batches } of opened(bytes, {})) {
    const { fields } = schema;
    const converters = fields.map(({ name, dataType }) => callersValue(dataType, name));
    for await (const { content, length } of batches([...fields.keys()])) {
      const columns = fields.map(({ name, dataType }, position) => [
        name,
        valuesOf(dataType, (content as Vector[])[position]).map(converters[position]),
      ]);
      yield { schema, columns: Object.fromEntries(columns), length };
    }
  }
}

export async function* vectorBatches(bytes: ArrowBytes, columns: readonly Column[]): AsyncGenerator<Inputs["vectors"]> {
  const hintFor = (wanted: string): DataType | undefined => columns.find(({ name }) => name === wanted)?.type;
  const conformer = new Conformer({});
  for await (const { schema, batches } of opened(bytes, { hintFor })) {
    const positions = columns.map(({ name }) => {
      const position = schema.fields.findIndex((field) => field.name === name);
      if (position < 0) throw missingColumn(name);
      return position;
    });
    for await (const { content, length } of batches(positions)) {
      const faults = new Map<number, string>();
      const vectors = (content as Vector[]).map((vector, at) =>
        conformer.conform(vector, schema.fields[positions[at]].dataType, columns[at], faults),
      );
      for (const fault of faults.values()) throw malformedRecord(fault);
      yield { vectors, length };
    }
  }
}

/** Gives one table, and cleans up after it. The file form is read from its end, so a stream of it goes to a temporary file. */
async function* opened(bytes: ArrowBytes, reading: ArrowReading): AsyncGenerator<Table> {
  if (bytes instanceof Uint8Array) return yield await openArrow(memoryAccess(asBuffer(bytes)), reading);
  const { head, stream } = await peek(chunkStream(bytes), ({ length }) => length >= ARROW_FILE_MAGIC.length);
  if (!startsWith(head, ARROW_FILE_MAGIC)) return yield await openArrow(stream, reading);
  const descriptor = await spool(stream);
  try {
    yield await openArrow(fileAccess(descriptor), reading);
  } finally {
    closeSync(descriptor);
  }
}
