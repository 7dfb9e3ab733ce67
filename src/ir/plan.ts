import type { Expression, Variable } from "./expression.js";

/**
 * A whole query. With no joins it is one pipeline: each input row passes the steps in order, and what is left becomes output.
 * Subqueries and aliases leave no trace, since their columns stand in the expressions that use them, as `shared` nodes.
 */
export interface Plan {
  /** The input columns that the query names. */
  readonly input: readonly Variable[];
  readonly steps: readonly Step[];
  /** Names are unique. */
  readonly output: readonly OutputColumn[];
}

export interface OutputColumn {
  readonly name: string;
  readonly expression: Expression;
}

export type Step = Filter | Limit | Explode;

export interface Filter {
  readonly kind: "filter";
  readonly expression: Expression;
}

export interface Limit {
  readonly kind: "limit";
  readonly count: number;
}

/** Runs the later steps once for each element of an array or entry of a map. */
export interface Explode {
  readonly kind: "explode";
  readonly expression: Expression;
  /** Whether a null or empty collection gives one row, with every variable null. */
  readonly outer: boolean;
  readonly position: Variable;
  /** An array's element, or a map's key and value. */
  readonly items: readonly Variable[];
}
