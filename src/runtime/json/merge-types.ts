import {
  ArrayType,
  type DataType,
  DecimalType,
  DoubleType,
  MAX_DECIMAL_PRECISION,
  StringType,
  type StructField,
  StructType,
} from "../../types/data-type.js";
import { isFloating } from "../../types/kinds.js";

/** While types are being inferred, a struct's fields are sorted by name, and each knows when it was first seen. */
export interface SeenField extends StructField {
  readonly seenAt: number;
}

export type SeenStruct = StructType<readonly SeenField[]>;

/** The digits of the decimal that holds any BIGINT. */
const LONG_DIGITS = 20;

/** In each list a kind holds those before it. Only a variant has floats and dates to infer from. */
const WIDENINGS: readonly (readonly string[])[] = [
  ["bigint", "float", "double"],
  ["date", "timestamp_ntz", "timestamp"],
];

/** The type that Spark infers for a place that holds values of both types, or `otherwise` where they share none. */
export function mergeTypes(left: DataType, right: DataType, otherwise: () => DataType = StringType): DataType {
  const tightest = tightestType(left, right);
  if (tightest) return tightest;
  if (left.kind === "struct" && right.kind === "struct") return mergeStructs(left as SeenStruct, right as SeenStruct, otherwise);
  if (left.kind === "array" && right.kind === "array")
    return withElements(left, mergeTypes(left.elementType, right.elementType, otherwise));
  return isNumber(left) && isNumber(right) ? mergeNumbers(left, right) : otherwise();
}

/** The type that holds both without loss, if there is one. Spark tries this first, and here alone ignores the case of names. */
function tightestType(left: DataType, right: DataType): DataType | undefined {
  if (left.kind === "void") return right;
  if (right.kind === "void") return left;
  if (left.kind === "struct" && right.kind === "struct") return tightestStruct(left, right);
  if (left.kind === "array" && right.kind === "array") {
    const elementType = tightestType(left.elementType, right.elementType);
    return elementType && withElements(left, elementType);
  }
  if (left.kind === "decimal" && right.kind === "decimal") {
    return left.precision === right.precision && left.scale === right.scale ? left : undefined;
  }
  const widening = WIDENINGS.find((kinds) => kinds.includes(left.kind) && kinds.includes(right.kind));
  if (widening) return widening.indexOf(left.kind) < widening.indexOf(right.kind) ? right : left;
  if (left.kind === right.kind || (right.kind === "bigint" && holdsLong(left))) return left;
  return left.kind === "bigint" && holdsLong(right) ? right : undefined;
}

function tightestStruct(left: StructType, right: StructType): StructType | undefined {
  if (left.fields.length !== right.fields.length) return undefined;
  const fields: StructField[] = [];
  for (const [ordinal, field] of left.fields.entries()) {
    const other = right.fields[ordinal];
    const isSameName = field.name === other.name || foldCase(field.name) === foldCase(other.name);
    const dataType = isSameName && tightestType(field.dataType, other.dataType);
    if (!dataType) return undefined;
    fields.push(retyped(field, dataType));
  }
  return withFields(left, fields);
}

function mergeStructs(left: SeenStruct, right: SeenStruct, otherwise: () => DataType): SeenStruct {
  const fields: SeenField[] = [];
  let next = 0;
  for (const field of left.fields) {
    while (next < right.fields.length && right.fields[next].name < field.name) fields.push(right.fields[next++]);
    const isShared = right.fields[next]?.name === field.name;
    fields.push(isShared ? retyped(field, mergeTypes(field.dataType, right.fields[next++].dataType, otherwise)) : field);
  }
  while (next < right.fields.length) fields.push(right.fields[next++]);
  return withFields(left, fields);
}

// Most records add nothing, and then no type is made anew.
function retyped<Field extends StructField>(field: Field, dataType: DataType): Field {
  return dataType === field.dataType ? field : { ...field, dataType };
}

function withFields<Field extends StructField>(
  struct: StructType<readonly Field[]>,
  fields: readonly Field[],
): StructType<readonly Field[]> {
  return fields.every((field, ordinal) => field === struct.fields[ordinal]) ? struct : StructType(fields);
}

function withElements(array: ArrayType, elementType: DataType): ArrayType {
  return elementType === array.elementType ? array : ArrayType(elementType);
}

function mergeNumbers(left: DataType, right: DataType): DataType {
  if (isFloating(left) || isFloating(right)) return DoubleType();
  const scale = Math.max(scaleOf(left), scaleOf(right));
  const precision = Math.max(wholeDigitsOf(left), wholeDigitsOf(right)) + scale;
  return precision > MAX_DECIMAL_PRECISION ? DoubleType() : DecimalType(precision, scale);
}

/** As Java's `equalsIgnoreCase` compares: a character at a time, by way of upper case. */
function foldCase(name: string): string {
  return Array.from(name, (character) => {
    const upper = character.toUpperCase();
    return (upper.length === character.length ? upper : character).toLowerCase();
  }).join("");
}

function isNumber({ kind }: DataType): boolean {
  return kind === "bigint" || kind === "float" || kind === "double" || kind === "decimal";
}

function holdsLong(type: DataType): boolean {
  return type.kind === "decimal" && wholeDigitsOf(type) >= LONG_DIGITS;
}

function scaleOf(type: DataType): number {
  return type.kind === "decimal" ? type.scale : 0;
}

function wholeDigitsOf(type: DataType): number {
  return type.kind === "decimal" ? type.precision - type.scale : LONG_DIGITS;
}
