import type { Expression, Variable } from "../../ir/expression.js";
import { inputOf, mapSink, type Plan } from "../../ir/plan.js";
import { isShared } from "../../ir/shared.js";
import { rootsOf } from "../../ir/transform.js";
import type { DataType, StructField, StructType } from "../../types/data-type.js";
import { innerTypes, isAtomic } from "../../types/kinds.js";
import type { Mentions } from "./mentions.js";
import type { FieldsReach, Reach } from "./reach.js";

/** These hand on a struct without looking at its fields. Any other operator may depend on them all, as `array_distinct` does. */
const HANDS_ON = new Set(["column", "[]", "get", "element_at", "try_element_at", "transform", "filter", "exists", "forall"]);

/**
 * Finds how much of a record an analysed query can see. It follows structs by the identity of their types, which pass unchanged
 * through subqueries, indexes, lambdas and `explode`.
 */
export class PlanReach {
  readonly #columns: readonly Variable[];
  readonly #mentions: Mentions;
  readonly #whole = new Set<DataType>();
  readonly #read = new Set<StructField>();

  constructor(plan: Plan, mentions: Mentions, takesColumnsWhole: boolean) {
    this.#columns = inputOf(plan);
    this.#mentions = mentions;
    if (takesColumnsWhole) for (const { dataType } of this.#columns) this.#takeWhole(dataType);
    const [first] = plan.pipelines;
    mapSink(first.sink, (expression) => {
      this.#takeWhole(expression.dataType);
      return expression;
    });
    const expressions = new Set(rootsOf(first));
    // A set's iterator also visits what is added on the way.
    for (const expression of expressions) {
      this.#note(expression);
      for (const child of expression.children) expressions.add(child);
    }
  }

  ofRecord({ fields }: StructType): FieldsReach {
    const read = new Set(this.#columns.map(({ name }) => name));
    const isExpanded = this.#mentions.hasStar && this.#showsExpansion(fields, ({ name }) => read.has(name));
    // A name that is an alias today would be a column if a record had such a key.
    const watched = isExpanded ? fields.map(({ name }) => name) : [];
    const unread = fields.filter((field) => !read.has(field.name) && this.#mayHoldExpansion(field));
    return this.#ofFields([...this.#columns, ...unread], [...watched, ...this.#mentions.leading], isExpanded);
  }

  #of(type: DataType): Reach {
    if (type.kind === "array") return this.#of(type.elementType);
    if (type.kind !== "struct" || this.#whole.has(type)) return "whole";
    const { hasInline, expanded } = this.#mentions;
    const isRead = (field: StructField): boolean => this.#read.has(field);
    const isExpanded = (hasInline || expanded.size > 0) && this.#showsExpansion(type.fields, isRead);
    const reached = type.fields.filter((field) => isRead(field) || this.#mayHoldExpansion(field));
    return this.#ofFields(reached, isExpanded ? type.fields.map(({ name }) => name) : [], isExpanded);
  }

  /** `s.*` leaves no trace in the plan while `s` has no fields. */
  #mayHoldExpansion({ name, dataType }: StructField): boolean {
    const { all, expanded } = this.#mentions;
    return expanded.size > 0 && !isAtomic(dataType) && all.has(name.toLowerCase());
  }

  /** Only `*` and its like read a field that the query does not name. If it names them all, there is no telling. */
  #showsExpansion(fields: readonly StructField[], isRead: (field: StructField) => boolean): boolean {
    const unnamed = fields.filter(({ name }) => !this.#mentions.all.has(name.toLowerCase()));
    return unnamed.length === 0 || unnamed.some(isRead);
  }

  #ofFields(
    read: readonly Pick<StructField, "name" | "dataType">[],
    unread: readonly string[],
    isExpanded: boolean,
  ): FieldsReach {
    const named = new Map<string, Reach>();
    for (const { name, dataType } of read) {
      // Keys that differ only in letter case share a reach.
      named.set(name.toLowerCase(), named.has(name.toLowerCase()) ? "whole" : this.#of(dataType));
    }
    for (const name of unread) if (!named.has(name.toLowerCase())) named.set(name.toLowerCase(), "unread");
    // The scanner folds only the case of ASCII, so for any other letter each new key must be looked at.
    const hasOtherCase = [...named.keys()].some((name) => /[^\P{Cased}\0-\x7f]/u.test(name));
    return { named, others: isExpanded ? "whole" : hasOtherCase ? "unread" : undefined };
  }

  #note(expression: Expression): void {
    const { operator, children } = expression;
    if (operator.ordinal !== undefined) {
      const type = children[0].dataType;
      this.#read.add(((type.kind === "array" ? type.elementType : type) as StructType).fields[operator.ordinal]);
    } else if (!operator.ignoresFields && !isShared(expression) && !HANDS_ON.has(operator.name)) {
      for (const child of children) this.#takeWhole(child.dataType);
    }
  }

  #takeWhole(type: DataType): void {
    if (this.#whole.has(type)) return;
    this.#whole.add(type);
    for (const inner of innerTypes(type)) this.#takeWhole(inner);
  }
}
