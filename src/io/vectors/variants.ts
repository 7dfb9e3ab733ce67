import { storedVariantReader } from "../../runtime/variant/stored.js";
import { vectorOf } from "../../runtime/vectors/from-values.js";
import { valuesOf } from "../../runtime/vectors/to-values.js";
import { makeVector, type Vector } from "../../runtime/vectors/vector.js";
import { type StructType, VariantType } from "../../types/data-type.js";

/** The variants that a file stores as these structs. Those that are shredded are put together again. */
export function variantsIn(stored: StructType, structs: Vector): Vector {
  const parts = ["metadata", "value"].map((wanted) => {
    const position = stored.fields.findIndex(({ name, dataType }) => name === wanted && dataType.kind === "binary");
    return structs.children[position];
  });
  const isPlain = stored.fields.length === 2 && parts.every((part) => part?.nullCount === structs.nullCount);
  if (isPlain) return makeVector(structs, { children: parts });
  return vectorOf(VariantType(), valuesOf(stored, structs).map(storedVariantReader(stored)));
}
