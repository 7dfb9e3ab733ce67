import { type Code, isEmpty, js, statements } from "../../codegen/index.js";
import type { Emitter } from "./emitter.js";
import { compactOf, compactOperand, isSpannable, spanOf, spanOperand } from "./forms.js";
import { type Emitted, isOperand, type Operand } from "./operand.js";

/** Statements that run only if they are reached, and what they give. */
export interface Branch {
  readonly result: Emitted;
  /** Adds statements at its end. */
  extend(build: () => void): void;
  statements(): Code;
}

/**
 * The result of whichever branch runs, or null if none does. It stays a span or a number where the branches allow.
 * This declares names in the current block, so the caller places the branches' statements after it.
 */
export function merge(branches: readonly Branch[], code: Emitter): Emitted {
  const operands = branches.map(({ result }) => result).filter(isOperand);
  const assign = (build: (result: Emitted) => Code): void => {
    for (const branch of branches) branch.extend(() => code.add(build(branch.result)));
  };
  if (operands.length === branches.length) {
    if (code.forms === "spans" && operands.some(({ span }) => span) && operands.every(isSpannable)) {
      const span = { start: code.declare("start", js`null`), end: code.declare("end", js`0`) };
      assign((result) => {
        const { start, end } = spanOf(result as Operand, code);
        return statements`${span.start} = ${start}; ${span.end} = ${end};`;
      });
      return spanOperand(span, code);
    }
    if (operands.some(({ compact }) => compact)) {
      const number = code.declare("number", js`null`);
      assign((result) => js`${number} = ${compactOf(result as Operand, code)}`);
      return compactOperand(number);
    }
  }
  const name = code.declare("result", js`null`);
  assign((result) => js`${name} = ${isOperand(result) ? code.materialise(result) : result}`);
  return name;
}

/** A branch's result as one JavaScript expression, if it is a plain value that needs no statements. */
function asExpression({ result, statements }: Branch): Code | undefined {
  if (!isEmpty(statements())) return undefined;
  if (!isOperand(result)) return result;
  return result.isPlain ? result.value() : undefined;
}

/** `condition ? whenTrue : whenFalse`, or an `if` where a side needs statements. With no `whenFalse`, that side is null. */
export function choose(condition: Code, code: Emitter, whenTrue: () => Emitted, whenFalse?: () => Emitted): Emitted {
  const branches = (whenFalse ? [whenTrue, whenFalse] : [whenTrue]).map((build) => code.branch(build));
  const [first, second = js`null`] = branches.map(asExpression);
  if (first && branches.every(asExpression)) return js`${condition} ? ${first} : ${second}`;
  const merged = merge(branches, code);
  const [yes, no] = branches.map((branch) => branch.statements());
  code.add(no ? statements`if (${condition}) { ${yes}; } else { ${no}; }` : statements`if (${condition}) { ${yes}; }`);
  return merged;
}
