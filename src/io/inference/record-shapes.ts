import { QueryError } from "../../errors/query-error.js";
import { TypeInference } from "../../runtime/json/infer-type.js";
import { type ReadOptions, withDefaults } from "../../runtime/json/read-options.js";
import { unlessMalformed } from "../../runtime/json/syntax.js";
import { JsonTokenizer } from "../../runtime/json/tokenizer.js";
import { MAX_NESTING } from "../../syntax/limits.js";
import { StringType } from "../../types/data-type.js";
import { type Reach, reachOfField } from "./reach.js";
import { emptyObject, type InferenceRules, type ObjectShape, type ScalarShape, type Shape, UNTYPED } from "./shape.js";
import { Widening } from "./widening.js";

/** Finds the shape of one record, as far as a query reaches into it, with the exact parser. */
export class RecordShapes {
  readonly #options: ReadOptions;
  readonly #scalars: TypeInference;
  readonly #parts: Widening;

  constructor({ dialect, options }: InferenceRules) {
    this.#options = withDefaults(options);
    this.#scalars = new TypeInference(this.#options, "document");
    this.#parts = new Widening(dialect, false);
  }

  /** Undefined unless the text starts with a well-formed object. */
  of(text: string, reach: Reach): ObjectShape | undefined {
    const read = (json: JsonTokenizer): ObjectShape | undefined => (json.next() === "{" ? this.#object(json, reach) : undefined);
    try {
      return unlessMalformed(read, new JsonTokenizer(text, this.#options));
    } catch (error) {
      // Spark finds no type for a number such as 1e5 where decimals are preferred.
      if (error instanceof QueryError) return undefined;
      throw error;
    }
  }

  #value(json: JsonTokenizer, reach: Reach): Shape {
    if (json.token !== "{" && json.token !== "[") {
      const type = this.#scalars.typeOf(json);
      if (type.kind !== "void") return type as ScalarShape;
      return json.token === "string" ? { kind: "void", hasEmptyString: true } : UNTYPED;
    }
    if (json.depth > MAX_NESTING + 1) {
      json.skipChildren();
      return StringType();
    }
    if (json.token === "{") return this.#object(json, reach);
    let elements: Shape = UNTYPED;
    while (json.nextUntil("]")) elements = this.#parts.widen(elements, this.#value(json, reach), reach);
    return { kind: "array", elements };
  }

  #object(json: JsonTokenizer, reach: Reach): ObjectShape {
    const object = emptyObject();
    while (json.nextUntil("}")) {
      const key = json.name as string;
      const inner = reachOfField(reach, key);
      json.next();
      if (inner === undefined || inner === "unread") {
        json.skipChildren();
        if (inner) object.fields.set(key, UNTYPED);
      } else {
        // Spark infers two fields for a repeated key and then refuses its own schema. One field of the merged type is more use.
        object.fields.set(key, this.#parts.widen(object.fields.get(key) ?? UNTYPED, this.#value(json, inner), inner));
      }
    }
    return object;
  }
}
