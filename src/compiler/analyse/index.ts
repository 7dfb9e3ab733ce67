import type { Settings } from "../../ir/function.js";
import type { Plan } from "../../ir/plan.js";
import { unshared } from "../../ir/shared.js";
import { checkTypeSize } from "../../syntax/limits.js";
import type { QuerySyntax } from "../../syntax/tree.js";
import { StructField, type StructType } from "../../types/data-type.js";
import { RAW_COLUMN, uniqueNames } from "../../types/names.js";
import { Analysis, type ExtractListener } from "./analysis.js";
import type { Additions } from "./callers.js";
import { resolveQuery } from "./clauses.js";
import { Input } from "./input.js";
import { overPartitions, withPartitionColumns } from "./partition-columns.js";
import { cutIntoPipelines } from "./pipelines.js";

export interface AnalyseOptions extends Settings, ExtractListener, Additions {
  /** Without one, each column that the query names is a `STRING`. */
  readonly schema: StructType | undefined;
  readonly partitionSchema?: StructType;
  /** Whether a name that the schema lacks is a `STRING` column. */
  readonly openSchema: boolean;
  readonly onRowError?: unknown;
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
  options: AnalyseOptions,
): Analysed & { input: Input } {
  const analysis = new Analysis(options);
  const input = new Input(analysis, withPartitionColumns(fields, options.partitionSchema), takesAnyName);
  const { columns, steps } = resolveQuery(syntax, input, analysis);
  const names = uniqueNames(columns.map(({ name }) => name));
  // A sort knows its columns by their nodes.
  const isSorted = steps.some(({ kind }) => kind === "sort");
  const output = columns.map(({ expression }, index) => ({
    name: names[index],
    expression: isSorted || analysis.used.has(expression) ? expression : unshared(expression),
  }));
  const cutting = { analysis, input: input.variables, blamesRows: options.onRowError !== undefined };
  const pipelines = cutIntoPipelines(steps, { kind: "output", columns: output }, cutting);
  return { plan: overPartitions({ pipelines }, options.partitionSchema), warnings: [...analysis.warnings], input };
}
