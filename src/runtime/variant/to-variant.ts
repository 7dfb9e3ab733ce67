import { repeatedVariantKey } from "../../errors/variant.js";
import type { DataType } from "../../types/data-type.js";
import type { MapValue, Value } from "../../types/value.js";
import { VARIANT_NULL, type Variant, variantDecimal, variantObject } from "../../types/variant.js";

export function refuseRepeatedKey(key: string): never {
  throw repeatedVariantKey(key);
}

/** A value as a variant. Its type is one that `fitsVariant` allows. */
export function toVariant(value: Value, type: DataType): Variant {
  if (value === null) return VARIANT_NULL;
  switch (type.kind) {
    case "tinyint":
    case "smallint":
    case "int":
      return BigInt(value as number);
    case "decimal":
      return variantDecimal(value as bigint, type.scale);
    case "float":
    case "date":
    case "timestamp":
    case "timestamp_ntz":
    case "binary":
      return { kind: type.kind, value } as Variant;
    case "array":
      return (value as Value[]).map((element) => toVariant(element, type.elementType));
    case "map": {
      const { keys, values } = value as MapValue;
      const items = values.map((item) => toVariant(item, type.valueType));
      return variantObject(keys as string[], items, refuseRepeatedKey);
    }
    case "struct": {
      const names = type.fields.map(({ name }) => name);
      const items = type.fields.map(({ dataType }, ordinal) => toVariant((value as Value[])[ordinal], dataType));
      return variantObject(names, items, refuseRepeatedKey);
    }
    default:
      // A string, a boolean, a BIGINT and a DOUBLE are held the same inside a variant.
      return value as Variant;
  }
}
