import { ByteWriter, ParquetWriter, type SchemaElement } from "hyparquet-writer";
import type { Column } from "../../compiler/query.js";
import type { Row } from "../../runtime/cursor.js";
import type { DataType, DecimalType } from "../../types/data-type.js";
import { noOutputColumns, unwritableColumn } from "../../types/errors/files.js";
import { uniqueNames } from "../../types/names.js";
import type { Format, Writer } from "../output/format.js";
import { storedDays, storedMicros, storedUnscaled } from "../stored-values.js";

/** A row group is held in memory as JavaScript values, which take several times their stored size. */
const GROUP_WEIGHT = 8 << 20;
const VALUE_WEIGHT = 24;

interface ParquetPiece {
  readonly columns: unknown[][];
  readonly weight: number;
}

export function parquetFormat(columns: readonly Column[]): Format<"columns", ParquetPiece> {
  if (columns.length === 0) throw noOutputColumns("Parquet");
  const schema = [{ name: "root", num_children: columns.length }, ...columns.flatMap(({ name, type }) => elementsOf(name, type))];
  let weight = 0;
  const encoders = columns.map(({ type }) => encoderOf(type, (size) => (weight += size)));
  return {
    shape: "columns",
    encode(batch) {
      weight = 0;
      return { columns: columns.map(({ name }, index) => batch[name].map(encoders[index])), weight };
    },
    writer: () => groupWriter(columns, schema),
  };
}

function groupWriter(columns: readonly Column[], schema: SchemaElement[]): Writer<ParquetPiece> {
  const bytes = new ByteWriter();
  const file = new ParquetWriter({ writer: bytes, schema });
  const held: ParquetPiece[] = [];
  let weight = 0;
  const writeGroup = (): void => {
    const pieces = held.splice(0);
    const columnData = columns.map(({ name }, index) => ({ name, data: pieces.flatMap((piece) => piece.columns[index]) }));
    file.write({ columnData, rowGroupSize: Number.MAX_SAFE_INTEGER });
    weight = 0;
  };
  const drain = (): Uint8Array[] => {
    const written = new Uint8Array(bytes.getBuffer());
    bytes.index = 0;
    return [written];
  };
  return {
    write(piece) {
      held.push(piece);
      weight += piece.weight;
      if (weight < GROUP_WEIGHT) return [];
      writeGroup();
      return drain();
    },
    end() {
      writeGroup();
      file.finish();
      return drain();
    },
  };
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
    case "decimal":
      return [{ ...field, ...decimalElement(type) }];
    default:
      return [{ ...field, ...PRIMITIVES[type.kind] }];
  }
}

type Primitive = Omit<SchemaElement, "name">;

const PRIMITIVES: Readonly<Record<Exclude<DataType["kind"], "array" | "map" | "struct" | "decimal">, Primitive>> = {
  void: { type: "INT32", logical_type: { type: "NULL" } },
  boolean: { type: "BOOLEAN" },
  tinyint: { type: "INT32", converted_type: "INT_8" },
  smallint: { type: "INT32", converted_type: "INT_16" },
  int: { type: "INT32" },
  bigint: { type: "INT64" },
  float: { type: "FLOAT" },
  double: { type: "DOUBLE" },
  string: { type: "BYTE_ARRAY", converted_type: "UTF8" },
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

type Encoder = (value: unknown) => unknown;

/** Gives values as the writer stores them exactly, and tells `weigh` of the memory that they take. */
function encoderOf(type: DataType, weigh: (size: number) => void): Encoder {
  const encode = presentEncoder(type, weigh);
  return (value) => {
    weigh(VALUE_WEIGHT + (typeof value === "string" || value instanceof Uint8Array ? value.length : 0));
    return value === null ? null : encode(value as never);
  };
}

function presentEncoder(type: DataType, weigh: (size: number) => void): (value: never) => unknown {
  switch (type.kind) {
    case "decimal":
      return storedUnscaled;
    case "date":
      return storedDays;
    case "timestamp":
    case "timestamp_ntz":
      return storedMicros;
    case "array": {
      const element = encoderOf(type.elementType, weigh);
      return (items: unknown[]) => items.map(element);
    }
    case "map": {
      const [key, value] = [encoderOf(type.keyType, weigh), encoderOf(type.valueType, weigh)];
      return (map: Map<unknown, unknown>) => Array.from(map, (entry) => ({ key: key(entry[0]), value: value(entry[1]) }));
    }
    case "struct": {
      const names = uniqueNames(type.fields.map(({ name }) => name));
      const fields = type.fields.map(({ dataType }) => encoderOf(dataType, weigh));
      return (struct: Row) => Object.fromEntries(names.map((name, index) => [name, fields[index](struct[name])]));
    }
    default:
      return (value) => value;
  }
}
