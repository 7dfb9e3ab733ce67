/** Lays out a query's values in Arrow's buffers. Flechette's builders encode strings one by one, which is many times slower. */

import * as arrow from "@uwdata/flechette";
import { unsupportedFeature } from "../../../errors/arguments.js";
import type { PackedText, Row } from "../../../runtime/values/shapes.js";
import type { DataType } from "../../../types/data-type.js";
import { uniqueNames } from "../../../types/names.js";
import { storedDays, storedMicros, storedUnscaled } from "../../stored-values.js";

export type Vector = arrow.Batch<unknown>;
type Values = readonly unknown[];
type Buffers = Partial<Pick<Vector, "values" | "offsets" | "children">>;

export interface Layout {
  readonly type: arrow.DataType;
  readonly buffers: (values: Values) => Buffers;
}

export function vectorOf({ type, buffers }: Layout, values: Values | PackedText): Vector {
  if ("offsets" in values) return new arrow.Batch({ type, ...values });
  const validity = new Uint8Array(Math.ceil(values.length / 8));
  let nullCount = 0;
  for (let index = 0; index < values.length; index++) {
    if (values[index] === null) nullCount++;
    else validity[index >> 3] |= 1 << (index & 7);
  }
  return new arrow.Batch({ type, length: values.length, nullCount, validity, ...buffers(values) });
}

export function layoutOf(type: DataType): Layout {
  switch (type.kind) {
    case "void":
      return { type: arrow.nullType(), buffers: () => ({}) };
    case "boolean":
      return { type: arrow.bool(), buffers: bitBuffers };
    case "tinyint":
      return fixedWidth(arrow.int8(), Int8Array, Number);
    case "smallint":
      return fixedWidth(arrow.int16(), Int16Array, Number);
    case "int":
      return fixedWidth(arrow.int32(), Int32Array, Number);
    case "bigint":
      return fixedWidth(arrow.int64(), BigInt64Array, BigInt);
    case "float":
      return fixedWidth(arrow.float32(), Float32Array, Number);
    case "double":
      return fixedWidth(arrow.float64(), Float64Array, Number);
    case "date":
      return fixedWidth(arrow.dateDay(), Int32Array, storedDays);
    case "timestamp":
    case "timestamp_ntz":
      return fixedWidth(
        arrow.timestamp(arrow.TimeUnit.MICROSECOND, type.kind === "timestamp" ? "UTC" : null),
        BigInt64Array,
        storedMicros,
      );
    case "decimal":
      return { type: arrow.decimal128(type.precision, type.scale), buffers: decimalBuffers };
    case "string":
    case "interval_day_time":
    case "interval_year_month":
    case "interval":
      return { type: arrow.utf8(), buffers: (values) => textBuffers(values as (string | null)[]) };
    case "binary":
      return { type: arrow.binary(), buffers: (values) => binaryBuffers(values as (Uint8Array | null)[]) };
    case "variant":
      throw unsupportedFeature("a VARIANT in an Arrow file", "write it with to_json");
    case "array": {
      const element = layoutOf(type.elementType);
      return listLayout(arrow.list(arrow.field("element", element.type)), element);
    }
    case "map": {
      const [key, value] = [layoutOf(type.keyType), layoutOf(type.valueType)];
      const map = arrow.map(key.type, value.type);
      const buffers = (entries: Values): Buffers => ({
        children: [key, value].map((layout, side) =>
          vectorOf(
            layout,
            entries.map((entry) => (entry as Values)[side]),
          ),
        ),
      });
      return listLayout(map, { type: map.children[0].type, buffers });
    }
    case "struct":
      return structLayout(
        uniqueNames(type.fields.map(({ name }) => name)),
        type.fields.map(({ dataType }) => layoutOf(dataType)),
      );
  }
}

function fixedWidth(
  type: arrow.DataType,
  Store: new (length: number) => arrow.TypedArray,
  store: (value: never) => number | bigint,
): Layout {
  const buffers = (values: Values): Buffers => {
    const stored = new Store(values.length);
    for (let index = 0; index < values.length; index++) if (values[index] !== null) stored[index] = store(values[index] as never);
    return { values: stored };
  };
  return { type, buffers };
}

function bitBuffers(values: Values): Buffers {
  const bits = new Uint8Array(Math.ceil(values.length / 8));
  for (let index = 0; index < values.length; index++) if (values[index]) bits[index >> 3] |= 1 << (index & 7);
  return { values: bits };
}

function decimalBuffers(values: Values): Buffers {
  const words = new BigInt64Array(2 * values.length);
  values.forEach((value, index) => {
    const unscaled = value === null ? 0n : storedUnscaled(value as string);
    words[2 * index] = unscaled;
    words[2 * index + 1] = unscaled >> 64n;
  });
  return { values: words };
}

function offsetsOf<Item>(items: readonly (Item | null)[], sizeOf: (item: Item) => number): Int32Array {
  const offsets = new Int32Array(items.length + 1);
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    offsets[index + 1] = offsets[index] + (item === null ? 0 : sizeOf(item));
  }
  return offsets;
}

function textBuffers(texts: readonly (string | null)[]): Buffers {
  let units = 0;
  for (const text of texts) if (text !== null) units += text.length;
  const bytes = Buffer.allocUnsafe(3 * units);
  const offsets = new Int32Array(texts.length + 1);
  let end = 0;
  for (let index = 0; index < texts.length; index++) {
    const text = texts[index];
    if (text !== null) end = writeText(text, bytes, end);
    offsets[index + 1] = end;
  }
  return { offsets, values: bytes.subarray(0, end) };
}

/** Most values are short, and a loop encodes them faster than a call to the encoder returns. Returns where the text ends. */
function writeText(text: string, bytes: Buffer, start: number): number {
  if (text.length > 64) return start + bytes.write(text, start);
  let at = start;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x80) bytes[at++] = unit;
    else if (unit >= 0xd800) return start + bytes.write(text, start);
    else {
      if (unit < 0x800) bytes[at++] = 0xc0 | (unit >> 6);
      else {
        bytes[at++] = 0xe0 | (unit >> 12);
        bytes[at++] = 0x80 | ((unit >> 6) & 63);
      }
      bytes[at++] = 0x80 | (unit & 63);
    }
  }
  return at;
}

function binaryBuffers(items: readonly (Uint8Array | null)[]): Buffers {
  return { offsets: offsetsOf(items, ({ length }) => length), values: Buffer.concat(items.filter((item) => item !== null)) };
}

function listLayout(type: arrow.DataType, element: Layout): Layout {
  const buffers = (lists: Values): Buffers => {
    const elements: unknown[] = [];
    const offsets = offsetsOf(lists as (Iterable<unknown> | null)[], (list) => {
      const start = elements.length;
      for (const item of list) elements.push(item);
      return elements.length - start;
    });
    return { offsets, children: [vectorOf(element, elements)] };
  };
  return { type, buffers };
}

function structLayout(names: readonly string[], fields: readonly Layout[]): Layout {
  const valuesOf = (structs: Values, name: string): Values => structs.map((struct) => (struct as Row | null)?.[name] ?? null);
  return {
    type: arrow.struct(fields.map(({ type }, index) => arrow.field(names[index], type))),
    buffers: (structs) => ({ children: fields.map((field, index) => vectorOf(field, valuesOf(structs, names[index]))) }),
  };
}
