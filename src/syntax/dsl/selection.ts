import { notQuery } from "../../errors/builder.js";
import type { SimpleType } from "../../types/data-type.js";
import type { ClauseSyntax, ExpressionSyntax, QuerySyntax } from "../tree.js";
import { asc } from "./aggregates.js";
import { Column, type ColumnOrName, call, expr, lit, spread, syntaxOf } from "./column.js";
import { SortOrder } from "./sort-order.js";
import { checkedText } from "./values.js";

/** Several columns, or one array of them. */
export type ColumnList = readonly ColumnOrName[] | readonly [readonly ColumnOrName[]];
export type Spread<List> = List extends readonly [infer Inner extends readonly unknown[]] ? Inner : List;
/** What `compile` takes in place of SQL text. */
export type BuilderQuery = Selection | Column | readonly ColumnOrName[];

/** A query under construction, with the methods of PySpark's `DataFrame`. `Steps` exists only to infer the type of a row. */
export class Selection<Steps extends readonly unknown[] = readonly unknown[]> {
  readonly clauses: readonly ClauseSyntax[];
  declare readonly inferred?: Steps;

  constructor(clauses: readonly ClauseSyntax[]) {
    this.clauses = clauses;
  }

  select<const List extends ColumnList>(...columns: List): Selection<[...Steps, { select: Spread<List> }]> {
    return this.#then({ kind: "select", items: spread<ColumnOrName>(columns).map(syntaxOf) });
  }

  /** `select`, with each item in SQL. */
  selectExpr(...items: string[]): Selection<[...Steps, { select: Column[] }]> {
    return this.select(items.map(expr));
  }

  /** Adds a column, or replaces the one of that name. */
  withColumn<const Name extends string, Type>(
    name: Name,
    column: Column<Type>,
  ): Selection<[...Steps, { withColumn: Column<Type, [Name]> }]> {
    return this.#then({ kind: "withColumn", name: checkedText("a column's name", name), value: syntaxOf(column) });
  }

  /** A string is a condition in SQL. It may name a column that an earlier step left out. */
  where(condition: Column | string): Selection<Steps> {
    return this.#then({ kind: "where", condition: syntaxOf(typeof condition === "string" ? expr(condition) : condition) });
  }

  /** The same as `where`. */
  filter(condition: Column | string): Selection<Steps> {
    return this.where(condition);
  }

  /** Removes columns by name, and ignores a name that no column has. */
  drop<const Columns extends readonly ColumnOrName[]>(
    ...columns: Columns
  ): Selection<[...Steps, { drop: NameOf<Columns[number]> }]> {
    return this.#then({ kind: "drop", names: columns.flatMap(droppedName) });
  }

  groupBy<const Keys extends ColumnList>(...keys: Keys): GroupedData<Steps, Spread<Keys>> {
    return new GroupedData(this.clauses, spread<ColumnOrName>(keys));
  }

  /** Aggregates of all the rows, as one row. */
  agg<const List extends ColumnList>(...columns: List): Selection<[...Steps, { select: [...Spread<List>] }]> {
    return this.groupBy().agg(...columns);
  }

  distinct(): Selection<Steps> {
    return this.#then({ kind: "distinct" });
  }

  /** A stable sort. A plain column sorts upwards, and may be one that an earlier step left out. */
  orderBy(...keys: SortKey[] | [readonly SortKey[]]): Selection<Steps> {
    return this.#then({ kind: "order", keys: spread(keys).map((key) => (key instanceof SortOrder ? key : asc(key)).syntax) });
  }

  /** The same as `orderBy`. */
  sort(...keys: SortKey[] | [readonly SortKey[]]): Selection<Steps> {
    return this.orderBy(...keys);
  }

  offset(count: number): Selection<Steps> {
    return this.#then({ kind: "offset", count: lit(count).syntax });
  }

  limit(count: number): Selection<Steps> {
    return this.#then({ kind: "limit", count: lit(count).syntax });
  }

  #then<Next extends readonly unknown[]>(clause: ClauseSyntax): Selection<Next> {
    return new Selection([...this.clauses, clause]);
  }
}

export type SortKey = ColumnOrName | SortOrder;

/** Rows in groups, which wait for their aggregates. */
export class GroupedData<Steps extends readonly unknown[], Keys extends readonly unknown[]> {
  readonly #clauses: readonly ClauseSyntax[];
  readonly #keys: readonly ExpressionSyntax[];

  constructor(clauses: readonly ClauseSyntax[], keys: readonly ColumnOrName[]) {
    this.#clauses = clauses;
    this.#keys = keys.map(syntaxOf);
  }

  /** A row for each group: its keys, and then these columns. */
  agg<const List extends ColumnList>(...columns: List): Selection<[...Steps, { select: [...Keys, ...Spread<List>] }]> {
    const items = [...this.#keys, ...spread<ColumnOrName>(columns).map(syntaxOf)];
    const groupBy = this.#keys.map((_, index) => ({ kind: "position", position: index + 1 }) as const);
    return new Selection([...this.#clauses, { kind: "select", items, groupBy }]);
  }

  /** Each group's keys, and its number of rows as `count`. */
  count(): Selection<[...Steps, { select: [...Keys, Column<SimpleType<"bigint">, ["count"]>] }]> {
    return this.agg(call<SimpleType<"bigint">>("count", "*").alias("count") as Column<SimpleType<"bigint">, ["count"]>);
  }
}

export type NameOf<Item> = Item extends Column<unknown, infer Names> ? Names[0] : Item;

function droppedName(column: ColumnOrName): readonly string[] {
  if (typeof column === "string") return [column];
  const syntax = syntaxOf(column);
  return syntax.kind === "name" && syntax.parts.length === 1 ? syntax.parts : [];
}

/** Begins a query over the input. `select("*")` keeps all of it. */
export function select<const List extends ColumnList>(...columns: List): Selection<[{ select: Spread<List> }]> {
  return new Selection<[]>([]).select(...columns);
}

/** Begins a query that groups the input. */
export function groupBy<const Keys extends ColumnList>(...keys: Keys): GroupedData<[], Spread<Keys>> {
  return new Selection<[]>([]).groupBy(...keys);
}

export function querySyntax(query: BuilderQuery): QuerySyntax {
  if (query instanceof Selection) return { with: [], from: [], clauses: query.clauses };
  if (!(query instanceof Column) && !Array.isArray(query)) throw notQuery(query);
  return querySyntax(select([query].flat()));
}
