import { type Code, js, literal } from "../../../codegen/index.js";
import type { Emitter } from "../../ir/emitter.js";
import {
  ArrayType,
  BINARY_COLLATION,
  type DataType,
  DecimalType,
  isDataType,
  MapType,
  StringType,
  StructField,
  StructType,
  simpleType,
} from "../../types/data-type.js";

/** Plain data as code. A type is written as a person would make it, and not as the object that it is. */
export function dataCode(value: unknown, code: Emitter): Code {
  return isDataType(value) ? typeCode(value, code) : literal(value);
}

function typeCode(type: DataType, code: Emitter): Code {
  // The last argument of each of these is true unless given.
  const call = (make: unknown, args: readonly Code[], last = true): Code =>
    js`${code.use(make)}(${last ? args : [...args, js`false`]})`;
  if (type.kind === "array") return call(ArrayType, [typeCode(type.elementType, code)], type.containsNull);
  if (type.kind === "map")
    return call(MapType, [typeCode(type.keyType, code), typeCode(type.valueType, code)], type.valueContainsNull);
  if (type.kind === "struct") {
    const fields = type.fields.map(({ name, dataType, nullable }) =>
      call(StructField, [literal(name), typeCode(dataType, code)], nullable),
    );
    return call(StructType, [js`[${fields}]`]);
  }
  if (type.kind === "string") return call(StringType, type.collation === BINARY_COLLATION ? [] : [literal(type.collation)]);
  if (type.kind === "decimal") return call(DecimalType, [literal(type.precision), literal(type.scale)]);
  return Object.keys(type).length === 1 ? call(simpleType, [literal(type.kind)]) : literal(type);
}
