import { type Code, js, literal, statements } from "../../../codegen/index.js";
import type { Expression } from "../../ir/expression.js";
import { canFail } from "../../ir/failure.js";
import { itemsOf, plainOperand, settled } from "../../ir/forms.js";
import type { Items } from "../../ir/operand.js";
import type { Explode, Step } from "../../ir/plan.js";
import type { CodeEmitter } from "./code-emitter.js";

/** Emits the steps and then `last`, which ends up inside the loop of each `explode`. `skip` drops the row in hand. */
export function emitSteps(code: CodeEmitter, steps: readonly Step[], skip: Code, last: () => void, from = 0): void {
  for (let position = from; position < steps.length; position++) {
    const step = steps[position];
    if (step.kind === "explode") {
      emitExplode(code, step, () => emitSteps(code, steps, statements`continue;`, last, position + 1));
      return;
    }
    if (step.kind === "limit") code.add(statements`if (!pass.admit(${literal(position)}, ${literal(step.count)})) return;`);
    else if (step.kind === "offset")
      code.add(statements`if (pass.skips(${literal(position)}, ${literal(step.count)})) { ${skip}; }`);
    else
      for (const condition of conditionsOf(step.expression)) {
        code.add(statements`if (${code.value(condition)} !== true) { ${skip}; }`);
        code.mayGather = false;
      }
  }
  last();
}

/** A null on the left of an `AND` does not spare its right, so the sides are tested apart only where that cannot show. */
function conditionsOf(condition: Expression): readonly Expression[] {
  const { operator, children } = condition;
  return operator.isConjunction && !children.slice(1).some(canFail) ? children : [condition];
}

function emitExplode(code: CodeEmitter, { expression, outer, position, items: variables }: Explode, rest: () => void): void {
  const { dataType } = expression;
  const given = code.operand(expression);
  const items = itemsOf(outer && !given.items?.eachOrOnce ? settled(given, dataType, code) : given, dataType, code);
  const isEmpty = outer ? code.define("isEmpty", js`(${items.size()}) === 0`) : undefined;
  const each = (outer ? items.eachOrOnce : items.each) as Items["each"];
  each((item, counter) => {
    const counted = isEmpty ? code.define("position", js`${isEmpty} ? null : ${counter}`) : counter;
    code.bind(position, plainOperand(counted, position.dataType, code, { nullable: outer }));
    for (const [which, variable] of variables.entries()) code.bind(variable, item[which]);
    rest();
  });
}
