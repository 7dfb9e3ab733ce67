import type { Expression } from "../../ir/expression.js";
import type { Step } from "../../ir/plan.js";
import type { Grouping } from "./grouping.js";
import type { Input } from "./input.js";
import type { Sorting } from "./order-by.js";

export interface Column {
  readonly name: string;
  /** The name of its table, in lower case. */
  readonly qualifier: readonly string[];
  readonly expression: Expression;
  /** Equal for a column that is selected twice, which does not make its name ambiguous. */
  readonly identity: object;
}

/** A step, or a place where one pipeline will end and another begin. */
export type Stage = Step | Grouping | Sorting;

/** The rows at some point in a query. */
export interface Relation {
  readonly columns: readonly Column[];
  readonly steps: readonly Stage[];
  /** Set while the input's unlisted columns are in reach: in the input itself, and through `*`. */
  readonly open?: { readonly input: Input; readonly qualifier: readonly string[] };
  /** The relation before a builder's `select` or `drop`, whose columns a later `where` may still name. */
  readonly before?: Relation;
  /** Set where the rows are groups, with the aliases of the select list that made them. */
  readonly groups?: { readonly grouping: Grouping; readonly aliases: NameIndex<Column> };
}

export function newColumn(name: string, expression: Expression, qualifier: readonly string[] = []): Column {
  return { name, qualifier, expression, identity: {} };
}

export function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** Whether `written` names the table, as both `t` and `db.t` name `db.t`. */
export function qualifies(written: readonly string[], qualifier: readonly string[]): boolean {
  const skipped = qualifier.length - written.length;
  return skipped >= 0 && written.every((part, index) => part.toLowerCase() === qualifier[skipped + index]);
}

/** Finds things by name in any letter case. */
export class NameIndex<Item> {
  readonly #items = new Map<string, Item[]>();

  add(name: string, item: Item): void {
    const key = name.toLowerCase();
    const items = this.#items.get(key);
    if (items) items.push(item);
    else this.#items.set(key, [item]);
  }

  get(name: string): readonly Item[] {
    return this.#items.get(name.toLowerCase()) ?? [];
  }

  get names(): string[] {
    return [...this.#items.keys()];
  }
}

const indexes = new WeakMap<object, NameIndex<number>>();

/** The positions of the columns or fields of that name. */
export function positionsOf(name: string, list: readonly { readonly name: string }[]): readonly number[] {
  let index = indexes.get(list);
  if (!index) {
    index = new NameIndex();
    for (const [position, item] of list.entries()) index.add(item.name, position);
    indexes.set(list, index);
  }
  return index.get(name);
}
