import { js, literal } from "../../codegen/index.js";
import { ArrayType, type StructType } from "../types/data-type.js";
import type { Value } from "../types/value.js";
import { nullIntolerant } from "./apply.js";
import type { Expression } from "./expression.js";

/** A struct's field, by position. */
export function structField(struct: Expression, ordinal: number): Expression {
  return nullIntolerant("field", (struct.dataType as StructType).fields[ordinal].dataType, [struct], {
    identity: ordinal,
    ordinal,
    interpret: (fields: Value[]) => fields[ordinal],
    emit: ([fields]) => js`${fields}[${literal(ordinal)}]`,
  });
}

/** The same field of every struct in an array. */
export function arrayField(array: Expression, ordinal: number): Expression {
  const { fields } = (array.dataType as ArrayType<StructType>).elementType;
  return nullIntolerant("fields", ArrayType(fields[ordinal].dataType), [array], {
    identity: ordinal,
    ordinal,
    interpret: (structs: (Value[] | null)[]) => structs.map((struct) => (struct === null ? null : struct[ordinal])),
    emit: ([structs]) => js`${structs}.map((struct) => struct === null ? null : struct[${literal(ordinal)}])`,
  });
}
