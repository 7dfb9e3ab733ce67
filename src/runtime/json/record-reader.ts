import type { StructType } from "../../types/data-type.js";
import type { Value } from "../../types/value.js";
import { documentReader } from "./from-json.js";
import { type GivenOptions, withDefaults } from "./read-options.js";
import { unlessMalformed } from "./syntax.js";
import { JsonTokenizer } from "./tokenizer.js";

export interface ReadRecord {
  readonly fields: Value[];
  readonly malformed: boolean;
  /** Set if the line is a well-formed object, and the fault is that this column's value does not fit its type. */
  readonly column?: string;
}

export function recordOptions(given: GivenOptions): GivenOptions {
  return { ...given, keepsSourceText: true };
}

/**
 * Reads one NDJSON line as Spark's JSON file reader does.
 * Spark makes several rows of an array of objects. Here a line is one row, so that is malformed if any field is wanted from it.
 */
export function recordReader(schema: StructType, options: GivenOptions): (line: string) => ReadRecord {
  const read = documentReader(schema, recordOptions(options));
  const syntax = withDefaults(options);
  const holds = (test: (json: JsonTokenizer) => boolean, line: string): boolean =>
    unlessMalformed(test, new JsonTokenizer(line, syntax)) === true;
  return (line) => {
    const { value, fault } = read(line);
    const fields = (value as Value[] | null) ?? schema.fields.map(() => null);
    if (!fault || (fields.length === 0 && holds(isArrayOfObjects, line))) return { fields, malformed: false };
    const column = fault.faultyField;
    return column !== undefined && holds(isObject, line) ? { fields, malformed: true, column } : { fields, malformed: true };
  };
}

/** The fields alone of `recordReader`'s records. */
export function recordEvaluator(schema: StructType, options: GivenOptions): (line: string) => Value[] {
  const read = recordReader(schema, options);
  return (line) => read(line).fields;
}

function isObject(json: JsonTokenizer): boolean {
  if (json.next() !== "{") return false;
  json.skipChildren();
  return true;
}

function isArrayOfObjects(json: JsonTokenizer): boolean {
  if (json.next() !== "[") return false;
  while (isObject(json));
  return json.token === "]";
}
