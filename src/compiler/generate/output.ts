/** The end of a row, where it goes to the output. Every column is computed before any is written. */

import { type Code, chain, js, literal, object, sequence, statements } from "../../../codegen/index.js";
import { GeneratedWriter } from "../../expressions/write/generated-writer.js";
import { lineKeys, ndjsonStyle } from "../../expressions/write/style.js";
import { emitBuilt } from "../../ir/built.js";
import { isSlotRead } from "../../ir/failure.js";
import { spanOf } from "../../ir/forms.js";
import type { OutputColumn } from "../../ir/plan.js";
import { unshared } from "../../ir/shared.js";
import type { OutputShape } from "../../runtime/values/shapes.js";
import { isInPlace } from "./code-emitter.js";
import type { Lowering } from "./lowering.js";
import { callersValues } from "./values.js";
import { packerAt, packRow } from "./vector-output.js";

export function emitOutput(lowering: Lowering, columns: readonly OutputColumn[], to: OutputShape): void {
  const { code } = lowering;
  if (to === "ndjson") writeLine(lowering, columns);
  else if (to === "vectors") packRow(lowering, columns);
  else if (to === "rows")
    code.add(js`output.push(${object(columns.map((column) => [column.name, resultOf(lowering, column)]))})`);
  else {
    const pushes = columns.map((column, position) => {
      const packed = to === "packed" && pack(lowering, column, position);
      return packed || js`output[${literal(position)}].push(${resultOf(lowering, column)})`;
    });
    code.add(sequence(pushes));
  }
}

/** Text that comes straight from the scan stays UTF-8. */
function pack(lowering: Lowering, { expression }: OutputColumn, position: number): Code | undefined {
  const { code } = lowering;
  if (code.forms !== "spans" || expression.dataType.kind !== "string" || !isSlotRead(unshared(expression))) return undefined;
  const operand = code.operand(expression);
  if (!operand.copy) return undefined;
  const { start, end } = spanOf(operand, code);
  return js`${packerAt(lowering, position, expression.dataType).name}.span(${start}, ${end})`;
}

function resultOf({ code, pipeline, options }: Lowering, { name, expression }: OutputColumn): Code {
  const operand = code.operand(expression);
  // Strings that were made together keep each other alive, which wastes nothing only if all of them are results.
  code.mayGather = isInPlace(expression) && pipeline.steps.every(({ kind }) => kind === "explode");
  const result = code.name("result", emitBuilt(operand, expression.dataType, callersValues(name, options), code));
  code.mayGather = false;
  return result;
}

function writeLine({ code, options }: Lowering, columns: readonly OutputColumn[]): void {
  const keys = lineKeys(columns.map((column) => column.name));
  const entries = columns.map(({ expression }, position) => ({
    key: keys[position],
    operand: code.operand(expression),
    type: expression.dataType,
  }));
  const output = { writer: js`output`, at: code.declare("at", js`output.end`) };
  const writer = new GeneratedWriter(code, ndjsonStyle(options.timeZone));
  if (columns.length === 0) writer.put(output, "{");
  const tests = entries.flatMap(({ operand }) => operand.usually?.when() ?? []);
  if (tests.length === 0) writer.writeAll(output, entries);
  else {
    const copied = entries.map(({ operand, ...rest }) => ({
      ...rest,
      operand: { ...operand, copy: operand.copy ?? operand.usually?.copy },
    }));
    const [usual, other] = [copied, entries].map((all) => code.block(() => writer.writeAll(output, all)));
    code.add(statements`if (${chain("&&", tests)}) { ${usual}; } else { ${other}; }`);
  }
  code.add(js`output.endLine(${output.at})`);
}
