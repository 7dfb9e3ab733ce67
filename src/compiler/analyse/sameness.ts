import type { Expression, Variable } from "../../ir/expression.js";
import { variableOf } from "../../ir/leaves.js";
import { unshared } from "../../ir/shared.js";
import { StructuralKeys } from "../../ir/structure.js";

const COMMUTATIVE = new Set(["+", "*", "=", "<=>", "&", "|", "^", "and", "or"]);

/** Numbers expressions so that two get one number if they say the same, whatever their lambdas call their parameters. */
export class Sameness {
  readonly #keys = new StructuralKeys();
  readonly #ofText = new Map<string, number>();
  readonly #ofNode = new Map<Expression, number>();
  readonly #parameters = new Map<Variable, string>();

  idOf(given: Expression, lambdas = 0): number {
    const expression = unshared(given);
    let id = this.#ofNode.get(expression);
    if (id === undefined) {
      const text = this.#describe(expression, lambdas);
      id = this.#ofText.get(text) ?? this.#ofText.size;
      this.#ofText.set(text, id);
      this.#ofNode.set(expression, id);
    }
    return id;
  }

  #describe(expression: Expression, lambdas: number): string {
    const { operator, dataType, children } = expression;
    if (operator.isVolatile) return `volatile ${this.#ofNode.size}`;
    const variable = variableOf(expression);
    if (variable) return this.#parameters.get(variable) ?? `variable ${this.#keys.keyOf(variable)}`;
    for (const [index, parameter] of operator.binds?.entries() ?? []) this.#parameters.set(parameter, `λ ${lambdas} ${index}`);
    const operands = children.map((child) => this.idOf(child, lambdas + (operator.binds ? 1 : 0)));
    if (COMMUTATIVE.has(operator.name)) operands.sort();
    return `${operator.name} ${this.#keys.keyOf(operator.identity)} ${this.#keys.keyOf(dataType)} ${operands}`;
  }
}
