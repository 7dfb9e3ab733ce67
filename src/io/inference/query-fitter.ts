import { analyse } from "../../compiler/analyse/index.js";
import type { Options } from "../../compiler/options.js";
import { QueryError } from "../../errors/query-error.js";
import type { Expression } from "../../ir/expression.js";
import { isLiteral, variableOf } from "../../ir/leaves.js";
import type { Plan } from "../../ir/plan.js";
import { unshared } from "../../ir/shared.js";
import { parseQuery } from "../../syntax/sql/index.js";
import type { QuerySyntax } from "../../syntax/tree.js";
import type { StructType } from "../../types/data-type.js";
import { isIntegral } from "../../types/kinds.js";
import { RAW_COLUMN } from "../../types/names.js";
import { Mentions } from "./mentions.js";
import { PlanReach } from "./plan-reach.js";
import type { FieldsReach, Reach } from "./reach.js";
import { corruptColumnOf, Demand, SchemaBuilder, type SchemaRules } from "./schema.js";
import type { ObjectShape } from "./shape.js";

/** What a query makes of the shape of the records so far. */
export interface Fit {
  /** With only the fields in reach. If the query cannot take the types, compiling for this says why. */
  readonly schema: StructType;
  /** Unknown if the query cannot take the types. */
  readonly reach?: FieldsReach;
  readonly error?: QueryError;
}

/** Analyses one query against a shape that keeps growing. */
export class QueryFitter {
  readonly mentions: Mentions;
  readonly demand = new Demand();
  readonly #syntax: QuerySyntax;
  readonly #options: Options;
  readonly #rules: SchemaRules;
  /** Whether a record is malformed depends on all of each column that is read, and the query can tell. */
  #takesColumnsWhole: boolean;

  constructor(sql: string, options: Options, rules: SchemaRules, actsOnMalformed: boolean) {
    this.#syntax = parseQuery(sql, options.dialect);
    this.mentions = new Mentions(this.#syntax);
    this.#options = options;
    this.#rules = rules;
    this.#takesColumnsWhole = actsOnMalformed || this.mentions.all.has(corruptColumnOf(rules).toLowerCase());
  }

  /** For when the query's reach is not yet known. An object that it expands with `.*` must not become a map. */
  get widestReach(): FieldsReach {
    const { expanded, hasStar, all } = this.mentions;
    const unexpanded = (name: string): Reach => (expanded.has(name) ? { named: new Map(), others: "whole" } : "whole");
    return this.#withOwnColumns({
      named: new Map(Array.from(all, (name) => [name, unexpanded(name)])),
      others: hasStar ? "whole" : undefined,
    });
  }

  fit(shape: ObjectShape): Fit {
    const full = this.#analyse(shape, "whole");
    if (!full.plan) return full;
    if (this.mentions.showsTypes) return { schema: full.schema, reach: this.widestReach };
    const reach = this.#withOwnColumns(new PlanReach(full.plan, this.mentions, this.#takesColumnsWhole).ofRecord(full.schema));
    if (this.#takesColumnsWhole) return { schema: full.schema, reach };
    const pruned = this.#analyse(shape, reach);
    if (pruned.plan) return { schema: pruned.schema, reach };
    // The query names a field that its result does not depend on.
    this.#takesColumnsWhole = true;
    return this.fit(shape);
  }

  /** These columns are made by the reader, so keys of their names have no say in their types. */
  #withOwnColumns({ named, others }: FieldsReach): FieldsReach {
    const rest = new Map(named);
    for (const name of [RAW_COLUMN, ...(this.#options.partitionSchema?.fields.map((field) => field.name) ?? [])]) {
      if (others) rest.set(name.toLowerCase(), "unread");
      else rest.delete(name.toLowerCase());
    }
    return { named: rest, others };
  }

  /** Each time the query asks for a field that no record has had, the field is added and analysis starts again. */
  #analyse(shape: ObjectShape, reach: Reach): Fit & { plan?: Plan } {
    for (;;) {
      const builder = new SchemaBuilder(this.#rules);
      const schema = builder.schema(shape, reach, this.demand);
      let hasNewDemand = false;
      const onExtract = (base: Expression, key: Expression): void => {
        hasNewDemand = this.#noteDemand(builder, base, key) || hasNewDemand;
      };
      try {
        return { schema, plan: analyse(this.#syntax, { ...this.#options, schema, openSchema: true, onExtract }).plan };
      } catch (error) {
        if (!(error instanceof QueryError)) throw error;
        if (!hasNewDemand) return { schema, error };
      }
    }
  }

  /** Returns whether the demand is new. */
  #noteDemand({ demands }: SchemaBuilder, base: Expression, key: Expression): boolean {
    const type = base.dataType;
    const name = isLiteral(key) && typeof key.operator.value === "string" ? key.operator.value : undefined;
    const owner = type.kind === "array" && name !== undefined ? type.elementType : type;
    const demand = demands.get(owner) ?? (owner.kind === "string" ? this.#demandOnUnlisted(base) : undefined);
    if (!demand || owner.kind === "map") return false;
    if (name !== undefined) {
      const field = demand.field(name);
      const isNew = field.name === undefined;
      field.name ??= name;
      return isNew;
    }
    const isNew = !demand.isIndexed && isIntegral(key.dataType);
    demand.isIndexed ||= isNew;
    return isNew;
  }

  #demandOnUnlisted(base: Expression): Demand | undefined {
    const name = variableOf(unshared(base))?.name;
    if (name === undefined || name === RAW_COLUMN || !this.mentions.all.has(name.toLowerCase())) return undefined;
    const column = this.demand.field(name);
    column.name ??= name;
    return column.demand;
  }
}
