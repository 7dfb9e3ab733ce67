/**
 * Spark's data types, made as PySpark makes them: `ArrayType(StringType())`.
 * A type's own properties are plain data, so generated code can carry one as a literal.
 */

import { fieldsText } from "./intervals.js";

export type IntegralKind = "tinyint" | "smallint" | "int" | "bigint";
export type TimeKind = "date" | "timestamp" | "timestamp_ntz";
export type SimpleKind = "void" | "boolean" | IntegralKind | "float" | "double" | "binary" | "interval" | "variant" | TimeKind;

export interface SimpleType<Which extends SimpleKind = SimpleKind> {
  readonly kind: Which;
}
export interface StringType {
  readonly kind: "string";
  readonly collation: string;
}
export interface DecimalType {
  readonly kind: "decimal";
  readonly precision: number;
  readonly scale: number;
}
/** The fields are positions among day, hour, minute and second, as in PySpark. */
export interface DayTimeIntervalType {
  readonly kind: "interval_day_time";
  readonly startField: number;
  readonly endField: number;
}
/** The fields are 0 for the year and 1 for the month. */
export interface YearMonthIntervalType {
  readonly kind: "interval_year_month";
  readonly startField: number;
  readonly endField: number;
}
export interface ArrayType<Element extends DataType = DataType> {
  readonly kind: "array";
  readonly elementType: Element;
  readonly containsNull: boolean;
}
export interface MapType<Key extends DataType = DataType, Item extends DataType = DataType> {
  readonly kind: "map";
  readonly keyType: Key;
  readonly valueType: Item;
  readonly valueContainsNull: boolean;
}
export interface StructField<Name extends string = string, Type extends DataType = DataType> {
  readonly name: Name;
  readonly dataType: Type;
  readonly nullable: boolean;
}
export interface StructType<Fields extends readonly StructField[] = readonly StructField[]> {
  readonly kind: "struct";
  readonly fields: Fields;
}

export type DataType =
  | { [Which in SimpleKind]: SimpleType<Which> }[SimpleKind]
  | StringType
  | DecimalType
  | DayTimeIntervalType
  | YearMonthIntervalType
  | ArrayType
  | MapType
  | StructType;

export type Kind = DataType["kind"];
export type TypeOfKind<Wanted extends Kind> = Extract<DataType, { readonly kind: Wanted }>;

export const BINARY_COLLATION = "UTF8_BINARY";
export const MAX_DECIMAL_PRECISION = 38;

const printable = {
  toString(this: DataType): string {
    return catalogString(this);
  },
};

function dataType<Type>(properties: Type): Type {
  return Object.assign(Object.create(printable), properties);
}

export function isDataType(value: unknown): value is DataType {
  return Object.prototype.isPrototypeOf.call(printable, value as object);
}

/** A type again, from its plain data. */
export function reviveType(data: object): DataType {
  return JSON.parse(JSON.stringify(data), (_, part) => (part?.kind ? dataType(part) : part));
}

export function simpleType(kind: SimpleKind): DataType {
  return dataType({ kind });
}

export const NullType = (): SimpleType<"void"> => dataType({ kind: "void" });
export const BooleanType = (): SimpleType<"boolean"> => dataType({ kind: "boolean" });
export const ByteType = (): SimpleType<"tinyint"> => dataType({ kind: "tinyint" });
export const ShortType = (): SimpleType<"smallint"> => dataType({ kind: "smallint" });
export const IntegerType = (): SimpleType<"int"> => dataType({ kind: "int" });
export const LongType = (): SimpleType<"bigint"> => dataType({ kind: "bigint" });
export const FloatType = (): SimpleType<"float"> => dataType({ kind: "float" });
export const DoubleType = (): SimpleType<"double"> => dataType({ kind: "double" });
export const BinaryType = (): SimpleType<"binary"> => dataType({ kind: "binary" });
export const VariantType = (): SimpleType<"variant"> => dataType({ kind: "variant" });
export const DateType = (): SimpleType<"date"> => dataType({ kind: "date" });
export const TimestampType = (): SimpleType<"timestamp"> => dataType({ kind: "timestamp" });
export const TimestampNTZType = (): SimpleType<"timestamp_ntz"> => dataType({ kind: "timestamp_ntz" });

export function StringType(collation: string = BINARY_COLLATION): StringType {
  return dataType({ kind: "string", collation });
}

export function DecimalType(precision = 10, scale = 0): DecimalType {
  return dataType({ kind: "decimal", precision, scale });
}

export const CalendarIntervalType = (): SimpleType<"interval"> => dataType({ kind: "interval" });

/** With no fields it is `DAY TO SECOND`, and with one it has that field alone. */
export function DayTimeIntervalType(startField?: number, endField = startField ?? 3): DayTimeIntervalType {
  return dataType({ kind: "interval_day_time", startField: startField ?? 0, endField });
}

export function YearMonthIntervalType(startField?: number, endField = startField ?? 1): YearMonthIntervalType {
  return dataType({ kind: "interval_year_month", startField: startField ?? 0, endField });
}

export function ArrayType<Element extends DataType>(elementType: Element, containsNull = true): ArrayType<Element> {
  return dataType({ kind: "array", elementType, containsNull });
}

export function MapType<Key extends DataType, Item extends DataType>(
  keyType: Key,
  valueType: Item,
  valueContainsNull = true,
): MapType<Key, Item> {
  return dataType({ kind: "map", keyType, valueType, valueContainsNull });
}

export function StructField<Name extends string, Type extends DataType>(
  name: Name,
  dataType: Type,
  nullable = true,
): StructField<Name, Type> {
  return { name, dataType, nullable };
}

export function StructType<const Fields extends readonly StructField[]>(fields: Fields): StructType<Fields> {
  return dataType({ kind: "struct", fields });
}

/** Spark's `catalogString`, such as `array<struct<a:int>>`. */
export function catalogString(type: DataType): string {
  switch (type.kind) {
    case "string":
      return type.collation === BINARY_COLLATION ? "string" : `string collate ${type.collation}`;
    case "decimal":
      return `decimal(${type.precision},${type.scale})`;
    case "interval_day_time":
    case "interval_year_month":
      return `interval ${fieldsText(type)}`;
    case "array":
      return `array<${catalogString(type.elementType)}>`;
    case "map":
      return `map<${catalogString(type.keyType)},${catalogString(type.valueType)}>`;
    case "struct":
      return `struct<${type.fields.map((field) => `${field.name}:${catalogString(field.dataType)}`).join(",")}>`;
    default:
      return type.kind;
  }
}
