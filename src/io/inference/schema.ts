/** Turns shapes into the types that a query is compiled for. */
import { withDefaults } from "../../runtime/json/read-options.js";
import { replaceLoneSurrogates } from "../../runtime/json/surrogates.js";
import { checkTypeSize } from "../../syntax/limits.js";
import { ArrayType, type DataType, MapType, reviveType, StringType, StructField, StructType } from "../../types/data-type.js";
import { RAW_COLUMN } from "../../types/names.js";
import { type Reach, reachOfField, takesEveryField } from "./reach.js";
import { byName, type InferenceRules, type ObjectShape, type Shape } from "./shape.js";

/** What a query takes out of the value at one place, whether or not any record has had it. */
export class Demand {
  /** By the name in lower case. */
  readonly fields = new Map<string, { name?: string; readonly demand: Demand }>();
  isIndexed = false;
  #items: Demand | undefined;

  /** That on an array's elements or a map's values. */
  get items(): Demand {
    this.#items ??= new Demand();
    return this.#items;
  }

  /** The entry has a `name` once the query has asked for the field. */
  field(key: string): { name?: string; readonly demand: Demand } {
    const entry = this.fields.get(key.toLowerCase()) ?? { demand: new Demand() };
    this.fields.set(key.toLowerCase(), entry);
    return entry;
  }

  get names(): string[] {
    return [...this.fields.values()].flatMap(({ name }) => name ?? []);
  }
}

export interface SchemaRules extends InferenceRules {
  /** For Parquet, which has no struct without fields, but can hold `{}` as a map. */
  readonly emptyObjectsAsMaps?: boolean;
}

/** Makes one schema, in which each place has a type object of its own, so that an expression's type tells where it came from. */
export class SchemaBuilder {
  readonly demands = new Map<DataType, Demand>();
  readonly #rules: SchemaRules;

  constructor(rules: SchemaRules) {
    this.#rules = rules;
  }

  /** Structs keep only the fields in reach. A column that no record has had is listed only if the query takes a part of it. */
  schema(record: ObjectShape, reach: Reach, demand: Demand): StructType {
    const corruptName = corruptColumnOf(this.#rules);
    const fields = this.#fields(record, (key) => reachOfField(reach, key) ?? "unread", demand)
      // `_raw` is always the line's text, so a field of that name is no column.
      .filter(({ name }) => name.toLowerCase() !== RAW_COLUMN)
      .map((field) => (field.name === corruptName || isTooLarge(field) ? StructField(field.name, StringType()) : field));
    return StructType(fields);
  }

  /** Undefined where Spark leaves the field out. */
  #type(shape: Shape, reach: Reach, demand: Demand): DataType | undefined {
    const type = this.#newType(shape, reach, demand);
    if (type) this.demands.set(type, demand);
    return type;
  }

  #newType(shape: Shape, reach: Reach, demand: Demand): DataType | undefined {
    switch (shape.kind) {
      case "void":
        return this.#rules.options.dropFieldIfAllNull ? undefined : this.#guess(demand);
      case "array": {
        const elements = this.#type(shape.elements, reach, demand.items);
        return elements && ArrayType(elements);
      }
      case "map":
        return MapType(StringType(), this.#type(shape.values, "whole", demand.items) ?? StringType());
      case "struct":
        return this.#struct(shape, reach, demand);
      default:
        return reviveType(shape);
    }
  }

  #struct(object: ObjectShape, reach: Reach, demand: Demand): DataType | undefined {
    const { dialect, options, emptyObjectsAsMaps } = this.#rules;
    const fields = this.#fields(object, (key) => reachOfField(reach, key), demand);
    if (fields.length > 0 || !takesEveryField(reach)) return StructType(fields);
    if (dialect === "spark" || options.dropFieldIfAllNull) return undefined;
    return emptyObjectsAsMaps && reach === "whole" ? MapType(StringType(), StringType()) : StructType([]);
  }

  #fields(object: ObjectShape, reachOf: (key: string) => Reach | undefined, demand: Demand): StructField[] {
    const isSpark = this.#rules.dialect === "spark";
    const fields: StructField[] = [];
    for (const [key, shape] of isSpark ? [...object.fields].sort(byName) : object.fields) {
      const reach = isSpark && key === "" ? undefined : reachOf(key);
      const type = reach && this.#type(shape, reach, demand.field(key).demand);
      if (type) fields.push(StructField(replaceLoneSurrogates(key), type));
    }
    const listed = new Set(fields.map(({ name }) => name.toLowerCase()));
    const lacking = demand.names.filter((name) => !listed.has(name.toLowerCase()));
    return [...fields, ...lacking.map((name) => StructField(name, this.#guess(demand.field(name).demand)))];
  }

  /** With no type yet, a place is a `STRING`, as in Spark, unless the query takes a field or an element of it. */
  #guess(demand: Demand): DataType {
    const fields = demand.names.map((name) => StructField(name, this.#guess(demand.field(name).demand)));
    const type = fields.length > 0 ? StructType(fields) : demand.isIndexed ? ArrayType(this.#guess(demand.items)) : StringType();
    this.demands.set(type, demand);
    return type;
  }
}

/** The column that takes a malformed record's text. */
export function corruptColumnOf({ options }: InferenceRules): string {
  return withDefaults(options).columnNameOfCorruptRecord;
}

/** A field too deep or wide to have a type is read as its JSON text, rather than keep the others from being read. */
function isTooLarge(field: StructField): boolean {
  try {
    checkTypeSize(StructType([field]));
    return false;
  } catch {
    return true;
  }
}
