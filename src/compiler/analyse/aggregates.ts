/** Calls of aggregates. Each adds to its query's `Grouping`, and stands for that result. */

import {
  aggregateFilterNotBoolean,
  aliasInAggregate,
  countOfTableStar,
  misplacedAggregate,
  volatileInAggregate,
} from "../../errors/summary.js";
import { aggregateSyntax } from "../../errors/syntax.js";
import { asKey } from "../../expressions/aggregates/keys.js";
import { checkComparable } from "../../expressions/logic/comparison.js";
import type { AggregateCall, AggregateFunction, OrderedBy } from "../../ir/aggregate.js";
import { ROW } from "../../ir/ambient.js";
import type { Expression } from "../../ir/expression.js";
import type { FunctionDefinition } from "../../ir/function.js";
import { literal } from "../../ir/leaves.js";
import { isShared } from "../../ir/shared.js";
import { freeVariables } from "../../ir/variables.js";
import type { CallSyntax, ExpressionSyntax, SortKeySyntax } from "../../syntax/tree.js";
import { IntegerType } from "../../types/data-type.js";
import { callOf, callScalar, checkedArguments, resolveArguments } from "./calls.js";
import { callText } from "./column-names.js";
import type { Grouping } from "./grouping.js";
import { resolve } from "./resolve.js";
import type { Resolved, Scope } from "./scope.js";

/** Refuses `DISTINCT`, `FILTER` and their kin on a function that does not take them. */
export function checkModifiers({ name, modifiers = {} }: CallSyntax, definition: FunctionDefinition): void {
  const takes = "aggregate" in definition ? (definition.takes ?? []) : undefined;
  if (!takes && modifiers.isDistinct) throw aggregateSyntax(name, "DISTINCT");
  if (!takes && modifiers.filter) throw aggregateSyntax(name, "FILTER");
  if (modifiers.nulls === "ignore" && !takes?.includes("NULLS")) throw aggregateSyntax(name, "IGNORE NULLS");
  if (modifiers.order && !takes?.includes("WITHIN GROUP")) throw aggregateSyntax(name, "WITHIN GROUP");
}

export function resolveAggregate(definition: AggregateFunction, syntax: CallSyntax, outer: Scope): Resolved {
  const { aggregates: grouping = "elsewhere" } = outer;
  if (typeof grouping === "string") throw misplacedAggregate(grouping);
  const { name, modifiers = {} } = syntax;
  const { analysis, aliases, level } = outer;
  // The parameters of a lambda around it are out of reach, since it is computed before the lambda runs.
  const scope: Scope = {
    analysis,
    relation: grouping.source,
    aliases,
    refuseAlias: aliasInAggregate,
    aggregates: "nested",
    level,
  };
  const args = resolveArguments(withRowsCounted(syntax), scope);
  const order = (modifiers.order ?? []).map((key) => orderedBy(key, name, scope));
  if ([...args, ...order].some(({ expression }) => isVolatile(expression))) throw volatileInAggregate(false);
  const filter = modifiers.filter && resolveFilter(modifiers.filter, scope);

  const texts = args.map(({ text }, index) => (index === 0 && modifiers.isDistinct ? `DISTINCT ${text}` : text));
  const call = aggregateCall(syntax, args, texts, order, grouping, scope);
  const aggregation = definition.aggregate(checkedArguments(definition, name, args), call);
  const { input, fold, dataType, finish } = aggregation;
  const isDistinct = aggregation.isDistinct ?? call.isDistinct;
  const value = isDistinct ? asKey(input, name) : input;
  const expression = filter ? call.scalar("if", filter.expression, value, literal(null, value.dataType)) : value;
  analysis.admit(expression);
  const text = `${aggregation.text ?? callText(name, texts)}${filter ? ` FILTER (WHERE ${filter.text})` : ""}`;
  const folded = grouping.addAggregate({ name: definition.name, expression, fold, isDistinct }, text, dataType);
  analysis.admit(folded);
  return { expression: finish?.(folded) ?? folded, text };
}

/** `count(*)` is `count(1)`, where any other star stands for columns. */
function withRowsCounted(syntax: CallSyntax): CallSyntax {
  const [only, ...others] = syntax.args;
  if (syntax.name !== "count" || only?.kind !== "star" || others.length > 0 || syntax.modifiers?.isDistinct) return syntax;
  if (only.target.length > 0) throw countOfTableStar();
  return only.except.length > 0 ? syntax : { ...syntax, args: [{ kind: "literal", value: 1, dataType: IntegerType() }] };
}

function orderedBy({ key, ...direction }: SortKeySyntax<ExpressionSyntax>, name: string, scope: Scope): OrderedBy {
  const { expression, text } = resolve(key, scope);
  checkComparable(expression.dataType, name);
  return { expression, text, ...direction };
}

function resolveFilter(syntax: ExpressionSyntax, scope: Scope): Resolved {
  const filter = resolve(syntax, { ...scope, aggregates: "filter" });
  const { dataType } = filter.expression;
  if (dataType.kind !== "boolean") throw aggregateFilterNotBoolean(dataType).at({ span: syntax.span });
  if (isVolatile(filter.expression)) throw volatileInAggregate(true).at({ span: syntax.span });
  return filter;
}

/** A subquery's column is a shared node, and has one value for its row whatever it was made from. */
function isVolatile(expression: Expression): boolean {
  if (isShared(expression) || !freeVariables(expression).includes(ROW)) return false;
  return expression.operator.isVolatile ?? expression.children.some(isVolatile);
}

function aggregateCall(
  { name, modifiers = {} }: CallSyntax,
  args: readonly Resolved[],
  texts: string[],
  order: readonly OrderedBy[],
  grouping: Grouping,
  scope: Scope,
): AggregateCall {
  return {
    ...callOf(name, args, texts, scope),
    isDistinct: modifiers.isDistinct ?? false,
    nulls: modifiers.nulls,
    order,
    texts,
    scalar: (callee, ...operands) =>
      callScalar(
        callee,
        operands.map((expression) => ({ expression, text: "" })),
        scope,
      ).expression,
    areEqual: (a, b) => grouping.areEqual(a, b),
  };
}
