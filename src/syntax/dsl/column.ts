import { notAfterWhen, notColumn } from "../../errors/builder.js";
import type { DataType, SimpleType, StringType } from "../../types/data-type.js";
import { parseColumn } from "../sql/index.js";
import type { ExpressionSyntax } from "../tree.js";
import type { TypeFrom } from "./ddl-types.js";
import type { Arithmetic, LastPart, LiteralType, Named, Part } from "./row-types.js";
import { SortOrder } from "./sort-order.js";
import { checkedText, type Literal, nameSyntax, typeOf, valueSyntax } from "./values.js";

/** An argument where a string names a column. */
export type ColumnOrName = Column | string;
/** An argument where a string is a literal. */
export type Operand = Column | Literal;
export type Condition = Column<SimpleType<"boolean">>;
type Computed<Type, Other> = Column<Arithmetic<Type | LiteralType<Other>>>;

/**
 * An expression, as PySpark's `Column`. Python's operators are methods here. In every method a string is a literal.
 * `Type` and `Names` exist only to infer the type of a result row.
 */
export class Column<Type = unknown, Names extends readonly string[] = readonly string[]> {
  readonly syntax: ExpressionSyntax;
  declare readonly inferred?: { readonly type: Type; readonly names: Names };

  constructor(syntax: ExpressionSyntax) {
    this.syntax = syntax;
  }

  /** Names the column, or each column of a generator. */
  alias<const Aliases extends readonly string[]>(...names: Aliases): Column<Type, Aliases> {
    for (const name of names.length > 0 ? names : [names[0]]) checkedText("an alias", name);
    const child = this.syntax.kind === "alias" ? this.syntax.child : this.syntax;
    return new Column({ kind: "alias", child, name: names.length === 1 ? names[0] : names });
  }

  /** The same as `alias`. */
  as<const Aliases extends readonly string[]>(...names: Aliases): Column<Type, Aliases> {
    return this.alias(...names);
  }

  getField<const Name extends string>(name: Name): Column<Part<Type, Name>> {
    return new Column({ kind: "extract", child: this.syntax, key: lit(name).syntax });
  }

  /** An array's element, counting from 0, or a map's value. */
  getItem<const Key extends Operand>(key: Key): Column<Part<Type, Key extends string ? Key : number>> {
    return new Column({ kind: "extract", child: this.syntax, key: lit(key).syntax });
  }

  cast<const To extends DataType | string>(type: To): Column<TypeFrom<To>> {
    return new Column({ kind: "cast", child: this.syntax, dataType: typeOf(type) });
  }

  try_cast<const To extends DataType | string>(type: To): Column<TypeFrom<To>> {
    return new Column({ kind: "cast", child: this.syntax, dataType: typeOf(type), mode: "try" });
  }

  /** Adds a branch to `when(…)`. */
  when<const Value extends Operand>(condition: Column, value: Value): Column<Type | LiteralType<Value>> {
    return this.#addToCase("when", condition, value);
  }

  otherwise<const Value extends Operand>(value: Value): Column<Type | LiteralType<Value>> {
    return this.#addToCase("otherwise", value);
  }

  eq(other: Operand): Condition {
    return this.#call("=", other);
  }
  ne(other: Operand): Condition {
    return this.#call("!=", other);
  }
  lt(other: Operand): Condition {
    return this.#call("<", other);
  }
  le(other: Operand): Condition {
    return this.#call("<=", other);
  }
  gt(other: Operand): Condition {
    return this.#call(">", other);
  }
  ge(other: Operand): Condition {
    return this.#call(">=", other);
  }
  eqNullSafe(other: Operand): Condition {
    return this.#call("<=>", other);
  }
  between(lower: Operand, upper: Operand): Condition {
    return this.#call("between", lower, upper);
  }
  /** Takes the values, or one array of them. */
  isin(...values: Operand[] | [readonly Operand[]]): Condition {
    return callOver("in", [this, ...spread(values).map(lit)]);
  }
  isNull(): Condition {
    return this.#call("isnull");
  }
  isNotNull(): Condition {
    return this.#call("isnotnull");
  }

  and(other: Operand): Condition {
    return this.#call("and", other);
  }
  or(other: Operand): Condition {
    return this.#call("or", other);
  }
  not(): Condition {
    return this.#call("not");
  }

  plus<Other extends Operand>(other: Other): Computed<Type, Other> {
    return this.#call("+", other);
  }
  minus<Other extends Operand>(other: Other): Computed<Type, Other> {
    return this.#call("-", other);
  }
  multiply<Other extends Operand>(other: Other): Computed<Type, Other> {
    return this.#call("*", other);
  }
  divide<Other extends Operand>(other: Other): Computed<Type, Other> {
    return this.#call("/", other);
  }
  mod<Other extends Operand>(other: Other): Computed<Type, Other> {
    return this.#call("%", other);
  }
  bitwiseAND<Other extends Operand>(other: Other): Computed<Type, Other> {
    return this.#call("&", other);
  }
  bitwiseOR<Other extends Operand>(other: Other): Computed<Type, Other> {
    return this.#call("|", other);
  }
  bitwiseXOR<Other extends Operand>(other: Other): Computed<Type, Other> {
    return this.#call("^", other);
  }

  like(pattern: Operand): Condition {
    return this.#call("like", pattern);
  }
  ilike(pattern: Operand): Condition {
    return this.#call("ilike", pattern);
  }
  rlike(regex: Operand): Condition {
    return this.#call("rlike", regex);
  }
  contains(part: Operand): Condition {
    return this.#call("contains", part);
  }
  startswith(prefix: Operand): Condition {
    return this.#call("startswith", prefix);
  }
  endswith(suffix: Operand): Condition {
    return this.#call("endswith", suffix);
  }
  substr(position: Column | number, length: Column | number): Column<StringType> {
    return this.#call("substr", position, length);
  }

  asc(): SortOrder {
    return new SortOrder(this.syntax, false, true);
  }
  asc_nulls_first(): SortOrder {
    return this.asc();
  }
  asc_nulls_last(): SortOrder {
    return new SortOrder(this.syntax, false, false);
  }
  desc(): SortOrder {
    return new SortOrder(this.syntax, true, false);
  }
  desc_nulls_first(): SortOrder {
    return new SortOrder(this.syntax, true, true);
  }
  desc_nulls_last(): SortOrder {
    return this.desc();
  }

  #call<Result>(name: string, ...operands: Operand[]): Column<Result> {
    return call(name, this, ...operands.map(lit));
  }

  #addToCase<Result>(method: string, ...operands: Operand[]): Column<Result> {
    const { syntax } = this;
    if (syntax.kind !== "call" || syntax.name !== "when" || syntax.args.length % 2 === 1) throw notAfterWhen(method);
    return new Column({ ...syntax, args: [...syntax.args, ...operands.map((operand) => lit(operand).syntax)] });
  }
}

/** A column of the input, a field as in `"user.id"`, or all of them as in `"*"` and `"user.*"`. */
export function col<const Path extends string>(path: Path): Column<Named<Path>, LastPart<Path>> {
  return new Column(nameSyntax(path));
}

/** A constant. A column is returned as it is. */
export function lit<const Value extends Operand>(value: Value): Column<LiteralType<Value>> {
  return new Column(value instanceof Column ? value.syntax : valueSyntax(value));
}

/** One item of a select list, in SQL. */
export function expr(sql: string): Column {
  // The dialect is not known yet. The analyser refuses extended syntax where it has to.
  return new Column(parseColumn(checkedText("an expression", sql), "extended"));
}

export function syntaxOf(column: ColumnOrName): ExpressionSyntax {
  if (typeof column === "string") return nameSyntax(column);
  if (!(column instanceof Column)) throw notColumn(column);
  return column.syntax;
}

/** Arguments at the end that are `undefined` are left out. */
export function call<Type>(name: string, ...args: (ColumnOrName | number | undefined)[]): Column<Type> {
  return callOver(name, args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1) as (ColumnOrName | number)[]);
}

export function callOver<Type>(name: string, args: readonly (ColumnOrName | number)[]): Column<Type> {
  return new Column({
    kind: "call",
    name,
    args: args.map((arg) => (typeof arg === "number" ? valueSyntax(arg) : syntaxOf(arg))),
  });
}

/** PySpark takes one list in place of several arguments. */
export function spread<Item>(items: readonly Item[] | readonly [readonly Item[]]): readonly Item[] {
  return items.length === 1 && Array.isArray(items[0]) ? items[0] : (items as readonly Item[]);
}
