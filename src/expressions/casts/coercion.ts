/** The casts that Spark adds to a function's arguments. */

import { unexpectedInputType } from "../../errors/arguments.js";
import { noCommonType } from "../../errors/casts.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, Settings } from "../../ir/function.js";
import {
  ArrayType,
  catalogString,
  type DataType,
  DayTimeIntervalType,
  DecimalType,
  MapType,
  NullType,
  StringType,
  StructType,
  YearMonthIntervalType,
} from "../../types/data-type.js";
import { isAtomic, isNumeric, isTime } from "../../types/kinds.js";
import { convert } from "./cast.js";
import { commonStringType } from "./collation.js";
import { widerType } from "./wider-types.js";

/** Casts one argument as Spark does implicitly. A string keeps its collation. */
export function coerce(args: readonly Expression[], index: number, to: DataType, call: Call): Expression {
  const { dataType } = args[index];
  const target = implicitTarget(dataType, to, call);
  if (!target) throw unexpectedInputType(call.name, index + 1, withArticle(catalogString(to)), dataType);
  return convert(args[index], target, call);
}

function implicitTarget(from: DataType, to: DataType, settings: Settings): DataType | undefined {
  if (from.kind === "void") return to;
  if (from.kind === "array" && to.kind === "array") {
    const element = implicitTarget(from.elementType, to.elementType, settings);
    return element && ArrayType(element);
  }
  if (from.kind === "map" && to.kind === "map") {
    const key = implicitTarget(from.keyType, to.keyType, settings);
    const value = implicitTarget(from.valueType, to.valueType, settings);
    return key && value && MapType(key, value);
  }
  if (!isAtomic(from) || !isAtomic(to)) return catalogString(from) === catalogString(to) ? from : undefined;
  if (from.kind === "string") return to.kind === "string" ? from : settings.ansi || to.kind !== "boolean" ? to : undefined;
  if (from.kind === "interval" && to.kind === "string" && !settings.ansi) return undefined;
  const isSameFamily = from.kind === to.kind || (isNumeric(from) && isNumeric(to)) || (isTime(from) && isTime(to));
  return isSameFamily || to.kind === "string" ? to : undefined;
}

/** Checks that an argument is of one of `kinds`. The only cast is of an untyped NULL, to the first kind. */
export function expectType(
  args: readonly Expression[],
  index: number,
  kinds: readonly DataType["kind"][],
  call: Call,
): Expression {
  const { dataType } = args[index];
  if (kinds.includes(dataType.kind)) return args[index];
  if (dataType.kind === "void") return convert(args[index], defaultType(kinds[0]), call);
  throw unexpectedInputType(call.name, index + 1, kinds.map(withArticle).join(" or "), dataType);
}

function defaultType(kind: DataType["kind"]): DataType {
  switch (kind) {
    case "string":
      return StringType();
    case "decimal":
      return DecimalType(38, 18);
    case "interval_day_time":
      return DayTimeIntervalType();
    case "interval_year_month":
      return YearMonthIntervalType();
    case "array":
      return ArrayType(NullType());
    case "map":
      return MapType(NullType(), NullType());
    case "struct":
      return StructType([]);
    default:
      // Every type of no parameters is its kind on the same prototype.
      return Object.assign(NullType(), { kind }) as DataType;
  }
}

function withArticle(typeName: string): string {
  return `${/^[aeiou]/.test(typeName) ? "an" : "a"} ${typeName.toUpperCase()}`;
}

/** The type that all of `types` can be cast to implicitly; that of NULL if there are none. */
export function commonType(types: readonly DataType[], settings: Settings): DataType | undefined {
  // With ANSI off strings go first, since an INT and a DATE have a common type only by way of one.
  const ordered = settings.ansi ? types : [...types.filter(holdsStrings), ...types.filter((type) => !holdsStrings(type))];
  return ordered.reduce<DataType | undefined>((common, type) => common && widerType(common, type, settings), NullType());
}

function holdsStrings(type: DataType): boolean {
  return type.kind === "array" ? holdsStrings(type.elementType) : type.kind === "string";
}

/** Casts all the expressions to their common type. */
export function widen(expressions: readonly Expression[], call: Call): Expression[] {
  const types = expressions.map(({ dataType }) => dataType);
  const common = commonType(types, call);
  if (!common) throw noCommonType(call.name, types);
  const to = common.kind === "string" ? commonStringType(expressions) : common;
  return expressions.map((expression) => convert(expression, to, call));
}
