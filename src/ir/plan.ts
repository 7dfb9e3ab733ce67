import type { Direction, Fold } from "../runtime/summary/summary.js";
import type { Expression, Variable } from "./expression.js";
import type { Instance } from "./instance.js";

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

export type Sink = OutputSink | GroupSink | SortSink;

export interface OutputSink {
  readonly kind: "output";
  /** Names are unique. */
  readonly columns: readonly OutputColumn[];
}

/** A value that a sink takes from each row, and the variable under which the next pipeline reads what became of it. */
export interface Kept {
  readonly variable: Variable;
  readonly expression: Expression;
}

/** Gives a row for each different list of keys, in the order first seen. With no keys it gives one row, even for no input. */
export interface GroupSink {
  readonly kind: "group";
  readonly keys: readonly Kept[];
  readonly aggregates: readonly Aggregate[];
}

/** Folds the values of its expression that are not null. */
export interface Aggregate extends Kept {
  readonly name: string;
  readonly fold: Instance<Fold>;
  readonly isDistinct: boolean;
}

/** A stable sort. */
export interface SortSink {
  readonly kind: "sort";
  readonly keys: readonly (Kept & Direction)[];
  readonly carried: readonly Carried[];
  /** Only this many of the first rows are wanted. It is infinite if all are. */
  readonly limit: number;
}

export interface Carried extends Kept {
  /** If so, it is computed even for a row that the limit cuts off, so that an error never depends on which rows came before. */
  readonly canFail: boolean;
}

/** In the order of the next pipeline's input. */
export function keptBy(sink: GroupSink | SortSink): readonly Kept[] {
  return [...sink.keys, ...(sink.kind === "group" ? sink.aggregates : sink.carried)];
}

/** The expressions of which a sink uses every part, such as each field of a struct. */
export function takenWhole(sink: Sink): Expression[] {
  const taken = sink.kind === "output" ? sink.columns : sink.kind === "group" ? keptBy(sink) : sink.keys;
  return taken.map(({ expression }) => expression);
}

/** A sink's expressions, each rewritten. */
export function mapSink(sink: Sink, rewrite: (expression: Expression) => Expression): Sink {
  const each = <Item extends { readonly expression: Expression }>(items: readonly Item[]): Item[] =>
    items.map((item) => ({ ...item, expression: rewrite(item.expression) }));
  switch (sink.kind) {
    case "output":
      return { ...sink, columns: each(sink.columns) };
    case "group":
      return { ...sink, keys: each(sink.keys), aggregates: each(sink.aggregates) };
    case "sort":
      return { ...sink, keys: each(sink.keys), carried: each(sink.carried) };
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

export type Step = Filter | Limit | Offset | Explode;

export interface Filter {
  readonly kind: "filter";
  readonly expression: Expression;
}

export interface Limit {
  readonly kind: "limit";
  readonly count: number;
}

/** Leaves out the first rows. */
export interface Offset {
  readonly kind: "offset";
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
