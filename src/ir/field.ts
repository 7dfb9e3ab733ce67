import { ArrayType, type DataType, type StructType } from "../types/data-type.js";
import type { Value } from "../types/value.js";
import type { Emitter } from "./emitter.js";
import { type Expression, node } from "./expression.js";
import { fieldOf } from "./forms.js";
import type { Operand } from "./operand.js";
import { mappedArray } from "./walks.js";

/** A struct's field, by position. */
export function structField(struct: Expression, ordinal: number): Expression {
  return node((struct.dataType as StructType).fields[ordinal].dataType, [struct], {
    name: "field",
    identity: ordinal,
    ordinal,
    neverFails: true,
    interpret:
      ([evaluate]) =>
      () =>
        (evaluate() as Value[] | null)?.[ordinal] ?? null,
    emit: ([child], code) => takeField(code.operand(child), child.dataType, ordinal, code),
  });
}

/** The same field of every struct in an array. */
export function arrayField(array: Expression, ordinal: number): Expression {
  return node(typeOfField(array.dataType, ordinal), [array], {
    name: "fields",
    identity: ordinal,
    ordinal,
    neverFails: true,
    interpret:
      ([evaluate]) =>
      () =>
        (evaluate() as (Value[] | null)[] | null)?.map((struct) => (struct === null ? null : struct[ordinal])) ?? null,
    emit: ([child], code) => takeField(code.operand(child), child.dataType, ordinal, code),
  });
}

/** `type` is a struct, or an array of them. */
export function typeOfField(type: DataType, ordinal: number): DataType {
  return type.kind === "array"
    ? ArrayType(typeOfField(type.elementType, ordinal))
    : (type as StructType).fields[ordinal].dataType;
}

export function takeField(operand: Operand, type: DataType, ordinal: number, code: Emitter): Operand {
  if (type.kind !== "array") return fieldOf(operand, type, ordinal, code);
  return mappedArray(operand, type, code, ([element]) => takeField(element, type.elementType, ordinal, code));
}
