/** The builders of aggregates that SQL writes with a clause, and of sort orders. */

import type { SimpleType } from "../../types/data-type.js";
import type { CallModifiers, CallSyntax } from "../tree.js";
import { optional } from "./arguments.js";
import { Column, call, callOver, lit, type ColumnOrName as Name, type Operand, syntaxOf } from "./column.js";
import type { Concatenated, Sum, TypeOf } from "./row-types.js";
import { SortOrder } from "./sort-order.js";

function modified<Type>(aggregate: Column<Type>, modifiers: CallModifiers): Column<Type> {
  return new Column({ ...(aggregate.syntax as CallSyntax), modifiers });
}

const DISTINCT = { isDistinct: true };

export const count_distinct = (...values: Name[]): Column<SimpleType<"bigint">> => modified(callOver("count", values), DISTINCT);
export const sum_distinct = <const C extends Name>(value: C): Column<Sum<TypeOf<C>>> => modified(call("sum", value), DISTINCT);
export const string_agg_distinct = <const C extends Name>(value: C, delimiter?: Operand): Column<Concatenated<TypeOf<C>>> =>
  modified(call("string_agg", value, optional(delimiter)), DISTINCT);
export const listagg_distinct = <const C extends Name>(value: C, delimiter?: Operand): Column<Concatenated<TypeOf<C>>> =>
  modified(call("listagg", value, optional(delimiter)), DISTINCT);

export const percentile_cont = (value: Name, percentage: Operand): Column =>
  modified(call("percentile_cont", lit(percentage)), { order: [asc(value).syntax] });
export const percentile_disc = (value: Name, percentage: Operand): Column =>
  modified(call("percentile_disc", lit(percentage)), { order: [asc(value).syntax] });

export const asc = (key: Name): SortOrder => new SortOrder(syntaxOf(key), false, true);
export const asc_nulls_last = (key: Name): SortOrder => new SortOrder(syntaxOf(key), false, false);
export const desc = (key: Name): SortOrder => new SortOrder(syntaxOf(key), true, false);
export const desc_nulls_first = (key: Name): SortOrder => new SortOrder(syntaxOf(key), true, true);

export { asc as asc_nulls_first, count_distinct as countDistinct, desc as desc_nulls_last };
