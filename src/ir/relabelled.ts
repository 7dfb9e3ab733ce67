import type { DataType } from "../types/data-type.js";
import { type Expression, node, type Operator, type Traits } from "./expression.js";
import { compactOf, compactOperand } from "./forms.js";

/** A node with its child's value, which matters only to the analyser. */
export function relabelled(
  name: string,
  child: Expression,
  dataType: DataType = child.dataType,
  traits: Traits = {},
): Expression {
  const operator: Operator = {
    ...traits,
    name,
    neverFails: true,
    interpret: ([value]) => value,
    emit([value], code) {
      // What an operand knows of writing or taking itself apart holds only for its own type.
      const operand = code.operand(value);
      if (dataType.kind === "string" && value.dataType.kind === "string") return operand;
      return operand.compact ? compactOperand(compactOf(operand, code)) : code.materialise(operand);
    },
  };
  return node(dataType, [child], operator, child.nullable);
}
