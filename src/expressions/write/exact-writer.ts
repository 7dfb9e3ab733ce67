import { intervalText } from "../../runtime/intervals/write.js";
import { decimalText } from "../../runtime/numbers/decimal.js";
import { variantJson } from "../../runtime/variant/json-text.js";
import { base64Text, doubleJson, floatJson, quotedJson, withTextKeys } from "../../runtime/write/text.js";
import { type ByKind, forKind } from "../../types/by-kind.js";
import type { DataType, TimeKind, TypeOfKind } from "../../types/data-type.js";
import { forIntervals, type IntervalType } from "../../types/intervals.js";
import type { MapValue, Value } from "../../types/value.js";
import type { Variant } from "../../types/variant.js";
import { type JsonStyle, type Punctuation, punctuation, writtenFields } from "./style.js";

/** The interpreter's JSON writer. `generated-writer.ts` has the same shape. */
export function exactWriter(type: DataType, style: JsonStyle, depth = 0): (value: Value) => string {
  const write = forKind(WRITERS, type, style, depth);
  return (value) => (value === null ? "null" : write(value as never));
}

function timeWriter({ kind }: TypeOfKind<TimeKind>, style: JsonStyle): (time: never) => string {
  const format = style[kind].value;
  return (time) => quotedJson(format(time), style.asciiOnly);
}

const WRITERS: ByKind<(value: never) => string, [style: JsonStyle, depth: number]> = {
  void: () => String,
  boolean: () => String,
  tinyint: () => String,
  smallint: () => String,
  int: () => String,
  bigint: () => String,
  float: () => floatJson,
  double: () => doubleJson,
  decimal: (type) => (unscaled: bigint) => decimalText(unscaled, type.scale),
  string: (_, style) => (text: string) => quotedJson(text, style.asciiOnly),
  binary: () => (bytes: Uint8Array) => `"${base64Text(bytes)}"`,
  variant: (_, style) => (variant: Variant) => variantJson(variant, style.zone.value),
  date: timeWriter,
  timestamp: timeWriter,
  timestamp_ntz: timeWriter,
  ...forIntervals((type: IntervalType) => (interval: Value) => `"${intervalText(interval, type)}"`),
  array(type, style, depth) {
    const marks = punctuation("array", style, depth);
    const element = exactWriter(type.elementType, style, depth);
    return (array: Value[]) =>
      enclose(
        array.map((item) => marks.before + element(item)),
        marks,
      );
  },
  map(type, style, depth) {
    const marks = punctuation("object", style, depth);
    const item = exactWriter(type.valueType, style, depth + 1);
    return (map: MapValue) => {
      const { keys, values } = withTextKeys(map, type.keyType, style.sortKeys);
      return enclose(
        keys.map((key, index) => marks.before + quotedJson(key as string, style.asciiOnly) + marks.colon + item(values[index])),
        marks,
      );
    };
  },
  struct(type, style, depth) {
    const marks = punctuation("object", style, depth);
    const fields = writtenFields(type, style, marks).map((field) => ({
      ...field,
      write: exactWriter(field.dataType, style, depth + 1),
    }));
    return (struct: Value[]) => {
      const kept = style.ignoreNullFields ? fields.filter(({ ordinal }) => struct[ordinal] !== null) : fields;
      return enclose(
        kept.map(({ key, ordinal, write }) => key + write(struct[ordinal])),
        marks,
      );
    };
  },
};

function enclose(items: readonly string[], { empty, closing }: Punctuation): string {
  return items.length === 0 ? empty : empty[0] + items.join("").slice(1) + closing;
}
