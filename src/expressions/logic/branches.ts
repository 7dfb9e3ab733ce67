import { type Code, isEmpty, js, statements } from "../../../codegen/index.js";
import type { Emitter } from "../../ir/emitter.js";
import type { Expression } from "../../ir/expression.js";

/** An expression that runs only if it is reached: the statements that it needs, and then its value. */
export interface Branch {
  readonly setUp: Code;
  readonly value: Code;
}

export function emitBranch(expression: Expression, code: Emitter): Branch {
  let value = js`null`;
  const setUp = code.block(() => {
    value = code.value(expression);
  });
  return { setUp, value };
}

export function needsNoStatements({ setUp }: Branch): boolean {
  return isEmpty(setUp);
}

/** Runs `build`'s statements in a block that `break` leaves, which stays flat however many exits it has. */
export function emitBreakable(code: Emitter, build: () => void): void {
  code.add(statements`do { ${code.block(build)}; } while (false);`);
}
