/** The type that two types have in common. ANSI mode and its absence differ over strings and FLOAT. */

import type { Settings } from "../../ir/function.js";
import {
  ArrayType,
  BINARY_COLLATION,
  type DataType,
  DoubleType,
  LongType,
  MapType,
  StructField,
  StructType,
} from "../../types/data-type.js";
import { isInterval } from "../../types/intervals.js";
import { isAtomic, isFloating, isIntegral, isNumeric, isTime } from "../../types/kinds.js";
import { mayGiveNull } from "./allowed.js";
import { alwaysFits, asDecimal, widerDecimal } from "./decimal-types.js";
import { widerInterval } from "./interval-casts.js";

type Merge = (a: DataType, b: DataType) => DataType | undefined;

/** Of two numbers, or of two times, the later kind here is the wider. */
const WIDENING_ORDER = ["tinyint", "smallint", "int", "bigint", "float", "double", "date", "timestamp_ntz", "timestamp"];

/** The common type that takes no change of family and no rounding of a decimal. Operators ask for this one. */
export function tightestType(a: DataType, b: DataType, settings: Settings): DataType | undefined {
  if (a.kind === "void" || b.kind === "void") return a.kind === "void" ? b : a;
  if (!isAtomic(a) || !isAtomic(b)) return mergeNested(a, b, (left, right) => tightestType(left, right, settings));
  if (a.kind === "decimal" && b.kind === "decimal") return a.precision === b.precision && a.scale === b.scale ? a : undefined;
  if (a.kind === "decimal") return isIntegral(b) && alwaysFits(b, a) ? a : undefined;
  if (b.kind === "decimal") return tightestType(b, a, settings);
  if (isInterval(a)) return widerInterval(a, b);
  if (a.kind === b.kind) return a.kind === "string" && a.collation === BINARY_COLLATION ? b : a;
  if (!(isNumeric(a) && isNumeric(b)) && !(isTime(a) && isTime(b))) return undefined;
  const wider = WIDENING_ORDER.indexOf(a.kind) > WIDENING_ORDER.indexOf(b.kind) ? a : b;
  return wider.kind === "float" && settings.ansi ? DoubleType() : wider;
}

/** The common type that `CASE`, `coalesce`, `IN` and `array` ask for. */
export function widerType(a: DataType, b: DataType, settings: Settings): DataType | undefined {
  if (a.kind === "void" || b.kind === "void") return a.kind === "void" ? b : a;
  if (!isAtomic(a) || !isAtomic(b)) return mergeNested(a, b, (left, right) => widerType(left, right, settings));
  const tightest = tightestType(a, b, settings);
  if (tightest) return tightest;
  if (a.kind === "string" || b.kind === "string") {
    const [text, other] = a.kind === "string" ? [a, b] : [b, a];
    if (isInterval(other) && (settings.ansi || other.kind === "interval")) return undefined;
    if (settings.ansi) return ansiTypeForString(other);
    return other.kind === "boolean" || other.kind === "binary" ? undefined : text;
  }
  const [left, right] = [asDecimal(a), asDecimal(b)];
  if (left && right) return widerDecimal(left, right);
  return isNumeric(a) && isNumeric(b) ? DoubleType() : undefined;
}

/** In ANSI mode, the type that a string and a value of another atomic type both become. */
export function ansiTypeForString(other: DataType): DataType {
  if (isIntegral(other)) return LongType();
  return isFloating(other) || other.kind === "decimal" ? DoubleType() : other;
}

function mergeNested(a: DataType, b: DataType, merge: Merge): DataType | undefined {
  if (a.kind === "array" && b.kind === "array") {
    const element = merge(a.elementType, b.elementType);
    return element && ArrayType(element);
  }
  if (a.kind === "map" && b.kind === "map") {
    const key = merge(a.keyType, b.keyType);
    const value = merge(a.valueType, b.valueType);
    return key && value && !mayGiveNull(a.keyType, key) && !mayGiveNull(b.keyType, key) ? MapType(key, value) : undefined;
  }
  if (a.kind !== "struct" || b.kind !== "struct" || a.fields.length !== b.fields.length) return undefined;
  const fields: StructField[] = [];
  for (const [index, { name, dataType }] of a.fields.entries()) {
    const other = b.fields[index];
    const merged = name.toLowerCase() === other.name.toLowerCase() ? merge(dataType, other.dataType) : undefined;
    if (!merged) return undefined;
    fields.push(StructField(name, merged));
  }
  return StructType(fields);
}
