/** The families that Spark sorts its types into. */
import { catalogString, type DataType, type IntegralKind, type Kind, type SimpleType, type TimeKind } from "./data-type.js";

export const INTEGRAL_BITS: Readonly<Record<IntegralKind, number>> = { tinyint: 8, smallint: 16, int: 32, bigint: 64 };
/** The precision of the decimal that Spark turns each integral type into. */
export const INTEGRAL_DIGITS: Readonly<Record<IntegralKind, number>> = { tinyint: 3, smallint: 5, int: 10, bigint: 20 };

type Simple<Kind extends SimpleType["kind"]> = Extract<DataType, { kind: Kind }>;

export function isIntegral(type: DataType): type is Simple<IntegralKind> {
  return type.kind in INTEGRAL_BITS;
}

export function isFloating(type: DataType): type is Simple<"float" | "double"> {
  return type.kind === "float" || type.kind === "double";
}

export function isNumeric(type: DataType): boolean {
  return isIntegral(type) || isFloating(type) || type.kind === "decimal";
}

export function isTime(type: DataType): type is Simple<TimeKind> {
  return type.kind === "date" || type.kind === "timestamp" || type.kind === "timestamp_ntz";
}

export function isAtomic(type: DataType): boolean {
  return type.kind !== "void" && type.kind !== "array" && type.kind !== "map" && type.kind !== "struct";
}

/** An array's element type, a map's key and value types, or a struct's field types. */
export function innerTypes(type: DataType): DataType[] {
  if (type.kind === "array") return [type.elementType];
  if (type.kind === "map") return [type.keyType, type.valueType];
  return type.kind === "struct" ? type.fields.map((field) => field.dataType) : [];
}

/** Whether two types are the same but for the names of struct fields. */
export function haveSameShape(a: DataType, b: DataType): boolean {
  if (isAtomic(a) || a.kind !== b.kind) return catalogString(a) === catalogString(b);
  const [left, right] = [innerTypes(a), innerTypes(b)];
  return left.length === right.length && left.every((inner, index) => haveSameShape(inner, right[index]));
}

/** The first type that passes the test, among a type and all that are nested in it. */
export function findType(type: DataType, test: (type: DataType) => boolean): DataType | undefined {
  if (test(type)) return type;
  for (const inner of innerTypes(type)) {
    const found = findType(inner, test);
    if (found) return found;
  }
  return undefined;
}

const HELD_AS_BIGINT: Readonly<Record<Kind, boolean>> = {
  void: false,
  boolean: false,
  tinyint: false,
  smallint: false,
  int: false,
  bigint: true,
  float: false,
  double: false,
  decimal: true,
  string: false,
  binary: false,
  date: false,
  timestamp: true,
  timestamp_ntz: true,
  interval_day_time: true,
  interval_year_month: false,
  interval: false,
  variant: false,
  array: false,
  map: false,
  struct: false,
};

export function isHeldAsBigInt({ kind }: DataType): boolean {
  return HELD_AS_BIGINT[kind];
}
