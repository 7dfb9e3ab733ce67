import type { DataType } from "../types/data-type.js";
import { type Expression, node, type Traits } from "./expression.js";

/** A node with its child's value, which matters only to the analyser. */
export function relabelled(
  name: string,
  child: Expression,
  dataType: DataType = child.dataType,
  traits: Traits = {},
): Expression {
  return node(
    dataType,
    [child],
    { ...traits, name, interpret: ([value]) => value, emit: ([value], code) => code.value(value) },
    child.nullable,
  );
}
