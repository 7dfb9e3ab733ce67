import { recordOf } from "../../expressions/json/record.js";
import type { Expression, Variable } from "../../ir/expression.js";
import { structField } from "../../ir/field.js";
import { reference, variableOf } from "../../ir/leaves.js";
import type { Plan } from "../../ir/plan.js";
import { shared } from "../../ir/shared.js";
import { mapChildren, mapPlan, rewriter } from "../../ir/transform.js";
import type { Shape } from "../../runtime/values/shapes.js";
import { StringType, StructField, StructType } from "../../types/data-type.js";
import { RAW_COLUMN } from "../../types/names.js";
import { optimise, type Rewritten, RULES } from "../optimise/index.js";
import type { Backend, Options } from "../options.js";

/** A plan, and for NDJSON the node that reads the line's top-level fields, if the query names any. */
export interface Lowerable {
  readonly plan: Plan;
  readonly record?: Expression;
}

export interface Planned extends Lowerable {
  /** The plan after each rule that fired. */
  readonly history: readonly Rewritten[];
}

/** Makes the final plan for a backend and a shape of input, when first asked. */
export class Planner {
  readonly analysed: Plan;
  /** The input columns that NDJSON holds as top-level fields. */
  readonly recordType: StructType;
  readonly #fields: readonly Variable[];
  readonly #options: Options;
  readonly #made = new Map<string, Planned>();

  constructor(analysed: Plan, options: Options) {
    this.analysed = analysed;
    this.#fields = analysed.input.filter(({ name, dataType }) => name.toLowerCase() !== RAW_COLUMN || dataType.kind !== "string");
    this.recordType = StructType(this.#fields.map(({ name, dataType }) => StructField(name, dataType)));
    this.#options = options;
  }

  planFor(backend: Backend, from: Shape): Planned {
    const key = `${backend} ${from === "ndjson"}`;
    let planned = this.#made.get(key);
    if (!planned) {
      const { plan, record }: Lowerable = from === "ndjson" ? this.#overLines() : { plan: this.analysed };
      const history = optimise(plan, this.#options.optimize ? RULES[backend] : []);
      planned = { plan: history.at(-1)?.plan ?? plan, record, history };
      this.#made.set(key, planned);
    }
    return planned;
  }

  /** In NDJSON the one input is the line, and a column is a field of it, so that it rides the same scan as any path. */
  #overLines(): Lowerable {
    const line: Variable = { name: RAW_COLUMN, dataType: StringType(), id: -1 };
    const text: Expression = { ...reference(line), nullable: false };
    const columns = new Map<Variable | undefined, Expression>(this.analysed.input.map((variable) => [variable, text]));
    const record = this.#fields.length > 0 ? recordOf(text, this.recordType, this.#options) : undefined;
    if (record) {
      const once = shared(record);
      for (const [ordinal, variable] of this.#fields.entries()) columns.set(variable, structField(once, ordinal));
    }
    const substitute = rewriter((expression, again) => columns.get(variableOf(expression)) ?? mapChildren(expression, again));
    return { plan: { ...mapPlan(this.analysed, substitute), input: [line] }, record };
  }
}
