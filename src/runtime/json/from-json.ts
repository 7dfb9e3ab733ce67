import { malformedRecord } from "../../errors/json.js";
import type { ArrayType, MapType, SimpleType, StructType } from "../../types/data-type.js";
import type { Value } from "../../types/value.js";
import { type GivenOptions, withDefaults } from "./read-options.js";
import { unlessMalformed } from "./syntax.js";
import { Reading, rootStructReader, type ValueReader, valueReader } from "./value-readers.js";

export type RootType = StructType | ArrayType | MapType | SimpleType<"variant">;

export interface ReadDocument {
  /** What PERMISSIVE mode gives. */
  readonly value: Value;
  /** The reading as it ended, if Spark calls the document malformed. */
  readonly fault?: Reading;
}

/** `from_json` for one schema and set of options. */
export function schemaEvaluator(schema: RootType, given: GivenOptions): (text: string) => Value {
  const read = documentReader(schema, given);
  return (text) => {
    const { value, fault } = read(text);
    if (fault && given.mode === "FAILFAST") throw malformedRecord(text, schema, fault.faultyField, fault.misfit);
    return value;
  };
}

/** Reads the first value in a text, and ignores the rest. A text with no value gives null. */
export function documentReader(schema: RootType, given: GivenOptions): (text: string) => ReadDocument {
  const options = withDefaults(given);
  const corruptName = options.columnNameOfCorruptRecord;
  const readRoot = schema.kind === "struct" ? rootStructReader(schema, given, corruptName) : collectionReader(schema, given);
  const corruptOrdinal = corruptOrdinalOf(schema, corruptName);
  const read: ValueReader = (json) => (json.next() === "none" ? null : (readRoot(json) ?? undefined));
  return (text) => {
    const json = new Reading(text, options);
    const value = unlessMalformed(read, json);
    if (value !== undefined && !json.isPartial) return { value };
    if (schema.kind !== "struct") return { value: value ?? null, fault: json };
    const fields = (value as Value[] | undefined) ?? schema.fields.map((): Value => null);
    if (corruptOrdinal >= 0) fields[corruptOrdinal] = text;
    return { value: fields, fault: json };
  };
}

/** The position of the field that takes a malformed document's text, or -1. */
export function corruptOrdinalOf(schema: RootType, name: string): number {
  return schema.kind === "struct" ? schema.fields.findLastIndex((field) => field.name === name) : -1;
}

/** At the root, a lone object passes for an array of one struct. */
function collectionReader(schema: Exclude<RootType, StructType>, options: GivenOptions): ValueReader {
  const read = valueReader(schema, options);
  if (schema.kind !== "array" || schema.elementType.kind !== "struct") return read;
  const readElement = valueReader(schema.elementType, options);
  return (json) => (json.token === "{" ? [readElement(json) as Value] : read(json));
}
