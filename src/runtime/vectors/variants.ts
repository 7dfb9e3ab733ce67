/** A vector of variants is laid out as the struct that Arrow and Parquet store them in. */
import { BinaryType, StructField, StructType } from "../../types/data-type.js";

export function storedVariantType(): StructType {
  return StructType([StructField("metadata", BinaryType(), false), StructField("value", BinaryType(), false)]);
}
