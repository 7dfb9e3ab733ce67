import type { Value } from "../types/value.js";
import type { Evaluator, Expression, Interpreter, Variable } from "./expression.js";
import { isShared } from "./shared.js";
import { freeVariables } from "./variables.js";

interface Cell {
  value: Value;
  /** When it was last set, which tells a shared expression whether its value still holds. */
  setAt: number;
}

/** Turns expressions into closures over one set of variables. */
export class TreeInterpreter implements Interpreter {
  readonly #cells = new Map<Variable, Cell>();
  readonly #evaluators = new Map<Expression, Evaluator>();
  #clock = 0;

  evaluator(expression: Expression): Evaluator {
    let evaluate = this.#evaluators.get(expression);
    if (!evaluate) {
      const children = expression.children.map((child) => this.evaluator(child));
      evaluate = expression.operator.interpret(children, this);
      if (isShared(expression)) evaluate = this.#remembering(evaluate, freeVariables(expression));
      this.#evaluators.set(expression, evaluate);
    }
    return evaluate;
  }

  getter(variable: Variable): Evaluator {
    const cell = this.#cell(variable);
    return () => cell.value;
  }

  setter(variable: Variable): (value: Value) => void {
    const cell = this.#cell(variable);
    return (value) => {
      cell.value = value;
      cell.setAt = ++this.#clock;
    };
  }

  #cell(variable: Variable): Cell {
    let cell = this.#cells.get(variable);
    if (!cell) {
      cell = { value: null, setAt: 0 };
      this.#cells.set(variable, cell);
    }
    return cell;
  }

  #remembering(evaluate: Evaluator, variables: readonly Variable[]): Evaluator {
    const cells = variables.map((variable) => this.#cell(variable));
    let value: Value = null;
    let computedAt = -1;
    const isNewer = (cell: Cell): boolean => cell.setAt > computedAt;
    return () => {
      if (computedAt < 0 || cells.some(isNewer)) {
        value = evaluate();
        computedAt = this.#clock;
      }
      return value;
    };
  }
}

/** The value of a foldable expression. */
export function constantValue(expression: Expression): Value {
  return new TreeInterpreter().evaluator(expression)();
}
