import type { SchemaElement } from "hyparquet-writer";
import type { Column } from "../../../compiler/query.js";
import { unsupportedFeature } from "../../../errors/arguments.js";
import { noOutputColumns, unwritableColumn } from "../../../errors/files.js";
import type { DataType, DecimalType } from "../../../types/data-type.js";
import { forIntervals } from "../../../types/intervals.js";
import { uniqueNames } from "../../../types/names.js";

/** The Parquet schema for a query's result: its tree of fields, flattened depth first. */
export function parquetSchemaOf(columns: readonly Column[]): SchemaElement[] {
  if (columns.length === 0) throw noOutputColumns("Parquet");
  return [{ name: "root", num_children: columns.length }, ...columns.flatMap(({ name, type }) => elementsOf(name, type))];
}

function elementsOf(name: string, type: DataType, repetition_type: "OPTIONAL" | "REQUIRED" = "OPTIONAL"): SchemaElement[] {
  const field = { name, repetition_type };
  switch (type.kind) {
    case "array":
      return [
        { ...field, num_children: 1, converted_type: "LIST" },
        { name: "list", repetition_type: "REPEATED", num_children: 1 },
        ...elementsOf("element", type.elementType),
      ];
    case "map":
      return [
        { ...field, num_children: 1, converted_type: "MAP" },
        { name: "key_value", repetition_type: "REPEATED", num_children: 2 },
        ...elementsOf("key", type.keyType, "REQUIRED"),
        ...elementsOf("value", type.valueType),
      ];
    case "struct": {
      if (type.fields.length === 0) throw unwritableColumn(name);
      const names = uniqueNames(type.fields.map((member) => member.name));
      return [
        { ...field, num_children: names.length },
        ...type.fields.flatMap(({ dataType }, index) => elementsOf(names[index], dataType)),
      ];
    }
    case "variant":
      throw unsupportedFeature("a VARIANT in a Parquet file", "write it with to_json");
    case "decimal":
      return [{ ...field, ...decimalElement(type) }];
    default:
      return [{ ...field, ...PRIMITIVES[type.kind] }];
  }
}

type Primitive = Omit<SchemaElement, "name">;

const PRIMITIVES: Readonly<Record<Exclude<DataType["kind"], "array" | "map" | "struct" | "decimal" | "variant">, Primitive>> = {
  void: { type: "INT32", logical_type: { type: "NULL" } },
  boolean: { type: "BOOLEAN" },
  tinyint: { type: "INT32", converted_type: "INT_8" },
  smallint: { type: "INT32", converted_type: "INT_16" },
  int: { type: "INT32" },
  bigint: { type: "INT64" },
  float: { type: "FLOAT" },
  double: { type: "DOUBLE" },
  string: { type: "BYTE_ARRAY", converted_type: "UTF8" },
  ...forIntervals({ type: "BYTE_ARRAY", converted_type: "UTF8" } as const),
  binary: { type: "BYTE_ARRAY" },
  date: { type: "INT32", converted_type: "DATE" },
  timestamp: { type: "INT64", logical_type: { type: "TIMESTAMP", isAdjustedToUTC: true, unit: "MICROS" } },
  timestamp_ntz: { type: "INT64", logical_type: { type: "TIMESTAMP", isAdjustedToUTC: false, unit: "MICROS" } },
};

function decimalElement({ precision, scale }: DecimalType): Primitive {
  const storage: Primitive =
    precision > 18 ? { type: "FIXED_LEN_BYTE_ARRAY", type_length: 16 } : { type: precision > 9 ? "INT64" : "INT32" };
  return { ...storage, converted_type: "DECIMAL", precision, scale };
}
