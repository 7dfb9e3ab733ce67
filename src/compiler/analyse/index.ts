import type { Settings } from "../../ir/function.js";
import type { Pipeline, Plan } from "../../ir/plan.js";
import { unshared } from "../../ir/shared.js";
import { freeVariables } from "../../ir/variables.js";
import { checkTypeSize } from "../../syntax/limits.js";
import type { QuerySyntax } from "../../syntax/tree.js";
import { StructField, type StructType } from "../../types/data-type.js";
import { RAW_COLUMN, uniqueNames } from "../../types/names.js";
import { Analysis, type ExtractListener } from "./analysis.js";
import { resolveQuery } from "./clauses.js";
import { Input } from "./input.js";

export interface AnalyseOptions extends Settings, ExtractListener {
  /** Without one, each column that the query names is a `STRING`. */
  readonly schema: StructType | undefined;
  /** Whether a name that the schema lacks is a `STRING` column. */
  readonly openSchema: boolean;
}

export interface Analysed {
  readonly plan: Plan;
  readonly warnings: string[];
}

/** Resolves names, checks types and adds casts. */
export function analyse(syntax: QuerySyntax, options: AnalyseOptions): Analysed {
  const { schema, openSchema } = options;
  if (schema) checkTypeSize(schema);
  const { input, ...analysed } = analyseOver(syntax, schema?.fields ?? [], !schema || openSchema, options);
  if (schema || !input.isStarred) return analysed;

  // With no schema `*` stands for the columns that the query names, which are known only now.
  const named = input.variables
    .filter(({ name }) => name !== RAW_COLUMN)
    .map(({ name, dataType }) => StructField(name, dataType));
  const { plan, warnings } = analyseOver(syntax, named, true, options);
  if (named.length === 0) warnings.push("With no schema, * stands for the columns that the query names, and it names none");
  return { plan, warnings };
}

function analyseOver(
  syntax: QuerySyntax,
  fields: readonly StructField[],
  takesAnyName: boolean,
  settings: Settings,
): Analysed & { input: Input } {
  const analysis = new Analysis(settings);
  const input = new Input(analysis, fields, takesAnyName);
  const { columns, steps } = resolveQuery(syntax, input, analysis);
  const names = uniqueNames(columns.map(({ name }) => name));
  const output = columns.map(({ expression }, index) => ({
    name: names[index],
    expression: analysis.used.has(expression) ? expression : unshared(expression),
  }));
  const read = new Set([...steps, ...output].flatMap((part) => ("expression" in part ? freeVariables(part.expression) : [])));
  const pipeline: Pipeline = {
    input: input.variables.filter((variable) => read.has(variable)),
    steps,
    sink: { kind: "output", columns: output },
  };
  return { plan: { pipelines: [pipeline] }, warnings: [...analysis.warnings], input };
}
