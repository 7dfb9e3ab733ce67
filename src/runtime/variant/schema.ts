import {
  ArrayType,
  BooleanType,
  type DataType,
  DecimalType,
  DoubleType,
  LongType,
  NullType,
  StringType,
  StructField,
  StructType,
  VariantType,
} from "../../types/data-type.js";
import { innerTypes } from "../../types/kinds.js";
import { quoteName } from "../../types/spelling.js";
import type { Variant } from "../../types/variant.js";
import { mergeTypes } from "../json/merge-types.js";
import type { Fold } from "../summary/summary.js";

export function schemaOfVariant(variant: Variant): string {
  return variantSchemaText(typeOfVariant(variant));
}

/** The type that holds the values of `type` and this variant too. Where no other does, it is `VARIANT`. */
function widenedByVariant(type: DataType, variant: Variant): DataType {
  return mergeTypes(type, typeOfVariant(variant), VariantType);
}

function typeOfVariant(variant: Variant): DataType {
  if (typeof variant === "string") return StringType();
  if (typeof variant === "boolean") return BooleanType();
  if (typeof variant === "bigint") return LongType();
  if (typeof variant === "number") return DoubleType();
  if (Array.isArray(variant)) return ArrayType(variant.reduce<DataType>(widenedByVariant, NullType()));
  switch (variant.kind) {
    case "null":
      return NullType();
    case "object":
      return StructType(variant.keys.map((key, index) => StructField(key, typeOfVariant(variant.values[index]))));
    case "decimal":
      return DecimalType(Math.max(String(variant.unscaled).replace("-", "").length, variant.scale), variant.scale);
    default:
      // The others are tagged with their type's name. A UUID has no type outside a variant, and needs none to be merged and printed.
      return { kind: variant.kind } as DataType;
  }
}

function variantSchemaText(type: DataType): string {
  if (type.kind === "array") return `ARRAY<${variantSchemaText(type.elementType)}>`;
  if (type.kind === "decimal") return `DECIMAL(${type.precision},${type.scale})`;
  if (type.kind !== "struct") return type.kind.toUpperCase();
  return `OBJECT<${type.fields.map(({ name, dataType }) => `${quoteName(name)}: ${variantSchemaText(dataType)}`).join(", ")}>`;
}

/** `schema_of_variant_agg`. A type is replaced only when it widens, which is rare, so it is measured only then. */
export function mergedVariantSchema(): Fold<DataType, Variant> {
  return {
    start: NullType,
    add(type, variant, memory) {
      const wider = widenedByVariant(type, variant);
      if (wider !== type) memory.countObjects(BYTES_A_TYPE * (countOfTypes(wider) - countOfTypes(type)));
      return wider;
    },
    result: variantSchemaText,
  };
}

const BYTES_A_TYPE = 160;

function countOfTypes(type: DataType): number {
  return innerTypes(type).reduce((count, inner) => count + countOfTypes(inner), 1);
}
