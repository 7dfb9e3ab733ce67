/** Cuts a query's steps into pipelines, at each grouping and each sort. */

import { asKey } from "../../expressions/aggregates/keys.js";
import { FILE_NAME, ROW } from "../../ir/ambient.js";
import type { Expression, Variable } from "../../ir/expression.js";
import { reference, variableOf } from "../../ir/leaves.js";
import { type Carried, keptBy, type OutputSink, type Pipeline, type Sink, type SortSink, type Step } from "../../ir/plan.js";
import { isShared, unshared } from "../../ir/shared.js";
import { mapChildren, mapPipeline, rewriter, rootsOf } from "../../ir/transform.js";
import { freeVariables, isFoldable } from "../../ir/variables.js";
import type { StructType } from "../../types/data-type.js";
import { findType, isAtomic } from "../../types/kinds.js";
import type { Analysis } from "./analysis.js";
import type { Sorting } from "./order-by.js";
import type { Stage } from "./relation.js";
import { Sameness } from "./sameness.js";

export interface Cutting {
  readonly analysis: Analysis;
  /** The input's columns, of which the first pipeline keeps those that it reads. */
  readonly input: readonly Variable[];
  /** Set if an error must arise in the row that causes it, even where a `LIMIT` would cut that row off. */
  readonly blamesRows: boolean;
}

/** Works from the end, since a sink keeps only what the pipeline after it reads. */
export function cutIntoPipelines(stages: readonly Stage[], output: OutputSink, cutting: Cutting): Pipeline[] {
  const pipelines: Pipeline[] = [];
  let steps: Step[] = [];
  let sink: Sink = output;
  for (const stage of stages.toReversed()) {
    if (stage.kind !== "group" && stage.kind !== "sort") {
      steps.unshift(stage);
      continue;
    }
    const after: Pipeline = { input: [], steps, sink };
    const cut = stage.kind === "group" ? { sink: stage.toSink(variablesRead(after)), after } : cutAtSort(stage, after, cutting);
    pipelines.unshift({ ...cut.after, input: keptBy(cut.sink).map(({ variable }) => variable) });
    steps = [];
    sink = cut.sink;
  }
  const read = variablesRead({ input: [], steps, sink });
  return [{ input: cutting.input.filter((variable) => read.has(variable)), steps, sink }, ...pipelines];
}

function variablesRead(pipeline: Pipeline): Set<Variable> {
  return new Set(rootsOf(pipeline).flatMap(freeVariables));
}

/**
 * A sort carries what is read after it. As in Spark, its columns are computed before it. Under a limit, though, a text or a
 * nested value is built afterwards from what it reads, and so only for the rows that are left.
 */
function cutAtSort(sorting: Sorting, after: Pipeline, { analysis, blamesRows }: Cutting): { sink: SortSink; after: Pipeline } {
  const limit = rowsWanted(after.steps);
  const earlier = variablesRead(after);
  for (const variable of earlier) if (variable.ambient !== undefined && variable !== FILE_NAME) earlier.delete(variable);
  for (const step of after.steps)
    if (step.kind === "explode") for (const own of [step.position, ...step.items]) earlier.delete(own);

  const names = new Map(sorting.columns.map(({ expression, name }) => [expression, name]));
  const isComputedBefore = (column: Expression): boolean => {
    const variables = freeVariables(column);
    if (variables.includes(ROW)) return true;
    const isBuilt = !isAtomic(column.dataType) || ["string", "binary", "variant"].includes(column.dataType.kind);
    return variables.length > 0 && (!isBuilt || blamesRows || limit === Number.POSITIVE_INFINITY);
  };
  const sameness = new Sameness();
  const variables = new Map<number, Variable>();
  const keep = (expression: Expression): Variable => {
    const name = names.get(expression) ?? labelOf(expression);
    return analysis.newVariable(name, expression.dataType);
  };
  const keys = sorting.keys.map(({ expression, ...direction }) => {
    const key = { ...direction, variable: keep(expression), expression: asKey(expression, "ORDER BY") };
    variables.set(sameness.idOf(key.expression), key.variable);
    return key;
  });

  const carried: Carried[] = [];
  const rewrite = rewriter((expression, again) => {
    const id = sameness.idOf(expression);
    const isRead = isPlainRead(expression, earlier);
    if (!variables.has(id) && (isRead || (names.has(expression) && isComputedBefore(expression)))) {
      variables.set(id, keep(expression));
      carried.push({ variable: variables.get(id) as Variable, expression, canFail: !isRead });
    }
    const variable = variables.get(id);
    return variable ? reference(variable) : mapChildren(expression, again);
  });
  const rewritten = mapPipeline(after, rewrite);
  return { sink: { kind: "sort", keys, carried, limit }, after: rewritten };
}

/** Such as `user.name`. */
function labelOf(given: Expression): string {
  const { operator, children } = unshared(given);
  if (operator.variable) return operator.variable.name;
  if (operator.ordinal === undefined) return operator.name === "cast" ? labelOf(children[0]) : operator.name;
  const struct = findType(children[0].dataType, ({ kind }) => kind === "struct") as StructType;
  return `${labelOf(children[0])}.${struct.fields[operator.ordinal].name}`;
}

/** Whether it only takes a part of one of these variables, which cannot fail. */
function isPlainRead(expression: Expression, variables: ReadonlySet<Variable>): boolean {
  const { operator, children } = expression;
  const variable = variableOf(expression);
  if (variable) return variables.has(variable);
  const readsText = operator.jsonRead?.kind === "path" || operator.jsonRead?.kind === "tuple";
  const takesPart = isShared(expression) || operator.ordinal !== undefined || (readsText && children.slice(1).every(isFoldable));
  return takesPart && isPlainRead(children[0], variables);
}

/** How many of its first rows can matter to a pipeline. */
function rowsWanted(steps: readonly Step[]): number {
  let skipped = 0;
  for (const step of steps) {
    if (step.kind === "limit") return skipped + step.count;
    if (step.kind !== "offset") break;
    skipped += step.count;
  }
  return Number.POSITIVE_INFINITY;
}
