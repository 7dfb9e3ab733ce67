/** Puts a variant together from the struct that a file stores it as. `VariantShredding.md` in apache/parquet-format has the rules. */
import { malformedVariantBytes } from "../../errors/variant.js";
import type { DataType, StructType } from "../../types/data-type.js";
import type { Value } from "../../types/value.js";
import { isVariantObject, VARIANT_NULL, type Variant, variantObject } from "../../types/variant.js";
import { decodeVariant, decodeVariantKeys } from "./decode.js";
import { refuseRepeatedKey, toVariant } from "./to-variant.js";

/** Gives undefined where nothing is stored, as for a field that an object lacks. */
type PartReader = (part: Value, dictionary: readonly string[]) => Variant | undefined;

/** `type` has the fields `metadata`, and `value` or `typed_value` or both. A null struct is a `NULL`. */
export function storedVariantReader(type: StructType): (struct: Value) => Variant | null {
  const metadataAt = type.fields.findIndex(({ name }) => name === "metadata");
  const read = partReader(type);
  // Neighbouring rows mostly have the same keys.
  let last: { metadata: Uint8Array; keys: string[] } | undefined;
  return (struct) => {
    if (struct === null) return null;
    const metadata = (struct as Value[])[metadataAt];
    if (!(metadata instanceof Uint8Array)) throw malformedVariantBytes("it has no metadata");
    const isSame = last?.metadata.length === metadata.length && last.metadata.every((byte, index) => byte === metadata[index]);
    if (!last || !isSame) last = { metadata, keys: decodeVariantKeys(metadata) };
    return read(struct, last.keys) ?? VARIANT_NULL;
  };
}

function partReader(type: DataType): PartReader {
  if (type.kind !== "struct") throw malformedVariantBytes("a part of it is not a group of value and typed_value");
  const [valueAt, typedAt] = ["value", "typed_value"].map((wanted) => type.fields.findIndex(({ name }) => name === wanted));
  const typedType = type.fields[typedAt]?.dataType;
  const readTyped = typedType && typedReader(typedType);
  const shreddedKeys = new Set(typedType?.kind === "struct" ? typedType.fields.map(({ name }) => name) : []);
  return (part, dictionary) => {
    if (part === null) return undefined;
    const [bytes = null, typed = null] = [(part as Value[])[valueAt], (part as Value[])[typedAt]];
    const rest = bytes === null ? undefined : decodeVariant(dictionary, bytes as Uint8Array);
    const shredded = typed === null ? undefined : readTyped(typed, dictionary);
    if (rest === undefined || shredded === undefined) return shredded ?? rest;
    if (!isVariantObject(rest) || !isVariantObject(shredded))
      throw malformedVariantBytes("it has both a value and a typed_value");
    const repeated = rest.keys.find((key) => shreddedKeys.has(key));
    if (repeated !== undefined) refuseRepeatedKey(repeated);
    return variantObject([...shredded.keys, ...rest.keys], [...shredded.values, ...rest.values], refuseRepeatedKey);
  };
}

function typedReader(type: DataType): PartReader {
  if (type.kind === "array") {
    const read = partReader(type.elementType);
    return (elements, dictionary) => (elements as Value[]).map((element) => read(element, dictionary) ?? VARIANT_NULL);
  }
  if (type.kind !== "struct") return (scalar) => toVariant(scalar, type);
  const fields = type.fields.map(({ name, dataType }, ordinal) => ({ name, ordinal, read: partReader(dataType) }));
  fields.sort((a, b) => (a.name < b.name ? -1 : 1));
  return (struct, dictionary) => {
    const keys: string[] = [];
    const values: Variant[] = [];
    for (const { name, ordinal, read } of fields) {
      const value = read((struct as Value[])[ordinal], dictionary);
      if (value === undefined) continue;
      keys.push(name);
      values.push(value);
    }
    return variantObject(keys, values, refuseRepeatedKey);
  };
}
