import { QueryError } from "../../errors/query-error.js";
import { generatorAliasMismatch } from "../../errors/resolution.js";
import type { Generated } from "../../ir/function.js";
import type { Step } from "../../ir/plan.js";
import type { ExpressionSyntax, SelectSyntax } from "../../syntax/tree.js";
import { type Analysis, asColumn, within } from "./analysis.js";
import { callGenerator, definitionOf } from "./calls.js";
import { grouped } from "./group-by.js";
import { Grouping } from "./grouping.js";
import { type Column, NameIndex, newColumn, type Relation } from "./relation.js";
import { resolve } from "./resolve.js";
import type { Resolved, Scope } from "./scope.js";
import { expandStar, openThrough } from "./star.js";

/** A select list, from left to right, so that an item can use the aliases before it. */
export function select(syntax: SelectSyntax, relation: Relation, analysis: Analysis): Relation {
  const { items } = syntax;
  const grouping = new Grouping(relation, analysis);
  const aliases = new NameIndex<Column>();
  const generated = new NameIndex<Column>();
  const scope: Scope = { analysis, relation, aliases, generated, aggregates: grouping, level: 0 };
  const steps: Step[] = [];
  const generatedAt = new Map<number, Column[]>();

  function generateAt(index: number, itemScope: Scope): Column[] | undefined {
    const made = generatedAt.has(index) ? undefined : generate(items[index], itemScope);
    if (made) {
      steps.push(...made.steps);
      for (const column of made.columns) generated.add(column.name, column);
      generatedAt.set(index, made.columns);
    }
    return generatedAt.get(index);
  }

  function generateAfter(index: number): void {
    analysis.count(items.length - index);
    for (let later = index + 1; later < items.length; later++) {
      try {
        generateAt(later, scope);
      } catch (error) {
        // It may need an alias that is still to come. If not, it fails again in its own turn.
        if (!(error instanceof QueryError)) throw error;
      }
    }
  }

  // A path's name is an alias. But with no schema, the `id` of `_raw:user.id, id` is surely the input's, so the list does not see it.
  const pathColumns: Column[] = [];
  const byItem = items.map((item, index) => {
    if (item.kind === "star") return expandStar(item, scope).map(columnOf);
    const itemScope = { ...scope, lookAhead: () => generateAfter(index) };
    const made = generateAt(index, itemScope);
    if (made) return made;
    const resolved = resolve(item, itemScope);
    const column = columnOf(resolved);
    const isPath = (item.kind === "cast" ? item.child : item).kind === "path" && resolved.columnName !== undefined;
    if (isPath && relation.open?.input.takesAnyName) pathColumns.push(column);
    else if (isPath || item.kind === "alias") aliases.add(column.name, column);
    return [column];
  });
  for (const column of pathColumns) aliases.add(column.name, column);
  const columns = byItem.flat();
  if (syntax.groupBy || syntax.having || grouping.hasAggregates) {
    const spans = byItem.flatMap((made, index) => made.map(() => items[index].span));
    return grouped(syntax, { columns, spans, steps, aliases }, grouping, analysis);
  }
  const isOpen = items.some((item) => item.kind === "star" && openThrough(item, relation));
  return { columns, steps: [...relation.steps, ...steps], open: isOpen ? relation.open : undefined, before: relation };
}

function columnOf({ expression, text, columnName = text, column }: Resolved): Column {
  return column ? { ...column, name: columnName } : newColumn(columnName, asColumn(expression));
}

function generate(item: ExpressionSyntax, scope: Scope): { steps: readonly Step[]; columns: Column[] } | undefined {
  const call = item.kind === "alias" ? item.child : item;
  if (call.kind !== "call") return undefined;
  const definition = definitionOf(call, scope);
  if (!("generate" in definition)) return undefined;
  const made = callGenerator(definition, call, scope);
  const names = item.kind === "alias" ? [item.name].flat() : undefined;
  return { steps: made.steps, columns: within(item.span, () => generatedColumns(call.name, made, names)) };
}

export function generatedColumns(
  generator: string,
  { columns }: Generated,
  names?: readonly string[],
  qualifier?: string[],
): Column[] {
  const own = columns.map(({ name }) => name);
  if (names && names.length !== own.length) throw generatorAliasMismatch(generator, names.length, own);
  return columns.map(({ expression }, index) => newColumn((names ?? own)[index], asColumn(expression), qualifier));
}
