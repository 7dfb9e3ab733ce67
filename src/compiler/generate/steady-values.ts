import { type Code, js, sequence, statements } from "../../../codegen/index.js";
import { ROW } from "../../ir/ambient.js";
import type { Expression, Variable } from "../../ir/expression.js";
import { plainOperand } from "../../ir/forms.js";
import type { Operand } from "../../ir/operand.js";
import { isScan } from "../../ir/scan.js";
import { unshared } from "../../ir/shared.js";
import { freeVariables } from "../../ir/variables.js";
import { steadyValue } from "../../runtime/values/steady-value.js";
import { ambientValue } from "../../runtime/values/surroundings.js";
import type { DataType } from "../../types/data-type.js";
import { isAtomic, isHeldAsBigInt } from "../../types/kinds.js";
import type { CodeEmitter } from "./code-emitter.js";

/**
 * The values of the run, and what is computed from them alone, such as `CAST(:since AS DATE)`. They cannot be folded, but each is
 * made only once a batch and is then as quick to use as a literal.
 */
export class SteadyValues {
  readonly #code: CodeEmitter;
  readonly #holders = new Map<Expression | Variable, Code>();
  readonly #resets: Code[] = [];

  constructor(code: CodeEmitter) {
    this.#code = code;
  }

  /** What to run before each batch. */
  get prologue(): Code {
    return sequence(this.#resets);
  }

  /** Tests of which any sends every row to the exact function. */
  misfits(variables: readonly Variable[]): Code[] {
    return variables.filter(({ dataType }) => dataType.kind === "string").map((text) => js`!${this.#given(text)}.fitsSpan`);
  }

  ofVariable(variable: Variable): Operand {
    if (variable === ROW) return plainOperand(js`null`, variable.dataType, this.#code);
    return this.#operand(this.#given(variable), variable.dataType, true, true);
  }

  /** It is computed by the first row that needs it, since it may fail. There is none unless the expression is steady. */
  ofExpression(expression: Expression): Operand | undefined {
    const code = this.#code;
    if (code.forms === "values" || !isSteady(expression)) return undefined;
    const holder = this.#holder(unshared(expression), (name) => js`${name}.isKnown = false`);
    const { forms } = code;
    code.forms = "values";
    const compute = code.block(() => code.add(js`${holder}.set(${code.value(expression)})`));
    code.forms = forms;
    code.add(statements`if (!${holder}.isKnown) { ${compute}; }`);
    return this.#operand(holder, expression.dataType, expression.nullable, hasOnlyWholeCharacters(expression));
  }

  #given(variable: Variable): Code {
    const code = this.#code;
    return this.#holder(
      variable,
      (name) => js`${name}.set(${code.use(ambientValue)}(pass.surroundings, ${code.constant(variable.ambient)}))`,
    );
  }

  #holder(key: Expression | Variable, reset: (name: Code) => Code): Code {
    let name = this.#holders.get(key);
    if (!name) {
      name = this.#code.fresh("steady");
      this.#code.scope.declare(name, js`${this.#code.use(steadyValue)}()`);
      this.#holders.set(key, name);
      this.#resets.push(reset(name));
    }
    return name;
  }

  #operand(holder: Code, type: DataType, mayBeNull: boolean, fitsSpan: boolean): Operand {
    const code = this.#code;
    const value = code.define("value", js`${holder}.value`);
    const forms: Pick<Operand, "span" | "compact"> = {};
    if (code.forms !== "values" && isHeldAsBigInt(type)) forms.compact = () => js`${holder}.compact`;
    if (code.forms === "spans" && type.kind === "string" && fitsSpan)
      forms.span = () => ({ start: code.define("start", js`${holder}.start`), end: js`${holder}.end` });
    const operand = (nullable: boolean): Operand => ({
      ...plainOperand(value, type, code, { nullable, isDetached: true }),
      ...forms,
      isSteady: true,
      present: () => operand(false),
    });
    return operand(mayBeNull);
  }
}

function isSteady(expression: Expression): boolean {
  const variables = freeVariables(expression);
  const holdsStill = (variable: Variable): boolean => variable.ambient !== undefined && variable !== ROW;
  return variables.length > 0 && variables.every(holdsStill) && !isScan(unshared(expression));
}

/** No function makes half a surrogate pair. `misfits` rules one out in a string of the run, but not in its arrays or structs. */
function hasOnlyWholeCharacters(whole: Expression): boolean {
  const parts = new Set([whole]);
  for (const { children } of parts) for (const child of children) parts.add(child);
  return [...parts].every(
    ({ children, dataType, operator: { value } }) =>
      children.length > 0 || (isAtomic(dataType) && !(typeof value === "string" && /\p{Surrogate}/u.test(value))),
  );
}
