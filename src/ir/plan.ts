import type { Expression, Variable } from "./expression.js";

/**
 * A whole query. The first pipeline reads the input, and the last ends in the output. Each of the others ends in a sink that needs
 * all its rows, and the next pipeline reads what that sink kept.
 */
export interface Plan {
  readonly pipelines: readonly Pipeline[];
}

/**
 * One loop: each row passes the steps in order, and what is left goes to the sink. Subqueries and aliases leave no trace, since
 * their columns stand in the expressions that use them, as `shared` nodes.
 */
export interface Pipeline {
  /** The input columns that the query names, or the columns of the sink before. */
  readonly input: readonly Variable[];
  readonly steps: readonly Step[];
  readonly sink: Sink;
}

export type Sink = OutputSink;

export interface OutputSink {
  readonly kind: "output";
  /** Names are unique. */
  readonly columns: readonly OutputColumn[];
}

/** A sink's expressions, each rewritten. */
export function mapSink(sink: Sink, rewrite: (expression: Expression) => Expression): Sink {
  switch (sink.kind) {
    case "output":
      return { ...sink, columns: sink.columns.map(({ name, expression }) => ({ name, expression: rewrite(expression) })) };
  }
}

export function inputOf({ pipelines }: Plan): readonly Variable[] {
  return pipelines[0].input;
}

export function outputOf({ pipelines }: Plan): readonly OutputColumn[] {
  return (pipelines[pipelines.length - 1].sink as OutputSink).columns;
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
