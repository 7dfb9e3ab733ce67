import type { QueryError } from "../../errors/query-error.js";
import { ungroupableType } from "../../errors/summary.js";
import { asKey } from "../../expressions/aggregates/keys.js";
import { FILE_NAME } from "../../ir/ambient.js";
import type { Expression, Variable } from "../../ir/expression.js";
import { reference, variableOf } from "../../ir/leaves.js";
import type { Aggregate, GroupSink, Kept } from "../../ir/plan.js";
import { StructuralKeys } from "../../ir/structure.js";
import { mapChildren, type Rewrite, rewriter } from "../../ir/transform.js";
import { freeVariables, isFoldable } from "../../ir/variables.js";
import type { DataType } from "../../types/data-type.js";
import { findType } from "../../types/kinds.js";
import type { Analysis } from "./analysis.js";
import type { Relation } from "./relation.js";
import { Sameness } from "./sameness.js";

/** The keys and aggregates of one `GROUP BY` or `DISTINCT`. `HAVING` and `ORDER BY` may still add aggregates to it. */
export class Grouping {
  readonly kind = "group";
  /** The rows that are grouped. */
  readonly source: Relation;
  readonly #analysis: Analysis;
  readonly #sameness = new Sameness();
  readonly #folds = new StructuralKeys();
  readonly #keys = new Map<number, Kept>();
  readonly #aggregates = new Map<string, Aggregate>();
  /** All that has one value for a group. */
  readonly #variables = new Set<Variable>();
  readonly #results = new Set<Variable>();

  constructor(source: Relation, analysis: Analysis) {
    this.source = source;
    this.#analysis = analysis;
  }

  get hasAggregates(): boolean {
    return this.#aggregates.size > 0;
  }

  /** Returns the key as the groups have it. `user` is the clause. */
  addKey(expression: Expression, name: string, user: string): Expression {
    const { dataType } = expression;
    if (findType(dataType, ({ kind }) => kind === "variant")) throw ungroupableType(dataType);
    const id = this.#sameness.idOf(expression);
    const key = this.#keys.get(id) ?? { variable: this.#newVariable(name, dataType), expression: asKey(expression, user) };
    this.#keys.set(id, key);
    return reference(key.variable);
  }

  /** Returns the fold's result. The same aggregate twice is computed once. */
  addAggregate(aggregate: Omit<Aggregate, "variable">, name: string, dataType: DataType): Expression {
    const { expression, fold, isDistinct } = aggregate;
    const id = `${this.#sameness.idOf(expression)} ${this.#folds.keyOf(fold)} ${isDistinct}`;
    const known = this.#aggregates.get(id) ?? { ...aggregate, variable: this.#newVariable(name, dataType) };
    this.#aggregates.set(id, known);
    this.#results.add(known.variable);
    return reference(known.variable);
  }

  /** Says that a variable gets its values after the grouping, as those of a generator in the select list do. */
  addLater(variable: Variable): void {
    this.#variables.add(variable);
  }

  isKey(expression: Expression): boolean {
    return this.#keys.has(this.#sameness.idOf(expression));
  }

  areEqual(a: Expression, b: Expression): boolean {
    return this.#sameness.idOf(a) === this.#sameness.idOf(b);
  }

  holdsAggregate(expression: Expression): boolean {
    return freeVariables(expression).some((variable) => this.#results.has(variable));
  }

  /** Rewrites expressions over the rows as expressions over the groups. `refuse` makes the error for a column that is no key. */
  overGroups(refuse: (column: string) => QueryError): Rewrite {
    const columns = new Map(this.source.columns.map(({ expression, name }) => [expression, name]));
    const parameters = new Set<Variable>();
    return rewriter((expression, again) => {
      const key = this.#keys.get(this.#sameness.idOf(expression));
      const column = columns.get(expression);
      if (key) return isFoldable(expression) ? expression : reference(key.variable);
      if (column !== undefined) throw refuse(column);
      const variable = variableOf(expression);
      const isOfRun = variable?.ambient !== undefined && variable !== FILE_NAME;
      if (variable && !isOfRun && !this.#variables.has(variable) && !parameters.has(variable)) throw refuse(variable.name);
      for (const parameter of expression.operator.binds ?? []) parameters.add(parameter);
      return mapChildren(expression, again);
    });
  }

  /** An aggregate that nothing reads is left out, so it never raises its error. */
  toSink(read: ReadonlySet<Variable>): GroupSink {
    const aggregates = [...this.#aggregates.values()].filter(({ variable }) => read.has(variable));
    return { kind: "group", keys: [...this.#keys.values()], aggregates };
  }

  #newVariable(name: string, dataType: DataType): Variable {
    const variable = this.#analysis.newVariable(name, dataType);
    this.#variables.add(variable);
    return variable;
  }
}
