/** The end of a row that goes to packed columns. */

import { type Code, js, member, statements } from "../../../codegen/index.js";
import { compactOf, fieldOf, itemsOf, outlined, presentOf } from "../../ir/forms.js";
import type { Operand } from "../../ir/operand.js";
import type { OutputColumn } from "../../ir/plan.js";
import { vectorBuilder } from "../../runtime/vectors/builder.js";
import { childTypes, loopLayoutOf } from "../../runtime/vectors/layout.js";
import type { DataType } from "../../types/data-type.js";
import type { CodeEmitter } from "./code-emitter.js";
import type { Lowering } from "./lowering.js";
import { childOf, type VectorPart } from "./vector-input.js";

export function packRow(lowering: Lowering, columns: readonly OutputColumn[]): void {
  const { code } = lowering;
  const operands = columns.map(({ expression }) => code.operand(expression));
  for (const [position, { expression }] of columns.entries())
    emitPacking(packerAt(lowering, position, expression.dataType), operands[position], code);
}

export function packerAt({ code, packers }: Lowering, position: number, type: DataType): VectorPart {
  const path = `output ${position}`;
  const name = code.scope.hoist("packer", path, () => js`${code.use(vectorBuilder)}(${code.constant(type)})`);
  packers.set(String(position), name);
  return { name, type, path };
}

function emitPacking(part: VectorPart, operand: Operand, code: CodeEmitter): void {
  const { name, type } = part;
  const layout = loopLayoutOf(type);
  if (layout === "list" || layout === "map" || layout === "struct") {
    const isNull = operand.isNull();
    const packed = code.block(() => code.add(packContainer(part, presentOf(operand), code)));
    code.add(isNull ? statements`if (${isNull}) ${name}.null(); else { ${packed}; }` : packed);
  } else if (layout === "text" && operand.span) {
    const { start, end } = operand.span();
    code.add(js`${name}.span(${start}, ${end})`);
  } else if (layout === "text" || layout === "values") code.add(js`${name}.push(${code.materialise(operand)})`);
  else {
    const value = layout === "int64" && operand.compact ? compactOf(operand, code) : code.materialise(operand);
    code.add(js`${member(name, layout)}(${value})`);
  }
}

function packContainer(part: VectorPart, whole: Operand, code: CodeEmitter): Code {
  const { name, type, path } = part;
  return outlined(whole, code, { prefix: "pack", key: path }, (operand) => {
    const packChild = (child: Operand, position: number): void => emitPacking(childOf(part, position, code), child, code);
    if (type.kind === "struct")
      for (const ordinal of childTypes(type).keys()) packChild(fieldOf(operand, type, ordinal, code), ordinal);
    else itemsOf(operand, type, code).each((item) => item.forEach(packChild));
    return js`${name}.close()`;
  });
}
