/** The Parquet schema for a query's result. */
import type { SchemaElement } from "hyparquet-writer";
import { unwritableColumn } from "../../../errors/files.js";
import { type ByKind, forKind, type ScalarKind } from "../../../types/by-kind.js";
import { catalogString, type DataType, type Kind, type StructType } from "../../../types/data-type.js";
import { isFielded } from "../../../types/intervals.js";
import { findType } from "../../../types/kinds.js";
import { uniqueNames } from "../../../types/names.js";

/** A primitive column. */
export interface LeafColumn {
  readonly element: SchemaElement;
  readonly path: readonly string[];
  /** The greatest definition level, and the greatest repetition level. */
  readonly present: number;
  readonly depth: number;
}

/** The tree of fields, flattened depth first. */
export function parquetSchemaOf(table: StructType): SchemaElement[] {
  return [{ name: "root", num_children: table.fields.length }, ...fieldElements(table)];
}

export function leafColumnsOf([root, ...elements]: readonly SchemaElement[]): LeafColumn[] {
  const rest = elements.values();
  const below = (group: LeafColumn): LeafColumn[] =>
    Array.from({ length: group.element.num_children ?? 0 }).flatMap(() => {
      const element = rest.next().value as SchemaElement;
      const present = group.present + Number(element.repetition_type !== "REQUIRED");
      const depth = group.depth + Number(element.repetition_type === "REPEATED");
      const column = { element, path: [...group.path, element.name], present, depth };
      return element.type ? column : below(column);
    });
  return below({ element: root, path: [], present: 0, depth: 0 });
}

function namesOf({ fields }: StructType): string[] {
  return uniqueNames(fields.map(({ name }) => name));
}

function fieldElements(struct: StructType): SchemaElement[] {
  return namesOf(struct).flatMap((name, ordinal) => elementsOf(name, struct.fields[ordinal].dataType));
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
    case "struct":
      if (type.fields.length === 0) throw unwritableColumn(name);
      return [{ ...field, num_children: type.fields.length }, ...fieldElements(type)];
    case "variant":
      return [
        { ...field, num_children: 2, logical_type: { type: "VARIANT" } },
        { name: "metadata", repetition_type: "REQUIRED", type: "BYTE_ARRAY" },
        { name: "value", repetition_type: "REQUIRED", type: "BYTE_ARRAY" },
      ];
    default:
      return [{ ...field, ...forKind(PRIMITIVES, type) }];
  }
}

type Primitive = Omit<SchemaElement, "name">;

const text = (): Primitive => ({ type: "BYTE_ARRAY", converted_type: "UTF8" });

const PRIMITIVES: ByKind<Primitive, [], Exclude<ScalarKind, "variant">> = {
  void: () => ({ type: "INT32", logical_type: { type: "NULL" } }),
  boolean: () => ({ type: "BOOLEAN" }),
  tinyint: () => ({ type: "INT32", converted_type: "INT_8" }),
  smallint: () => ({ type: "INT32", converted_type: "INT_16" }),
  int: () => ({ type: "INT32" }),
  bigint: () => ({ type: "INT64" }),
  float: () => ({ type: "FLOAT" }),
  double: () => ({ type: "DOUBLE" }),
  decimal({ precision, scale }) {
    const storage: Primitive =
      precision > 18 ? { type: "FIXED_LEN_BYTE_ARRAY", type_length: 16 } : { type: precision > 9 ? "INT64" : "INT32" };
    return { ...storage, converted_type: "DECIMAL", precision, scale };
  },
  string: text,
  binary: () => ({ type: "BYTE_ARRAY" }),
  date: () => ({ type: "INT32", converted_type: "DATE" }),
  timestamp: () => ({ type: "INT64", logical_type: { type: "TIMESTAMP", isAdjustedToUTC: true, unit: "MICROS" } }),
  timestamp_ntz: () => ({ type: "INT64", logical_type: { type: "TIMESTAMP", isAdjustedToUTC: false, unit: "MICROS" } }),
  interval_day_time: () => ({ type: "INT64" }),
  interval_year_month: () => ({ type: "INT32" }),
  interval: text,
};

/** Spark stores an interval as a bare number, and tells it from one by its own schema in the footer. */
export function sparkSchemaOf(table: StructType): string | undefined {
  return findType(table, isFielded) && JSON.stringify(sparkJson(table));
}

const SPARK_NAMES: Partial<Record<Kind, string>> = {
  tinyint: "byte",
  smallint: "short",
  int: "integer",
  bigint: "long",
  string: "string",
  interval: "string",
};

function sparkJson(type: DataType): unknown {
  if (type.kind === "array") return { type: "array", elementType: sparkJson(type.elementType), containsNull: true };
  if (type.kind === "map")
    return { type: "map", keyType: sparkJson(type.keyType), valueType: sparkJson(type.valueType), valueContainsNull: true };
  if (type.kind !== "struct") return SPARK_NAMES[type.kind] ?? catalogString(type);
  const field = (name: string, ordinal: number): unknown => ({
    name,
    type: sparkJson(type.fields[ordinal].dataType),
    nullable: true,
    metadata: {},
  });
  return { type: "struct", fields: namesOf(type).map(field) };
}
