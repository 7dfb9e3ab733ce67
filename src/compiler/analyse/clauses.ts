import { limitExceeded } from "../../errors/arguments.js";
import { QueryError } from "../../errors/query-error.js";
import { filterNotBoolean, inFromClause, invalidLimit, notGenerator, tableAliasMismatch } from "../../errors/resolution.js";
import { misplacedAggregate } from "../../errors/summary.js";
import { outer } from "../../expressions/generators/explode.js";
import { constantValue } from "../../ir/interpret.js";
import type { Step } from "../../ir/plan.js";
import type { ClauseSyntax, ExpressionSyntax, LateralSyntax, QuerySyntax, TableAlias } from "../../syntax/tree.js";
import { type Analysis, within } from "./analysis.js";
import { callGenerator, definitionOf } from "./calls.js";
import { distinct } from "./group-by.js";
import type { Input } from "./input.js";
import { orderBy } from "./order-by.js";
import { type Relation, sameName } from "./relation.js";
import { resolve } from "./resolve.js";
import { generatedColumns, select } from "./select.js";

/** Of filters, limits, generators that give several rows, groupings and sorts. Each can add a level to the generated code. */
const MAX_STEPS = 200;

/** Looks a name up among the `WITH` definitions in reach. */
type Tables = (name: string) => Relation | undefined;

export function resolveQuery(query: QuerySyntax, input: Input, analysis: Analysis, outerTables?: Tables): Relation {
  const defined = new Map<string, Relation>();
  const tables: Tables = (name) => defined.get(name.toLowerCase()) ?? outerTables?.(name);
  for (const table of query.with) defined.set(table.name.toLowerCase(), resolveQuery(table.query, input, analysis, tables));
  let relation = (query.from.length === 1 && tables(query.from[0])) || input.relation(query.from);
  for (const clause of query.clauses) {
    within(clause.span, () => {
      relation = applyClause(clause, relation, analysis);
      // Passing a column on is far cheaper than resolving an expression.
      analysis.count(relation.columns.length / 10);
      if (relation.steps.length > MAX_STEPS)
        throw limitExceeded("the number of filters, limits, groupings, sorts and generators", String(MAX_STEPS));
    });
  }
  return relation;
}

function applyClause(clause: ClauseSyntax, relation: Relation, analysis: Analysis): Relation {
  switch (clause.kind) {
    case "select":
      return select(clause, relation, analysis);
    case "distinct":
      return distinct(relation, analysis);
    case "order":
      return orderBy(clause.keys, relation, analysis);
    case "where":
      return { ...relation, steps: [...relation.steps, filter(clause.condition, relation, analysis)] };
    case "limit":
    case "offset":
      return { ...relation, steps: [...relation.steps, counted(clause.kind, clause.count, analysis)] };
    case "alias":
      return aliased(clause, relation);
    case "lateral":
      return lateralView(clause, relation, analysis);
    case "withColumn":
      return withColumn(clause, relation, analysis);
    case "drop": {
      const columns = relation.columns.filter((column) => !clause.names.some((name) => sameName(name, column.name)));
      return { ...relation, columns, before: relation };
    }
  }
}

function filter(condition: ExpressionSyntax, relation: Relation, analysis: Analysis): Step {
  const { expression } = resolve(condition, { analysis, relation, isFilter: true, aggregates: "where", level: 0 });
  if (expression.dataType.kind !== "boolean") throw filterNotBoolean(expression.dataType).at({ span: condition.span });
  return { kind: "filter", expression };
}

function counted(kind: "limit" | "offset", syntax: ExpressionSyntax, analysis: Analysis): Step {
  return within(syntax.span, () => {
    const { expression } = resolve(syntax, {
      analysis,
      relation: { columns: [], steps: [] },
      isFilter: true,
      aggregates: "limit",
      level: 0,
    });
    if (expression.dataType.kind !== "int") throw invalidLimit("DATA_TYPE");
    const count = constantValue(expression) as number | null;
    if (count === null || count < 0) throw invalidLimit(count === null ? "IS_NULL" : "IS_NEGATIVE");
    return { kind, count };
  });
}

function qualifierOf({ name }: TableAlias): string[] {
  return name === undefined ? [] : [name.toLowerCase()];
}

function aliased(alias: TableAlias, { columns, steps, open }: Relation): Relation {
  const qualifier = qualifierOf(alias);
  const names = alias.columns;
  if (!names)
    return { columns: columns.map((column) => ({ ...column, qualifier })), steps, open: open && { ...open, qualifier } };
  if (names.length !== columns.length) throw tableAliasMismatch(names.length, columns.length);
  return {
    columns: columns.map(({ expression }, index) => ({ name: names[index], qualifier, expression, identity: {} })),
    steps,
  };
}

function lateralView(view: LateralSyntax, relation: Relation, analysis: Analysis): Relation {
  const { generator } = view;
  const scope = { analysis, relation, level: 0 };
  try {
    const definition = definitionOf(generator, scope);
    if (!("generate" in definition)) throw notGenerator(generator.name).at({ span: generator.span });
    const made = callGenerator(definition, generator, scope);
    return {
      columns: [...relation.columns, ...generatedColumns(generator.name, made, view.columns, qualifierOf(view))],
      steps: [...relation.steps, ...(view.outer ? outer(made) : made).steps],
      open: relation.open,
    };
  } catch (error) {
    const isOwn = error instanceof QueryError && (!error.span || error.span.start === generator.span?.start);
    throw isOwn ? inFromClause(error, view.form) : error;
  }
}

/** Replaces the columns of that name where they stand, or else adds one at the end. */
function withColumn(
  { name, value }: Extract<ClauseSyntax, { kind: "withColumn" }>,
  relation: Relation,
  analysis: Analysis,
): Relation {
  const child = value.kind === "alias" ? value.child : value;
  const { columns, steps, groups } = select({ kind: "select", items: [{ kind: "alias", child, name }] }, relation, analysis);
  if (groups) throw misplacedAggregate("elsewhere");
  const replaced = relation.columns.map((column) => (sameName(column.name, name) ? columns[0] : column));
  return { ...relation, steps, columns: replaced.includes(columns[0]) ? replaced : [...replaced, columns[0]] };
}
