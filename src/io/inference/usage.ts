/** Finds which parts of a record a query depends on, so that only those need watching for what a sample missed. */

import { analyse } from "../../compiler/analyse/index.js";
import { resolveOptions } from "../../compiler/options.js";
import { QueryError } from "../../errors/query-error.js";
import type { CompileOptions } from "../../index.js";
import type { Expression, Variable } from "../../ir/expression.js";
import { variableOf } from "../../ir/leaves.js";
import type { Plan } from "../../ir/plan.js";
import { inputOf, outputOf } from "../../ir/plan.js";
import { rootsOf } from "../../ir/transform.js";
import { parseQuery } from "../../syntax/sql/index.js";
import { ArrayType, type DataType, StringType, StructField, StructType } from "../../types/data-type.js";
import { innerTypes } from "../../types/kinds.js";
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
  readonly arrayDepth?: number;
}

/** No query can name this field, so only `*`, `inline` and their like reach it. */
const PROBE = "\0any other field";

/** Throws the analyser's error if the query does not fit the schema. A name that the schema lacks is a `STRING`. */
export function usageOf(sql: string, options: CompileOptions, schema: StructType): Usage {
  const settings = resolveOptions({ ...options, schema, openSchema: true });
  const syntax = parseQuery(sql, settings.dialect);
  try {
    return new Reach(analyse(syntax, { ...settings, schema: withProbes(schema) as StructType }).plan, false).ofRecord(schema);
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    // If one more field is what breaks the query, it depends on having them all.
    return new Reach(analyse(syntax, settings).plan, true).ofRecord(schema);
  }
}

function withProbes(type: DataType): DataType {
  if (type.kind === "array") return ArrayType(withProbes(type.elementType));
  if (type.kind !== "struct") return type;
  const fields = type.fields.map(({ name, dataType }) => StructField(name, withProbes(dataType)));
  return StructType([...fields, StructField(PROBE, StringType())]);
}

export function takesAnythingWhole({ isWhole, fields }: Usage): boolean {
  return isWhole || fields.some(({ inner }) => inner !== undefined && takesAnythingWhole(inner));
}

/** Follows structs by the identity of their types, which pass unchanged through subqueries, indexes, lambdas and `explode`. */
class Reach {
  readonly #columns = new Set<Variable>();
  readonly #whole = new Set<DataType>();
  readonly #readFields = new Set<StructField>();
  readonly #takesAllWhole: boolean;

  constructor(plan: Plan, takesAllWhole: boolean) {
    this.#takesAllWhole = takesAllWhole;
    for (const { expression } of outputOf(plan)) for (const struct of structsIn(expression.dataType)) this.#whole.add(struct);
    const expressions = new Set(plan.pipelines.flatMap(rootsOf));
    const inputs = new Set(inputOf(plan));
    // A set's iterator also visits what is added on the way.
    for (const expression of expressions) {
      const variable = variableOf(expression);
      if (variable && inputs.has(variable)) this.#columns.add(variable);
      this.#note(expression);
      for (const child of expression.children) expressions.add(child);
    }
  }

  ofRecord(schema: StructType): Usage {
    const read = new Map([...this.#columns].map(({ name, dataType }) => [name, dataType]));
    const isWhole = read.delete(PROBE) || this.#takesAllWhole;
    read.delete(RAW_COLUMN);
    const fields = [
      ...Array.from(read, ([name, type]) => ({ name, isRead: true, inner: this.#of(type), arrayDepth: arrayDepthOf(type) })),
      ...schema.fields.filter(({ name }) => !read.has(name)).map(({ name }) => ({ name, isRead: false })),
    ];
    return { isWhole, fields };
  }

  #of(type: DataType): Usage | undefined {
    if (type.kind === "array") return this.#of(type.elementType);
    if (type.kind !== "struct") return undefined;
    const readsProbe = type.fields.some((field) => field.name === PROBE && this.#readFields.has(field));
    const isWhole = readsProbe || this.#whole.has(type) || this.#takesAllWhole;
    const fields = type.fields
      .filter(({ name }) => name !== PROBE)
      .map((field) => {
        const isRead = isWhole || this.#readFields.has(field);
        return {
          name: field.name,
          isRead,
          inner: isRead ? this.#of(field.dataType) : undefined,
          arrayDepth: arrayDepthOf(field.dataType),
        };
      });
    return { isWhole, fields };
  }

  #note(expression: Expression): void {
    const { operator, children, dataType } = expression;
    const ordinal = expression.operator.ordinal;
    if (ordinal !== undefined) {
      const [struct] = structsIn(children[0].dataType);
      this.#readFields.add(struct.fields[ordinal]);
    } else if (!operator.binds && !operator.ignoresFields) {
      const passedOn = structsIn(dataType);
      for (const child of children)
        for (const struct of structsIn(child.dataType)) if (!passedOn.has(struct)) this.#whole.add(struct);
    }
  }
}

function arrayDepthOf(type: DataType): number {
  return type.kind === "array" ? 1 + arrayDepthOf(type.elementType) : 0;
}

/** Outermost first. */
function structsIn(type: DataType): Set<StructType> {
  const types = new Set([type]);
  for (const outer of types) for (const part of innerTypes(outer)) types.add(part);
  return new Set([...types].filter((part) => part.kind === "struct"));
}
