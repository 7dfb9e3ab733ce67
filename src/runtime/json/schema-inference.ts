import { malformedSample } from "../../errors/json.js";
import { ArrayType, type DataType, StringType, StructType } from "../../types/data-type.js";
import { type FieldOrder, TypeInference } from "./infer-type.js";
import { mergeTypes, type SeenField, type SeenStruct } from "./merge-types.js";
import { type GivenOptions, type ReadOptions, withDefaults } from "./read-options.js";
import { unlessMalformed } from "./syntax.js";
import { JsonTokenizer } from "./tokenizer.js";

type Dialect = "extended" | "spark";

/** The type that `schema_of_json` describes. */
export function documentType(text: string, given: GivenOptions, dialect: Dialect): DataType {
  const options = withDefaults(given);
  const inference = new TypeInference(options, fieldOrderOf(dialect));
  const json = new JsonTokenizer(text, options);
  const type = firstValueType(inference, json);
  if (!type) throw malformedSample(text, json.position);
  const settled = inference.settled(type);
  if (settled) return settled;
  if (type.kind === "struct") return StructType([]);
  return type.kind === "array" && type.elementType.kind === "struct" ? ArrayType(StructType([])) : StringType();
}

/** Merges the types of records, as `spark.read.json` does. */
export class SchemaInference {
  readonly #options: ReadOptions = withDefaults({});
  readonly #inference: TypeInference;
  #merged: DataType = StructType([]);

  constructor(dialect: Dialect) {
    this.#inference = new TypeInference(this.#options, fieldOrderOf(dialect));
  }

  /** Takes in an object, or an array of them. Anything else is malformed: it adds nothing, and the result is false. */
  add(text: string): boolean {
    let type = firstValueType(this.#inference, new JsonTokenizer(text, this.#options));
    while (type?.kind === "array") type = type.elementType;
    if (type?.kind === "struct") this.#merged = mergeTypes(this.#merged, type);
    return type?.kind === "struct" || type?.kind === "void";
  }

  schema(): StructType {
    return (this.#inference.settled(withoutRepeats(this.#merged)) as StructType | undefined) ?? StructType([]);
  }
}

function fieldOrderOf(dialect: Dialect): FieldOrder {
  return dialect === "spark" ? "name" : "document";
}

function firstValueType(inference: TypeInference, json: JsonTokenizer): DataType | undefined {
  return unlessMalformed(() => {
    json.next();
    return inference.typeOf(json);
  }, undefined);
}

/** Spark infers two fields for a repeated key and then refuses its own schema. One field of the merged type is more use. */
function withoutRepeats(type: DataType): DataType {
  if (type.kind === "array") return ArrayType(withoutRepeats(type.elementType));
  if (type.kind !== "struct") return type;
  const byName = new Map<string, SeenField>();
  for (const field of (type as SeenStruct).fields) {
    const first = byName.get(field.name);
    byName.set(field.name, first ? { ...first, dataType: mergeTypes(first.dataType, field.dataType) } : field);
  }
  return StructType([...byName.values()].map((field) => ({ ...field, dataType: withoutRepeats(field.dataType) })));
}
