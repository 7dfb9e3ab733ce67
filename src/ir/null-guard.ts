/** Spark's rule for most functions: a null argument makes the result null, and the arguments after it are not evaluated. */

import { type Code, chain, js, negated } from "../../codegen/index.js";
import type { DataType } from "../types/data-type.js";
import type { Emitter } from "./emitter.js";
import type { Expression } from "./expression.js";
import { canFail } from "./failure.js";
import { compactOf, compactOperand, plainOperand, presentOf, settled } from "./forms.js";
import { choose } from "./merge.js";
import type { Emitted, Operand } from "./operand.js";

const MOST_NESTED_OPERANDS = 8;

/** Emits the expressions in order, stopping with null at the first that is null, and otherwise gives `compute`'s result. */
export function whenPresent(
  expressions: readonly Expression[],
  code: Emitter,
  compute: (operands: Operand[]) => Emitted,
): Emitted {
  return expressions.length > MOST_NESTED_OPERANDS ? emitFlat(expressions, code, compute) : emitFrom([]);

  function emitFrom(before: readonly Operand[]): Emitted {
    const group: Operand[] = [];
    let mayBeNull = false;
    for (const expression of expressions.slice(before.length)) {
      if (mayBeNull && canFail(expression)) break;
      const operand = readAhead(expression, code);
      group.push(operand);
      mayBeNull ||= operand.isNull() !== undefined;
    }
    return unlessAnyNull(group, code, (present) => {
      const all = [...before, ...present];
      return all.length === expressions.length ? compute(all) : emitFrom(all);
    });
  }
}

/** As `whenPresent`, over JavaScript values. */
export function emitUnlessNull(expressions: readonly Expression[], code: Emitter, compute: (values: Code[]) => Emitted): Emitted {
  return whenPresent(expressions, code, (operands) => compute(operands.map((operand) => code.materialise(operand))));
}

/** A number or a boolean is read before it is tested, since reading it tests it anyway. */
export function readScalar(operand: Operand, type: DataType, code: Emitter): Operand {
  if (operand.isPlain || operand.span || operand.items || operand.field || operand.variant) return operand;
  return operand.compact
    ? compactOperand(compactOf(operand, code), operand.isNull() !== undefined)
    : settled(operand, type, code);
}

export function readAhead(expression: Expression, code: Emitter): Operand {
  return readScalar(code.operand(expression), expression.dataType, code);
}

/** Gives `compute`'s result if none of the operands is null. */
export function unlessAnyNull(operands: readonly Operand[], code: Emitter, compute: (present: Operand[]) => Emitted): Emitted {
  const tests = operands.flatMap((operand) => operand.isNull() ?? []);
  const build = (): Emitted => compute(operands.map(presentOf));
  if (tests.length === 0) return build();
  const condition = tests.length > MOST_NESTED_OPERANDS ? js`![${tests}].includes(true)` : chain("&&", tests.map(negated));
  return choose(condition, code, build);
}

/** Each value stays null if the one before it is, so the last says whether all are there. */
function emitFlat([first, ...rest]: readonly Expression[], code: Emitter, compute: (operands: Operand[]) => Emitted): Emitted {
  const values = [code.value(first)];
  const isPresent = (): Code => js`${values[values.length - 1]} !== null`;
  for (const expression of rest)
    values.push(code.define("operand", choose(isPresent(), code, () => code.value(expression)) as Code));
  return choose(isPresent(), code, () =>
    compute([first, ...rest].map(({ dataType }, index) => plainOperand(values[index], dataType, code, { nullable: false }))),
  );
}
