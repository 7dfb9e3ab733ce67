import type { DataType } from "../types/data-type.js";
import type { Dialect } from "../types/dialect.js";
import type { AggregateFunction } from "./aggregate.js";
import type { Expression, Variable } from "./expression.js";
import type { Literal } from "./leaves.js";
import type { OutputColumn, Step } from "./plan.js";

/** The options that decide what a query means. */
export interface Settings {
  readonly dialect: Dialect;
  readonly ansi: boolean;
  readonly timeZone: string;
  readonly seedOffset?: number;
}

/** What a function may know and do while one call of it is resolved. */
export interface Call extends Settings {
  /** The name as called, in lower case. */
  readonly name: string;
  /** The name that `struct(…)` gives an argument: its alias, or the column or field that it names. */
  argumentName(index: number): string | undefined;
  /** An argument as Spark prints it. */
  argumentText(index: number): string;
  /** The name of the function that an argument is a direct call of, as `map` for `map('a', 'b')`. */
  argumentFunction(index: number): string | undefined;
  /**
   * Resolves the lambda at `index`, whose place in `args` holds a null literal. Its parameters take the first of `types`;
   * it is an error if it has too many, or under `fewest`, which is 1 unless given.
   */
  lambda(index: number, types: readonly DataType[], fewest?: number): Lambda;
  /** Resolves a call of another function or operator, for one that is defined in its terms. */
  invoke(name: string, args: readonly Expression[], changes?: Partial<Call>): Expression;
  newVariable(name: string, dataType: DataType): Variable;
  /** Tells the user of something that is legal but surely not meant. */
  warn(message: string): void;
}

export interface Lambda {
  readonly parameters: readonly Variable[];
  readonly body: Expression;
}

/** A select-list expression, and its column as the NDJSON output writes it. The reference shows it and the tests run it. */
export type Example = readonly [sql: string, json: string];

/** Prints a call, given its arguments as printed, the name by which it was called and, for a scalar, the arguments' types. */
export type ColumnNamer = (args: readonly string[], name: string, types?: readonly DataType[]) => string;

/** What the build needs to write a function's builder. The types are TypeScript's, as text. */
export interface BuilderSignature {
  readonly parameters: readonly BuilderParameter[];
  readonly returns: string;
}

export interface BuilderParameter {
  readonly name: string;
  readonly count: "one" | "optional" | "rest";
  /** What the caller passes: a string names a column, but is text for a `"literal"`. A `"name"` takes no number. */
  readonly takes: "column" | "name" | "literal" | "lambda";
  /** The column types of a lambda's parameters. */
  readonly passes?: readonly string[];
}

export interface Signature {
  /** An operator goes by its symbol or its keyword in lower case, such as `<=>` or `and`. */
  readonly name: string;
  readonly aliases?: readonly string[];
  /** Such as `substring(str, pos[, len])`. */
  readonly usage: string;
  /** One or two sentences for the reference. */
  readonly summary: string;
  /** The fewest and most arguments. The analyser checks it. */
  readonly arity: readonly [min: number, max: number];
  /** Set if only the extended dialect has it. */
  readonly dialect?: "extended";
  /** Set if it is written as an operator or a keyword, where `*` cannot stand for several arguments. */
  readonly isOperator?: true;
  /** How Spark names a column that is this call, where that is not `name(a, b)`. */
  readonly columnName?: ColumnNamer;
  readonly builder?: BuilderSignature;
  /** Positions where a lambda may stand. */
  readonly lambdas?: readonly number[];
  /** Spark's names for the parameters, if a call may use them, as in `collection => tags`. */
  readonly named?: readonly string[];
  /** By position, what stands in for an argument that a call by name passes over. */
  readonly defaults?: readonly (Literal | undefined)[];
  readonly examples: readonly Example[];
}

export interface ScalarFunction extends Signature {
  /** Checks and casts the arguments, and builds the node. The analyser adds the call's place to an error. */
  resolve(args: readonly Expression[], call: Call): Expression;
}

/** A function that gives several columns, and perhaps several rows. Its examples' `json` is the array of output rows. */
export interface GeneratorFunction extends Signature {
  generate(args: readonly Expression[], call: Call): Generated;
}

export interface Generated {
  /** Empty if there is always exactly one row. */
  readonly steps: readonly Step[];
  readonly columns: readonly OutputColumn[];
}

export type FunctionDefinition = ScalarFunction | GeneratorFunction | AggregateFunction;
