import { malformedVariantBytes } from "../../errors/variant.js";
import { MAX_DECIMAL_PRECISION } from "../../types/data-type.js";
import { VARIANT_NULL, type Variant, variantDecimal, variantObject } from "../../types/variant.js";
import { binaryToString } from "../casts/to-text.js";
import { MAX_NESTING_DEPTH } from "../json/syntax.js";
import { withinPrecision } from "../numbers/decimal.js";
import { floorDivide } from "../numbers/integers.js";
import { outputIsoText } from "../values/output.js";
import { BASIC_TYPE, METADATA_VERSION, PRIMITIVE_TYPE } from "./encoding.js";
import { refuseRepeatedKey } from "./to-variant.js";

/** Little-endian bytes that may be damaged: every read is checked against their end. */
class StoredBytes {
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  slice(at: number, length: number): Uint8Array {
    if (length < 0 || at + length > this.#bytes.length) throw malformedVariantBytes("a part of it lies past its end");
    return this.#bytes.subarray(at, at + length);
  }

  unsigned(at: number, width: number): number {
    if (at + width > this.#bytes.length) throw malformedVariantBytes("a part of it lies past its end");
    let value = 0;
    for (let index = width - 1; index >= 0; index--) value = value * 256 + this.#bytes[at + index];
    return value;
  }

  signed(at: number, width: number): bigint {
    let value = 0n;
    for (let end = width; end > 0; end -= 4)
      value = (value << 32n) | BigInt(this.unsigned(at + Math.max(end - 4, 0), Math.min(end, 4)));
    return BigInt.asIntN(width * 8, value);
  }

  view(at: number, width: number): DataView {
    const { buffer, byteOffset } = this.slice(at, width);
    return new DataView(buffer, byteOffset, width);
  }
}

/** The keys that a stored value refers to by number. */
export function decodeVariantKeys(metadata: Uint8Array): string[] {
  const bytes = new StoredBytes(metadata);
  const header = bytes.unsigned(0, 1);
  if ((header & 15) !== METADATA_VERSION) throw malformedVariantBytes(`its version is ${header & 15}, not ${METADATA_VERSION}`);
  const width = (header >> 6) + 1;
  const count = bytes.unsigned(1, width);
  const textAt = 1 + (count + 2) * width;
  const keys: string[] = [];
  for (let at = 1 + width; keys.length < count; at += width) {
    const start = bytes.unsigned(at, width);
    keys.push(binaryToString(bytes.slice(textAt + start, bytes.unsigned(at + width, width) - start)));
  }
  return keys;
}

export function decodeVariant(dictionary: readonly string[], value: Uint8Array): Variant {
  const bytes = new StoredBytes(value);
  // Each value takes a byte at least. Parts that overlap could otherwise stand for any number of them.
  let valuesLeft = value.length;

  function read(at: number, depth: number): Variant {
    if (depth > MAX_NESTING_DEPTH) throw malformedVariantBytes(`it is nested over ${MAX_NESTING_DEPTH} deep`);
    const first = bytes.unsigned(at, 1);
    if (--valuesLeft < 0) throw malformedVariantBytes("its parts overlap");
    const [basic, detail] = [first & 3, first >> 2];
    if (basic === BASIC_TYPE.primitive) return decodePrimitive(bytes, at + 1, detail);
    if (basic === BASIC_TYPE.shortString) return binaryToString(bytes.slice(at + 1, detail));

    const isObject = basic === BASIC_TYPE.object;
    const countWidth = detail & (isObject ? 16 : 4) ? 4 : 1;
    const idWidth = isObject ? ((detail >> 2) & 3) + 1 : 0;
    const offsetWidth = (detail & 3) + 1;
    const count = bytes.unsigned(at + 1, countWidth);
    const idsAt = at + 1 + countWidth;
    const offsetsAt = idsAt + count * idWidth;
    const itemsAt = offsetsAt + (count + 1) * offsetWidth;
    const items: Variant[] = [];
    while (items.length < count)
      items.push(read(itemsAt + bytes.unsigned(offsetsAt + items.length * offsetWidth, offsetWidth), depth + 1));
    if (!isObject) return items;
    const keys = items.map((_, index) => {
      const id = bytes.unsigned(idsAt + index * idWidth, idWidth);
      if (id >= dictionary.length) throw malformedVariantBytes("it names a key that its metadata lacks");
      return dictionary[id];
    });
    return variantObject(keys, items, refuseRepeatedKey);
  }

  return read(0, 0);
}

/** As in a plain column, a time of day is read as text, and nanoseconds are rounded down. */
function decodePrimitive(bytes: StoredBytes, at: number, type: number): Variant {
  switch (type) {
    case PRIMITIVE_TYPE.null:
      return VARIANT_NULL;
    case PRIMITIVE_TYPE.true:
    case PRIMITIVE_TYPE.false:
      return type === PRIMITIVE_TYPE.true;
    case PRIMITIVE_TYPE.int8:
    case PRIMITIVE_TYPE.int16:
    case PRIMITIVE_TYPE.int32:
    case PRIMITIVE_TYPE.int64:
      return bytes.signed(at, 1 << (type - PRIMITIVE_TYPE.int8));
    case PRIMITIVE_TYPE.double:
      return bytes.view(at, 8).getFloat64(0, true);
    case PRIMITIVE_TYPE.float:
      return { kind: "float", value: bytes.view(at, 4).getFloat32(0, true) };
    case PRIMITIVE_TYPE.decimal4:
    case PRIMITIVE_TYPE.decimal8:
    case PRIMITIVE_TYPE.decimal16: {
      const scale = bytes.unsigned(at, 1);
      const unscaled = withinPrecision(bytes.signed(at + 1, 4 << (type - PRIMITIVE_TYPE.decimal4)), MAX_DECIMAL_PRECISION);
      if (unscaled === null || scale > MAX_DECIMAL_PRECISION) throw malformedVariantBytes("a decimal has over 38 digits");
      return variantDecimal(unscaled, scale);
    }
    case PRIMITIVE_TYPE.date:
      return { kind: "date", value: Number(bytes.signed(at, 4)) };
    case PRIMITIVE_TYPE.timestamp:
      return { kind: "timestamp", value: bytes.signed(at, 8) };
    case PRIMITIVE_TYPE.timestamp_ntz:
      return { kind: "timestamp_ntz", value: bytes.signed(at, 8) };
    case PRIMITIVE_TYPE.timestampNanos:
      return { kind: "timestamp", value: floorDivide(bytes.signed(at, 8), 1000n) };
    case PRIMITIVE_TYPE.wallTimeNanos:
      return { kind: "timestamp_ntz", value: floorDivide(bytes.signed(at, 8), 1000n) };
    case PRIMITIVE_TYPE.time:
      return outputIsoText(bytes.signed(at, 8), "").split("T")[1];
    case PRIMITIVE_TYPE.binary:
      return { kind: "binary", value: new Uint8Array(bytes.slice(at + 4, bytes.unsigned(at, 4))) };
    case PRIMITIVE_TYPE.string:
      return binaryToString(bytes.slice(at + 4, bytes.unsigned(at, 4)));
    case PRIMITIVE_TYPE.uuid: {
      const digits = Array.from(bytes.slice(at, 16), (byte) => byte.toString(16).padStart(2, "0")).join("");
      return { kind: "uuid", value: digits.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-") };
    }
    default:
      throw malformedVariantBytes(`it holds a value of the unknown type ${type}`);
  }
}
