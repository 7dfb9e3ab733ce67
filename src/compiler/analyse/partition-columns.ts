/** Partition columns hold one value for a whole file, as the key of a `key=value` folder does. */

import type { Expression, Variable } from "../../ir/expression.js";
import { reference, variableOf } from "../../ir/leaves.js";
import type { Plan } from "../../ir/plan.js";
import { ambientVariables, mapChildren, mapPipeline, rewriter } from "../../ir/transform.js";
import { StructField, type StructType } from "../../types/data-type.js";
import { sameName } from "./relation.js";

/** As in Spark, they come after the other columns, and a schema that lists one gives it its type and spelling. */
export function withPartitionColumns(fields: readonly StructField[], partitions: StructType | undefined): readonly StructField[] {
  if (!partitions) return fields;
  const last = partitions.fields.map((column) => fields.find(({ name }) => sameName(name, column.name)) ?? column);
  return [...withoutPartitionColumns(fields, partitions), ...last.map(({ name, dataType }) => StructField(name, dataType))];
}

export function withoutPartitionColumns<Column extends { readonly name: string }>(
  columns: readonly Column[],
  partitions: StructType | undefined,
): Column[] {
  return columns.filter(({ name }) => !partitions?.fields.some((column) => sameName(name, column.name)));
}

/** Makes them values of the run, which no row is asked for. */
export function overPartitions(plan: Plan, partitions: StructType | undefined): Plan {
  if (!partitions) return plan;
  const [first, ...rest] = plan.pipelines;
  const input = withoutPartitionColumns(first.input, partitions);
  const ambients = new Map<Variable | undefined, Expression>(
    first.input
      .filter((variable) => !input.includes(variable))
      .map((variable, partition) => [variable, reference({ ...variable, ambient: { partition } })]),
  );
  const substitute = rewriter((expression, again) => ambients.get(variableOf(expression)) ?? mapChildren(expression, again));
  return { pipelines: [{ ...mapPipeline(first, substitute), input }, ...rest] };
}

/** Those that the query names, in the order of `Surroundings.partition`. */
export function partitionVariables({ pipelines: [first] }: Plan): Variable[] {
  const variables: Variable[] = [];
  for (const variable of ambientVariables(first))
    if (typeof variable.ambient === "object") variables[variable.ambient.partition] = variable;
  return variables;
}
