import type { ArrayType, DataType, MapType, StructType } from "../../types/data-type.js";
import type { Value } from "../../types/value.js";
import type { GivenOptions } from "./read-options.js";
import { scalarConverter } from "./scalars.js";
import { serialize } from "./serialize.js";
import { replaceLoneSurrogates } from "./surrogates.js";
import { unlessMalformed } from "./syntax.js";
import { JsonTokenizer } from "./tokenizer.js";
import { readVariant } from "./variant-reader.js";

/** One document as `from_json` reads it. */
export class Reading extends JsonTokenizer {
  /** Whether a field was left null because its value was malformed or did not fit. */
  isPartial = false;
  /** The outermost field around the first such value. */
  faultyField: string | undefined;
  /** The first value that did not fit its type. */
  misfit: Misfit | undefined;
}

export interface Misfit {
  readonly type: DataType;
  readonly token: JsonTokenizer["token"];
}

/**
 * Reads the current value, or the one after the current name, and gives undefined if it does not fit.
 * It then stops where it is, even inside an array, and the struct or map around it reads on from there, as in Spark.
 */
export type ValueReader = (json: Reading) => Value | undefined;

export function valueReader(type: DataType, options: GivenOptions): ValueReader {
  // A variant holds JSON's null as a value.
  if (type.kind === "variant") return (json) => readVariant(json);
  return nullableReader(type, contentReader(type, options));
}

/** As `valueReader`, with no key filling the fields named `unread`. */
export function rootStructReader(type: StructType, options: GivenOptions, unread: string): ValueReader {
  if (options.isSingleVariant) return (json) => type.fields.map((_, ordinal) => (ordinal === 0 ? readVariant(json) : null));
  return nullableReader(type, structReader(type, options, unread));
}

function nullableReader(type: DataType, read: ValueReader): ValueReader {
  return (json) => {
    const token = json.token === "name" ? json.next() : json.token;
    if (token === "null" || token === "none") return null;
    const value = read(json);
    if (value !== undefined) return value;
    json.misfit ??= { type, token };
    // Spark reads the string for its error message, which decides where a broken one leaves off.
    if (token === "string" && type.kind !== "binary") json.string();
    return undefined;
  };
}

function contentReader(type: DataType, options: GivenOptions): ValueReader {
  switch (type.kind) {
    case "struct":
      return structReader(type, options);
    case "array":
      return arrayReader(type, options);
    case "map":
      return mapReader(type, options);
    case "string":
      return (json) => {
        if (json.token === "string") return replaceLoneSurrogates(json.string());
        return options.keepsSourceText ? json.sourceText() : serialize(json, "bytes");
      };
    case "boolean":
      return ({ token }) => (token === "true" || token === "false" ? token === "true" : undefined);
    case "binary":
      return (json) => (json.token === "string" ? json.binary() : undefined);
    case "void":
      return () => null;
    default:
      return scalarReader(type, options);
  }
}

function scalarReader(type: DataType, options: GivenOptions): ValueReader {
  const convert = scalarConverter(type, options);
  return (json) => {
    if (json.token === "string") return convert(json.string(), true);
    return json.token === "integer" || json.token === "float" ? convert(json.numberText, false) : undefined;
  };
}

function structReader({ fields }: StructType, options: GivenOptions, unread?: string): ValueReader {
  const readers = fields.map((field) => valueReader(field.dataType, options));
  const ordinals = new Map<string | undefined, number>(fields.map((field, ordinal) => [field.name, ordinal]));
  ordinals.delete(unread);
  const nulls: Value[] = fields.map(() => null);
  return (json) => {
    if (json.token !== "{") return undefined;
    const values = nulls.slice();
    while (json.nextUntil("}")) {
      const ordinal = ordinals.get(json.name);
      if (ordinal === undefined) {
        json.skipChildren();
        continue;
      }
      const wasPartial = json.isPartial;
      const value = readOrSkip(readers[ordinal], json);
      if (value !== undefined) values[ordinal] = value;
      if (json.isPartial && !wasPartial) json.faultyField = fields[ordinal].name;
    }
    return values;
  };
}

function arrayReader({ elementType }: ArrayType, options: GivenOptions): ValueReader {
  const read = valueReader(elementType, options);
  return (json) => {
    if (json.token !== "[") return undefined;
    const elements: Value[] = [];
    while (json.nextUntil("]")) {
      const element = read(json);
      if (element === undefined) return undefined;
      elements.push(element);
    }
    return elements;
  };
}

function mapReader({ valueType }: MapType, options: GivenOptions): ValueReader {
  const read = valueReader(valueType, options);
  return (json) => {
    if (json.token !== "{") return undefined;
    const keys: string[] = [];
    const values: Value[] = [];
    let isWhole = true;
    while (json.nextUntil("}")) {
      const key = json.name;
      const value = readOrSkip(read, json);
      if (key === undefined || value === undefined) isWhole = false;
      else {
        keys.push(replaceLoneSurrogates(key));
        values.push(value);
      }
    }
    return isWhole ? { keys, values } : undefined;
  };
}

function readOrSkip(read: ValueReader, json: Reading): Value | undefined {
  const value = unlessMalformed(read, json);
  if (value === undefined) {
    json.isPartial = true;
    json.skipChildren();
  }
  return value;
}
