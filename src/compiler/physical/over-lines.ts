import { recordOf } from "../../expressions/json/record.js";
import type { Expression, Variable } from "../../ir/expression.js";
import { structField } from "../../ir/field.js";
import type { Settings } from "../../ir/function.js";
import { reference, variableOf } from "../../ir/leaves.js";
import { inputOf, type Plan } from "../../ir/plan.js";
import { shared } from "../../ir/shared.js";
import { mapChildren, mapPipeline, rewriter } from "../../ir/transform.js";
import type { GivenOptions } from "../../runtime/json/read-options.js";
import { StringType, StructField, StructType } from "../../types/data-type.js";
import { RAW_COLUMN } from "../../types/names.js";

/** The input columns that NDJSON holds as top-level fields. */
function fieldsOf(plan: Plan): Variable[] {
  return inputOf(plan).filter(({ name, dataType }) => name.toLowerCase() !== RAW_COLUMN || dataType.kind !== "string");
}

export function recordTypeOf(plan: Plan): StructType {
  return StructType(fieldsOf(plan).map(({ name, dataType }) => StructField(name, dataType)));
}

export interface Placed {
  readonly plan: Plan;
  /** For NDJSON, the node that reads the line's top-level fields, if the query names any. */
  readonly record?: Expression;
}

/** In NDJSON the one input is the line, and a column is a field of it, so that it rides the same scan as any path. */
export function overLines(plan: Plan, settings: Settings, given?: GivenOptions): Placed {
  const [first, ...rest] = plan.pipelines;
  const fields = fieldsOf(plan);
  const line: Variable = { name: RAW_COLUMN, dataType: StringType(), id: -1 };
  const text: Expression = { ...reference(line), nullable: false };
  const columns = new Map<Variable | undefined, Expression>(first.input.map((variable) => [variable, text]));
  const record = fields.length > 0 ? recordOf(text, recordTypeOf(plan), settings, given) : undefined;
  if (record) {
    const once = shared(record);
    for (const [ordinal, variable] of fields.entries()) columns.set(variable, structField(once, ordinal));
  }
  const substitute = rewriter((expression, again) => columns.get(variableOf(expression)) ?? mapChildren(expression, again));
  return { plan: { pipelines: [{ ...mapPipeline(first, substitute), input: [line] }, ...rest] }, record };
}
