/** `GROUP BY`, `HAVING` and `DISTINCT`. */

import { unsupportedFeature } from "../../errors/arguments.js";
import {
  distinctOnType,
  misplacedAggregate,
  noKeysForAll,
  positionOutOfRange,
  starWithPosition,
  ungroupedAfterwards,
  ungroupedColumn,
} from "../../errors/summary.js";
import { cast } from "../../expressions/casts/cast.js";
import type { Expression } from "../../ir/expression.js";
import { literal } from "../../ir/leaves.js";
import type { Step } from "../../ir/plan.js";
import { freeVariables } from "../../ir/variables.js";
import type { ExpressionSyntax, KeySyntax, SelectSyntax } from "../../syntax/tree.js";
import { BooleanType, NullType } from "../../types/data-type.js";
import { findType } from "../../types/kinds.js";
import { type Analysis, within } from "./analysis.js";
import { Grouping } from "./grouping.js";
import { type Column, type NameIndex, positionsOf, type Relation } from "./relation.js";
import { resolve } from "./resolve.js";

/** A select list as it reads over the rows, before it is known whether they are grouped. */
export interface SelectList {
  readonly columns: readonly Column[];
  /** The place in the query of each column's item. */
  readonly spans: readonly ExpressionSyntax["span"][];
  /** Of its generators. */
  readonly steps: readonly Step[];
  readonly aliases: NameIndex<Column>;
}

export function grouped(syntax: SelectSyntax, list: SelectList, grouping: Grouping, analysis: Analysis): Relation {
  const { groupBy = [] } = syntax;
  const isAll = isTheWordAll(groupBy, grouping.source);
  const keys = isAll
    ? list.columns.filter(({ expression }) => !grouping.holdsAggregate(expression))
    : groupBy.map((key) => within(key.span, () => resolveKey(key, syntax, list, grouping, analysis)));
  const generated = list.steps.flatMap((step) => (step.kind === "explode" ? [step.position, ...step.items] : []));
  for (const { expression, name } of keys) {
    if (freeVariables(expression).some((variable) => generated.includes(variable)))
      throw unsupportedFeature("grouping by a generator of the select list", "move the generator to a LATERAL VIEW");
    grouping.addKey(expression, name, "GROUP BY");
  }
  for (const variable of generated) grouping.addLater(variable);

  const rewrite = grouping.overGroups((name) =>
    isAll && keys.length === 0 ? noKeysForAll() : ungroupedColumn(name, keys.length > 0),
  );
  const columns = list.columns.map((column, index) => ({
    ...column,
    expression: within(list.spans[index], () => rewrite(column.expression)),
  }));
  for (const [index, { expression }] of list.columns.entries()) {
    if (analysis.used.has(expression)) analysis.used.add(columns[index].expression);
  }
  const steps = list.steps.map((step) => ("expression" in step ? { ...step, expression: rewrite(step.expression) } : step));
  const relation: Relation = {
    columns,
    steps: [...grouping.source.steps, grouping, ...steps],
    groups: { grouping, aliases: list.aliases },
  };
  return syntax.having ? { ...relation, steps: [...relation.steps, having(syntax.having, relation, analysis)] } : relation;
}

/** Whether the keys are the one word `ALL`, and no column has that name. */
export function isTheWordAll([key, ...others]: readonly KeySyntax[], { columns }: Relation): boolean {
  return key?.kind === "name" && key.isAll === true && others.length === 0 && positionsOf("all", columns).length === 0;
}

function resolveKey(
  key: KeySyntax,
  { items }: SelectSyntax,
  { columns, aliases }: SelectList,
  grouping: Grouping,
  analysis: Analysis,
): Pick<Column, "name" | "expression"> {
  if (key.kind === "position") {
    if (items.some(({ kind }) => kind === "star")) throw starWithPosition();
    const column = columns[key.position - 1];
    if (!column) throw positionOutOfRange("GROUP", key.position, columns.length);
    if (grouping.holdsAggregate(column.expression)) throw misplacedAggregate("position");
    return column;
  }
  const scope = { analysis, relation: grouping.source, aliases, aggregates: "group", isFilter: false, level: 0 } as const;
  const { expression, text, columnName = text } = resolve(key, scope);
  if (grouping.holdsAggregate(expression)) throw misplacedAggregate("group");
  return { name: columnName, expression };
}

/** Here a name is a key of the groups before it is a column of the select list. */
function having(condition: ExpressionSyntax, relation: Relation, analysis: Analysis): Step {
  const { grouping } = relation.groups as NonNullable<Relation["groups"]>;
  const keys = grouping.source.columns.filter(({ expression }) => grouping.isKey(expression));
  const discovered = grouping.source.open?.input.unlisted.filter(({ expression }) => grouping.isKey(expression)) ?? [];
  const expression = resolveAfterSelect(condition, relation, analysis, [...keys, ...discovered]);
  return { kind: "filter", expression: within(condition.span, () => cast(expression, BooleanType(), analysis.settings)) };
}

/**
 * An expression of `HAVING` or `ORDER BY`. It sees `preferred`, then the select list, and then what the select list saw. After a
 * grouping it may also hold new aggregates.
 */
export function resolveAfterSelect(
  syntax: ExpressionSyntax,
  selected: Relation,
  analysis: Analysis,
  preferred: readonly Column[] = [],
): Expression {
  const { groups } = selected;
  if (!groups) return resolve(syntax, { analysis, relation: selected, isFilter: true, level: 0 }).expression;
  const { grouping, aliases } = groups;
  const relation = { columns: preferred, steps: [], before: { ...selected, before: { ...grouping.source, before: undefined } } };
  const { expression } = resolve(syntax, { analysis, relation, aliases, aggregates: grouping, isFilter: true, level: 0 });
  return within(syntax.span, () => grouping.overGroups(ungroupedAfterwards)(expression));
}

export function distinct(relation: Relation, analysis: Analysis): Relation {
  const grouping = new Grouping(relation, analysis);
  const columns = relation.columns.map((column) => {
    const incomparable = findType(column.expression.dataType, ({ kind }) => ["map", "variant"].includes(kind));
    if (incomparable) throw distinctOnType(incomparable.kind, column.name);
    return { ...column, expression: grouping.addKey(column.expression, column.name, "DISTINCT") };
  });
  // With no key there would be a group even of no rows.
  if (columns.length === 0) grouping.addKey(literal(null, NullType()), "row", "DISTINCT");
  return { columns, steps: [...relation.steps, grouping] };
}
