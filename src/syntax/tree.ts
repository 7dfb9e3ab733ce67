/** A query before names and types are known. It is plain data, which the SQL parser and the builder API both make. */

import type { Span } from "../errors/query-error.js";
import type { DataType } from "../types/data-type.js";
import type { ColonStep } from "../types/json.js";
import type { Value } from "../types/value.js";

interface Placed {
  /** Absent in what the builder API makes. */
  readonly span?: Span;
}

/** With no joins a query is a pipeline, so a subquery's clauses simply come before those of the query around it. */
export interface QuerySyntax {
  /** Each may read those before it, and hides any earlier one of its name. */
  readonly with: readonly { readonly name: string; readonly query: QuerySyntax }[];
  /** The parts of the name after `FROM`. Unless `with` defines it, it is the input. */
  readonly from: readonly string[];
  readonly clauses: readonly ClauseSyntax[];
}

export type ClauseSyntax = Placed &
  (
    | SelectSyntax
    | { readonly kind: "distinct" }
    | { readonly kind: "order"; readonly keys: readonly SortKeySyntax[] }
    | { readonly kind: "where"; readonly condition: ExpressionSyntax }
    | { readonly kind: "limit" | "offset"; readonly count: ExpressionSyntax }
    | { readonly kind: "withColumn"; readonly name: string; readonly value: ExpressionSyntax }
    | { readonly kind: "drop"; readonly names: readonly string[] }
    | ({ readonly kind: "alias" } & TableAlias)
    | LateralSyntax
  );

/** It groups the rows if it has `groupBy`, `having` or an aggregate among its items. */
export interface SelectSyntax {
  readonly kind: "select";
  readonly items: readonly ExpressionSyntax[];
  readonly groupBy?: readonly KeySyntax[];
  readonly having?: ExpressionSyntax;
}

/** What `GROUP BY` and `ORDER BY` list. A position counts the select list's columns from 1. */
export type KeySyntax = ExpressionSyntax | (Placed & { readonly kind: "position"; readonly position: number });

export interface SortKeySyntax<Key = KeySyntax> {
  readonly key: Key;
  readonly isDescending: boolean;
  readonly nullsFirst: boolean;
}

export interface TableAlias {
  readonly name?: string;
  readonly columns?: readonly string[];
}

/** Joins each row to those that a generator makes of it. */
export interface LateralSyntax extends TableAlias {
  readonly kind: "lateral";
  /** `LATERAL VIEW`, a function as a table, or `VALUES`. They differ only in their errors. */
  readonly form: "view" | "table" | "values";
  readonly generator: CallSyntax;
  readonly outer?: boolean;
}

export type ExpressionSyntax =
  | LiteralSyntax
  | TypedLiteralSyntax
  | NameSyntax
  | ParameterSyntax
  | StarSyntax
  | CallSyntax
  | CastSyntax
  | ExtractSyntax
  | PathSyntax
  | RowSyntax
  | SimpleCaseSyntax
  | QuantifiedLikeSyntax
  | LambdaSyntax
  | AliasSyntax;

export interface LiteralSyntax extends Placed {
  readonly kind: "literal";
  readonly value: Value;
  readonly dataType: DataType;
}

/** A literal that takes the runtime, or the query's time zone, to read. */
export interface TypedLiteralSyntax extends Placed {
  readonly kind: "typedLiteral";
  readonly type: "FLOAT" | "DATE" | "TIMESTAMP" | "TIMESTAMP_LTZ" | "TIMESTAMP_NTZ";
  readonly text: string;
}

/** `a`, `t.a` or `a.b.c`: only the analyser can tell qualifiers, columns and fields apart. */
export interface NameSyntax extends Placed {
  readonly kind: "name";
  readonly parts: readonly string[];
  /** Set for the bare word `ALL` as a key, which is a name only if a column has it. */
  readonly isAll?: true;
}

/** `:name`. */
export interface ParameterSyntax extends Placed {
  readonly kind: "parameter";
  readonly name: string;
}

export interface StarSyntax extends Placed {
  readonly kind: "star";
  /** The table or struct before `.*`, if any. */
  readonly target: readonly string[];
  readonly except: readonly NameSyntax[];
}

/** A function or an operator, by its name in the registry. */
export interface CallSyntax extends Placed {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly ExpressionSyntax[];
  /** Set if any argument is written as `name => value`: the name of each, or undefined for one that goes by position. */
  readonly names?: readonly (string | undefined)[];
  /** The syntax of the extended dialect that this was written in, if any. */
  readonly extension?: string;
  /** Set for `-x`, whose column has another name than that of `negative(x)`. */
  readonly prefix?: true;
  readonly modifiers?: CallModifiers;
}

/** What an aggregate may have beside its arguments. */
export interface CallModifiers {
  readonly isDistinct?: boolean;
  /** `WITHIN GROUP (ORDER BY …)`. */
  readonly order?: readonly SortKeySyntax<ExpressionSyntax>[];
  readonly filter?: ExpressionSyntax;
  readonly nulls?: "ignore" | "respect";
}

export interface CastSyntax extends Placed {
  readonly kind: "cast";
  readonly child: ExpressionSyntax;
  readonly dataType: DataType;
  readonly mode?: "try";
}

/** `child[key]`, or `child.key` with the key as a string. */
export interface ExtractSyntax extends Placed {
  readonly kind: "extract";
  readonly child: ExpressionSyntax;
  readonly key: ExpressionSyntax;
}

/** `child:a.b[0]`. */
export interface PathSyntax extends Placed {
  readonly kind: "path";
  readonly child: ExpressionSyntax;
  readonly steps: readonly ColonStep[];
  /** The path that Spark makes of it for `variant_get`, with the backticks gone and any escapes left in. */
  readonly written: string;
}

/** `(a, b)`, which is `struct(a, b)` under another column name. */
export interface RowSyntax extends Placed {
  readonly kind: "row";
  readonly fields: readonly ExpressionSyntax[];
}

/** `CASE child WHEN …`. The arguments are a value and a result for each branch, and then any `ELSE`. */
export interface SimpleCaseSyntax extends Placed {
  readonly kind: "case";
  readonly child: ExpressionSyntax;
  readonly args: readonly ExpressionSyntax[];
}

/** `child [NOT] LIKE ANY (…)` and its kin. */
export interface QuantifiedLikeSyntax extends Placed {
  readonly kind: "quantified";
  readonly child: ExpressionSyntax;
  readonly name: "like" | "ilike";
  readonly negated: boolean;
  readonly quantifier: "any" | "all";
  readonly patterns: readonly ExpressionSyntax[];
}

export interface LambdaSyntax extends Placed {
  readonly kind: "lambda";
  readonly parameters: readonly string[];
  readonly body: ExpressionSyntax;
}

export interface AliasSyntax extends Placed {
  readonly kind: "alias";
  readonly child: ExpressionSyntax;
  /** A list, even of one, is for a generator. */
  readonly name: string | readonly string[];
}

/** Joins operands pairwise, so that a long chain of an associative operator stays shallow. */
export function balanced<Operand>(operands: readonly Operand[], join: (left: Operand, right: Operand) => Operand): Operand {
  if (operands.length === 1) return operands[0];
  const half = Math.ceil(operands.length / 2);
  return join(balanced(operands.slice(0, half), join), balanced(operands.slice(half), join));
}
