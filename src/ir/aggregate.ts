import type { Direction, Fold } from "../runtime/summary/summary.js";
import type { DataType } from "../types/data-type.js";
import type { Expression } from "./expression.js";
import type { Call, Signature } from "./function.js";
import type { Instance } from "./instance.js";

/** A function of all the rows in a group. Its examples have a `FROM`, and give one row. */
export interface AggregateFunction extends Signature {
  /** The clauses that it takes beside `DISTINCT` and `FILTER`. `NULLS` is `IGNORE NULLS` or `RESPECT NULLS`. */
  readonly takes?: readonly ("NULLS" | "WITHIN GROUP")[];
  aggregate(args: readonly Expression[], call: AggregateCall): Aggregation;
}

export interface AggregateCall extends Call {
  readonly isDistinct: boolean;
  readonly nulls: "ignore" | "respect" | undefined;
  /** The keys of `WITHIN GROUP`. */
  readonly order: readonly OrderedBy[];
  /** The arguments as a column's name prints them. */
  readonly texts: readonly string[];
  /** A call of another function. */
  scalar(name: string, ...args: Expression[]): Expression;
  areEqual(a: Expression, b: Expression): boolean;
}

export interface OrderedBy extends Direction {
  readonly expression: Expression;
  readonly text: string;
}

/** One call of an aggregate: what each row gives, and what becomes of that. */
export interface Aggregation {
  /** A row for which this is null is passed over. Several values, or one that may be null, go in a struct. */
  readonly input: Expression;
  readonly fold: Instance<Fold>;
  /** Of the fold's result. */
  readonly dataType: DataType;
  /** Set if it takes each value once, even without `DISTINCT`. */
  readonly isDistinct?: true;
  /** Makes the call's result from the fold's. */
  finish?(folded: Expression): Expression;
  /** How Spark prints the call, where the arguments alone don't say. */
  readonly text?: string;
}
