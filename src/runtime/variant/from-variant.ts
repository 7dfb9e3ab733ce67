import { invalidVariantCast } from "../../errors/variant.js";
import type { DataType, StructType } from "../../types/data-type.js";
import type { Value } from "../../types/value.js";
import { isVariantNull, isVariantObject, type Variant } from "../../types/variant.js";
import type { TimeZone } from "../time/zone.js";
import { variantJson } from "./json-text.js";
import { variantToScalar } from "./scalar-casts.js";

/** A variant as a value of a type. Where a part does not fit and that is no error, only that part is null. */
export function castVariant(variant: Variant, to: DataType, zone: TimeZone, failOnError: boolean): Value {
  if (to.kind === "variant") return variant;
  if (isVariantNull(variant)) return null;
  const value = fitted(variant, to, zone, failOnError);
  if (value === null && failOnError) throw invalidVariantCast(variantJson(variant, zone), to);
  return value;
}

function fitted(variant: Variant, to: DataType, zone: TimeZone, failOnError: boolean): Value {
  if (to.kind === "array") {
    return Array.isArray(variant) ? variant.map((element) => castVariant(element, to.elementType, zone, failOnError)) : null;
  }
  if (to.kind !== "map" && to.kind !== "struct") return variantToScalar(variant, to, zone);
  if (!isVariantObject(variant)) return null;
  const { keys, values } = variant;
  if (to.kind === "map") return { keys, values: values.map((item) => castVariant(item, to.valueType, zone, failOnError)) };
  const fields = to.fields.map((): Value => null);
  keys.forEach((key, index) => {
    const ordinal = ordinalOfKey(to, key);
    if (ordinal >= 0) fields[ordinal] = castVariant(values[index], to.fields[ordinal].dataType, zone, failOnError);
  });
  return fields;
}

/** Letter case counts, and of fields with one name only the last is filled. */
function ordinalOfKey({ fields }: StructType, key: string): number {
  return fields.findLastIndex(({ name }) => name === key);
}
