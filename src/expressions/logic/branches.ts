import { type Code, statements } from "../../../codegen/index.js";
import type { Emitter } from "../../ir/emitter.js";
import { type Branch, merge } from "../../ir/merge.js";
import type { Emitted } from "../../ir/operand.js";

/** Runs `build`'s statements in a block that `break` leaves, which stays flat however many exits it has. */
export function emitBreakable(code: Emitter, build: () => void): void {
  code.add(statements`do { ${code.block(build)}; } while (false);`);
}

/** Gives the first result whose condition holds, or null. One that is offered with no condition always holds. */
export function emitFirstOf(
  code: Emitter,
  build: (offer: (condition: Code | undefined, result: () => Emitted) => void) => void,
): Emitted {
  const offers: { before: Code; condition: Code | undefined; branch: Branch }[] = [];
  // A branch is whole only once all are known, so the statements between them are set aside until then.
  code.block(() =>
    build((condition, result) => {
      const branch = code.branch(result);
      offers.push({ before: code.takeStatements(), condition, branch });
    }),
  );
  const merged = merge(
    offers.map(({ branch }) => branch),
    code,
  );
  const tries = offers.map(({ before, condition, branch }) =>
    condition
      ? statements`${before}; if (${condition}) { ${branch.statements()}; break; }`
      : statements`${before}; ${branch.statements()}; break;`,
  );
  code.add(statements`do { ${tries}; } while (false);`);
  return merged;
}
