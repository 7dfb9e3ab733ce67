import type { DataType } from "../../types/data-type.js";
import type { Value } from "../../types/value.js";
import type { Memory } from "./memory.js";
import type { WordStates } from "./word-states.js";

/** What a sink that needs all its rows has kept of them: groups, or rows to sort. None of it lies in the heap that scans recycle. */
export interface Summary {
  /** What it holds, as plain data. Only a summary that was begun as a part can give this. */
  part(): Part;
  /** Adds the rows behind a part, exactly as if they had come next. */
  merge(part: Part): void;
  /** Starts from all that another holds: one of the same query and backend, for narrower types. That is then of no use. */
  takeOver(earlier: this, origins: readonly ColumnOrigin[]): void;
  /** Ends the input, and returns the number of rows in the result. */
  close(): number;
  /** Some of those rows, as the columns that the next pipeline reads. For generated code, a column of bigints has `Compact`s. */
  columns(start: number, end: number): Value[][];
}

/** A summary of a stretch of the input. It can cross threads, and only a summary of the same query can read it. */
export type Part = object;

/** Where an earlier summary has one of this one's keys, aggregates or carried values. */
export interface ColumnOrigin {
  readonly name: string;
  /** Among the earlier one's columns. It is -1 for a field that no row had then. */
  readonly position: number;
  /** Set if the type has changed. For an aggregate, it converts an input. */
  readonly convert?: (value: Value) => Value;
}

export type BeginSummary = (memory: Memory, isPart: boolean) => Summary;

export interface Direction {
  readonly isDescending: boolean;
  readonly nullsFirst: boolean;
}

export interface Ordering extends Direction {
  readonly type: DataType;
}

/** What an aggregate does with one group's values, in the order in which they come. It never sees a null. */
export interface Fold<State = unknown, Input = never> {
  start(): State;
  /** Returns the new state, which may be the old one changed. Whatever it keeps must be counted in `memory`. */
  add(state: State, value: Input, memory: Memory): State;
  result(state: State): Value;
  /** Values that would bring a new group to this state. It is needed wherever the type of the input can widen. */
  retained?(state: State): Iterable<Value>;
  /**
   * Set if adding what is `retained` of one stretch after another gives the same result as adding all their values, to the last
   * bit. A thread then sends that, and otherwise every value.
   */
  readonly condenses?: true;
  /** Set if it only counts, so that any value may stand for another. */
  readonly ignoresValues?: true;
  /** The same fold over states in typed arrays, for generated code. It takes a `Compact` wherever this takes a bigint. */
  packed?(memory: Memory): Accumulator<State>;
  /** The same fold over values that generated code writes as `Words`, so that no string or array is made. */
  readonly overWords?: (memory: Memory) => WordStates<State>;
}

/** Where generated code puts the values of one aggregate. */
export interface Intake {
  add(group: number, value: Value): void;
  /** Set if values may wait to be folded. It must then come before any state is read. */
  settle?(): void;
}

/** The states of one aggregate, for every group. */
export interface Accumulator<State = unknown> extends Intake {
  grow(groups: number): void;
  /** As the plain fold holds it. */
  state(group: number): State;
  /** The results of some groups, where there is a quicker way to them than through each one's state. A bigint is a `Compact`. */
  results?(start: number, end: number): Value[] | undefined;
}

export interface AggregateSpec {
  readonly fold: Fold;
  /** Of the values that it takes. */
  readonly type: DataType;
  readonly isDistinct: boolean;
}
