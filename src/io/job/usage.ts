/** Finds which parts of a record a query depends on, so that only those need watching for what a sample missed. */
import { analyse } from "../../compiler/analyse/index.js";
import { resolveOptions } from "../../compiler/options.js";
import type { CompileOptions } from "../../index.js";
import { parseQuery } from "../../sql/index.js";
import type { Expression } from "../../tree/expression.js";
import { ordinalOf } from "../../tree/field.js";
import { variableOf } from "../../tree/leaves.js";
import type { Plan } from "../../tree/plan.js";
import { type DataType, StringType, StructField, StructType } from "../../types/data-type.js";
import { QueryError } from "../../types/errors/query-error.js";
import { partsOf } from "../../types/limits.js";
import { RAW_COLUMN } from "../../types/names.js";

/** A record, or a struct in it. Plain data, so that it can go to a worker thread. */
export interface Usage {
  /** Whether any other field would show in the result, as under `*` or `to_json`. */
  readonly isWhole: boolean;
  readonly fields: readonly FieldUsage[];
}

export interface FieldUsage {
  readonly name: string;
  readonly isRead: boolean;
  /** Set for a struct that is read, or for arrays of one. */
  readonly inner?: Usage;
}

/** No query can name this column, so only a `*` reaches it. */
const PROBE = StructField("\0any other field", StringType());
const BLIND_TO_FIELDS = ["isnull", "isnotnull", "size", "cardinality", "array_size"];

/** Throws the analyser's error if the query does not fit the schema. A name that the schema lacks is a `STRING`. */
export function usageOf(sql: string, options: CompileOptions, schema: StructType): Usage {
  const settings = resolveOptions({ ...options, schema, openSchema: true });
  const syntax = parseQuery(sql, settings.dialect);
  const { plan } = analyse(syntax, settings);
  const reach = new Reach(plan);
  let isWhole = true;
  try {
    const probed = analyse(syntax, { ...settings, schema: StructType([...schema.fields, PROBE]) }).plan;
    isWhole = new Reach(probed).columns.has(PROBE.name);
  } catch (error) {
    // If one more column breaks the query, it takes them all.
    if (!(error instanceof QueryError)) throw error;
  }
  const named = plan.input.filter(({ name }) => name !== RAW_COLUMN && reach.columns.has(name));
  const others = schema.fields.filter(({ name }) => !reach.columns.has(name));
  const fields = [
    ...named.map(({ name, dataType }) => ({ name, isRead: true, inner: reach.usageOf(dataType) })),
    ...others.map(({ name }) => ({ name, isRead: false })),
  ];
  return { isWhole, fields };
}

export function takesAnythingWhole({ isWhole, fields }: Usage): boolean {
  return isWhole || fields.some(({ inner }) => inner !== undefined && takesAnythingWhole(inner));
}

/** Follows structs by the identity of their types, which pass unchanged through subqueries, indexes, lambdas and `explode`. */
class Reach {
  readonly columns = new Set<string>();
  readonly #whole = new Set<DataType>();
  readonly #readFields = new Set<StructField>();

  constructor({ input, steps, output }: Plan) {
    for (const { expression } of output) for (const struct of structsIn(expression.dataType)) this.#whole.add(struct);
    const expressions = new Set([...steps, ...output].flatMap((part) => ("expression" in part ? [part.expression] : [])));
    // A set's iterator also visits what is added on the way.
    for (const expression of expressions) {
      const variable = variableOf(expression);
      if (variable && input.includes(variable)) this.columns.add(variable.name);
      this.#note(expression);
      for (const child of expression.children) expressions.add(child);
    }
  }

  usageOf(type: DataType): Usage | undefined {
    if (type.kind === "array") return this.usageOf(type.elementType);
    if (type.kind !== "struct") return undefined;
    const isWhole = this.#whole.has(type);
    const fields = type.fields.map((field) => {
      const isRead = isWhole || this.#readFields.has(field);
      return { name: field.name, isRead, inner: isRead ? this.usageOf(field.dataType) : undefined };
    });
    return { isWhole, fields };
  }

  #note(expression: Expression): void {
    const { operator, children, dataType } = expression;
    const ordinal = ordinalOf(expression);
    if (ordinal !== undefined) {
      const [struct] = structsIn(children[0].dataType);
      this.#readFields.add(struct.fields[ordinal]);
    } else if (!operator.binds && !BLIND_TO_FIELDS.includes(operator.name)) {
      const passedOn = structsIn(dataType);
      for (const child of children)
        for (const struct of structsIn(child.dataType)) if (!passedOn.has(struct)) this.#whole.add(struct);
    }
  }
}

/** Outermost first. */
function structsIn(type: DataType): Set<StructType> {
  const types = new Set([type]);
  for (const outer of types) for (const part of partsOf(outer)) types.add(part);
  return new Set([...types].filter((part) => part.kind === "struct"));
}
