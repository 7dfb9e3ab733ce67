/** Lays vectors out as Arrow does, which mostly takes no copy. */
import * as arrow from "@uwdata/flechette";
import { childTypes } from "../../../runtime/vectors/layout.js";
import { allPresent, makeVector, type Vector } from "../../../runtime/vectors/vector.js";
import { type ByKind, forKind } from "../../../types/by-kind.js";
import { catalogString, type DataType } from "../../../types/data-type.js";
import type { IntervalType } from "../../../types/intervals.js";
import { uniqueNames } from "../../../types/names.js";
import { intervalTexts } from "../../vectors/interval-text.js";
import { packBits, wordsOf } from "../../vectors/numbers.js";
import { TYPE_KEY, VARIANT_MARK } from "./marks.js";

type ArrowBatch = arrow.Batch<unknown>;
type Buffers = Partial<Pick<ArrowBatch, "values" | "offsets" | "children">>;

interface Layout {
  readonly type: arrow.DataType;
  /** Those that differ from the vector's own. */
  readonly buffers?: (vector: Vector) => Buffers;
}

export interface FieldLayout {
  readonly field: arrow.Field;
  batchOf(vector: Vector): ArrowBatch;
}

export function fieldLayout(name: string, type: DataType, nullable = true): FieldLayout {
  const { type: stored, buffers } = forKind(LAYOUTS, type);
  const metadata = type.kind === "interval_day_time" ? new Map([[TYPE_KEY, catalogString(type)]]) : undefined;
  return {
    field: arrow.field(name, stored, nullable, metadata),
    batchOf: (vector) => new arrow.Batch({ ...vector, children: [], type: stored, ...buffers?.(vector) }),
  };
}

function childBatches(layouts: readonly FieldLayout[], { children }: Vector): Buffers {
  return { children: layouts.map((layout, position) => layout.batchOf(children[position])) };
}

function asText(type: IntervalType): Layout {
  return { type: arrow.utf8(), buffers: (vector) => ({ ...intervalTexts(type, vector), children: [] }) };
}

const LAYOUTS: ByKind<Layout> = {
  void: () => ({ type: arrow.nullType() }),
  boolean: () => ({ type: arrow.bool(), buffers: ({ values }) => ({ values: packBits(values as Uint8Array) }) }),
  tinyint: () => ({ type: arrow.int8(), buffers: ({ values }) => ({ values: new Int8Array(values as Int32Array) }) }),
  smallint: () => ({ type: arrow.int16(), buffers: ({ values }) => ({ values: new Int16Array(values as Int32Array) }) }),
  int: () => ({ type: arrow.int32() }),
  bigint: () => ({ type: arrow.int64() }),
  float: () => ({ type: arrow.float32() }),
  double: () => ({ type: arrow.float64() }),
  decimal: ({ precision, scale }) => ({ type: arrow.decimal128(precision, scale), buffers: wideDecimals }),
  string: () => ({ type: arrow.utf8() }),
  binary: () => ({ type: arrow.binary() }),
  date: () => ({ type: arrow.dateDay() }),
  timestamp: () => ({ type: arrow.timestamp(arrow.TimeUnit.MICROSECOND, "UTC") }),
  timestamp_ntz: () => ({ type: arrow.timestamp(arrow.TimeUnit.MICROSECOND, null) }),
  interval_day_time: () => ({ type: arrow.duration(arrow.TimeUnit.MICROSECOND) }),
  // Neither Polars nor PySpark takes Arrow's own intervals.
  interval_year_month: asText,
  interval: asText,
  array({ elementType }) {
    const element = fieldLayout("element", elementType);
    return { type: arrow.list(element.field), buffers: (vector) => childBatches([element], vector) };
  },
  map({ keyType, valueType }) {
    const sides = [fieldLayout("key", keyType, false), fieldLayout("value", valueType)];
    const type = arrow.map(sides[0].field, sides[1].field);
    const entries = (vector: Vector): ArrowBatch =>
      new arrow.Batch({ ...allPresent(vector.children[0].length), type: type.children[0].type, ...childBatches(sides, vector) });
    return { type, buffers: (vector) => ({ children: [entries(vector)] }) };
  },
  struct({ fields }) {
    const names = uniqueNames(fields.map(({ name }) => name));
    const layouts = fields.map(({ dataType }, ordinal) => fieldLayout(names[ordinal], dataType));
    return { type: arrow.struct(layouts.map(({ field }) => field)), buffers: (vector) => childBatches(layouts, vector) };
  },
  // As Spark has it: the value first, and neither part ever null.
  variant(type) {
    const [value, metadata] = ["value", "metadata"].map((name) => fieldLayout(name, childTypes(type)[0], false));
    const buffers = ({ length, children }: Vector): Buffers => ({
      children: [
        value.batchOf(makeVector(allPresent(length), children[1])),
        metadata.batchOf(makeVector(allPresent(length), children[0])),
      ],
    });
    return { type: arrow.struct([value.field, { ...metadata.field, metadata: new Map([VARIANT_MARK]) }]), buffers };
  },
};

function wideDecimals({ length, values }: Vector): Buffers {
  if (values.length === 2 * length) return {};
  const [narrow, wide] = [wordsOf(values), new Int32Array(4 * length)];
  for (let index = 0; index < length; index++) {
    wide[4 * index] = narrow[2 * index];
    wide[4 * index + 1] = narrow[2 * index + 1];
    wide[4 * index + 2] = wide[4 * index + 3] = narrow[2 * index + 1] >> 31;
  }
  return { values: wide };
}
