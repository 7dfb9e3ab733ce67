import { limitExceeded } from "../../errors/arguments.js";
import { negativeScale } from "../../errors/json.js";
import {
  ArrayType,
  BooleanType,
  type DataType,
  DecimalType,
  DoubleType,
  LongType,
  MAX_DECIMAL_PRECISION,
  NullType,
  StringType,
  StructField,
  StructType,
  TimestampType,
} from "../../types/data-type.js";
import { type DecimalParts, decimalParts } from "../numbers/decimal.js";
import { timestampParser } from "../time/parse.js";
import { textToTimestamp } from "../time/text.js";
import { timeZoneOf } from "../time/zone.js";
import { decimalReader } from "./decimal-locale.js";
import { mergeTypes, type SeenField, type SeenStruct } from "./merge-types.js";
import { longValue } from "./number-values.js";
import type { ReadOptions } from "./read-options.js";
import { replaceLoneSurrogates } from "./surrogates.js";
import { MAX_NESTING_DEPTH, malformed } from "./syntax.js";
import type { JsonTokenizer } from "./tokenizer.js";

/** Spark sorts a struct's fields by name; the extended dialect keeps them as first seen. */
export type FieldOrder = "name" | "document";

/** Infers the types of JSON values. A type is provisional, and can be merged with others, until it is `settled`. */
export class TypeInference {
  readonly #options: ReadOptions;
  readonly #order: FieldOrder;
  readonly #readDecimal: (text: string) => DecimalParts | null;
  readonly #readTimestamp: (text: string) => bigint | null;
  #fieldsSeen = 0;

  constructor(options: ReadOptions, order: FieldOrder) {
    const { locale, timeZone, timestampFormat } = options;
    const zone = timeZoneOf(timeZone);
    this.#options = options;
    this.#order = order;
    this.#readDecimal = decimalReader(locale);
    this.#readTimestamp =
      timestampFormat === undefined ? (text) => textToTimestamp(text, zone) : timestampParser(timestampFormat, timeZone, locale);
  }

  /** Reads the current value to its end. */
  typeOf(json: JsonTokenizer): DataType {
    // The option maxNestingDepth can raise the tokenizer's limit, but not the stack's.
    if (json.depth > MAX_NESTING_DEPTH) throw limitExceeded("the nesting of the sample", `${MAX_NESTING_DEPTH} levels`);
    switch (json.token) {
      case "{":
        return this.#structOf(json);
      case "[":
        return this.#arrayOf(json);
      case "string":
        return this.#stringTypeOf(json.string());
      case "integer":
      case "float":
        return this.#options.primitivesAsString ? StringType() : this.#numberTypeOf(json);
      case "true":
      case "false":
        return this.#options.primitivesAsString ? StringType() : BooleanType();
      default:
        return NullType();
    }
  }

  /** Without nameless fields and empty structs, and with STRING where only nulls were seen. Undefined if nothing is left. */
  settled(type: DataType): DataType | undefined {
    if (type.kind === "void") return this.#options.dropFieldIfAllNull ? undefined : StringType();
    if (type.kind === "array") {
      const elementType = this.settled(type.elementType);
      return elementType && ArrayType(elementType);
    }
    if (type.kind !== "struct") return type;
    const { fields } = type as SeenStruct;
    const kept: StructField[] = [];
    for (const field of this.#order === "name" ? fields : fields.toSorted((left, right) => left.seenAt - right.seenAt)) {
      const dataType = field.name !== "" && this.settled(field.dataType);
      if (dataType) kept.push(StructField(replaceLoneSurrogates(field.name), dataType));
    }
    return kept.length > 0 ? StructType(kept) : undefined;
  }

  #structOf(json: JsonTokenizer): SeenStruct {
    const fields: SeenField[] = [];
    while (json.nextUntil("}")) {
      const name = json.name as string;
      json.next();
      fields.push({ name, seenAt: this.#fieldsSeen++, dataType: this.typeOf(json), nullable: true });
    }
    return StructType(fields.sort((left, right) => (left.name < right.name ? -1 : left.name > right.name ? 1 : 0)));
  }

  #arrayOf(json: JsonTokenizer): ArrayType {
    let elementType: DataType = NullType();
    while (json.nextUntil("]")) elementType = mergeTypes(elementType, this.typeOf(json));
    return ArrayType(elementType);
  }

  #stringTypeOf(text: string): DataType {
    if (text === "") return NullType();
    const parts = this.#options.prefersDecimal ? this.#readDecimal(text) : null;
    if (parts) {
      const { precision, scale } = sizeOf(parts);
      if (scale >= 0 && scale <= precision && precision <= MAX_DECIMAL_PRECISION) return DecimalType(precision, scale);
    }
    return this.#options.inferTimestamp && this.#readTimestamp(text) !== null ? TimestampType() : StringType();
  }

  #numberTypeOf(json: JsonTokenizer): DataType {
    const numberText = json.token === "float" ? json.withinLimit(json.numberText) : json.numberText;
    if (json.token === "float" && !this.#options.prefersDecimal) return DoubleType();
    if (longValue(numberText) !== undefined) return LongType();
    const { precision, scale } = sizeOf(decimalParts(numberText) ?? malformed());
    if (Math.max(precision, scale) > MAX_DECIMAL_PRECISION) return DoubleType();
    if (scale < 0) throw negativeScale(numberText);
    return DecimalType(Math.max(precision, scale), scale);
  }
}

function sizeOf({ digits, exponent }: DecimalParts): { precision: number; scale: number } {
  return { precision: Math.max(digits.length, 1), scale: 0 - exponent };
}
