import { decimalText } from "../../runtime/numbers/decimal.js";
import { base64Text, doubleJson, floatJson, quotedJson, withTextKeys } from "../../runtime/write/text.js";
import type { DataType } from "../../types/data-type.js";
import type { MapValue, Value } from "../../types/value.js";
import { type JsonStyle, type Punctuation, punctuation, writtenFields } from "./style.js";

/** The interpreter's JSON writer. `generated-writer.ts` has the same shape. */
export function exactWriter(type: DataType, style: JsonStyle, depth = 0): (value: Value) => string {
  const write = presentWriter(type, style, depth);
  return (value) => (value === null ? "null" : write(value as never));
}

function presentWriter(type: DataType, style: JsonStyle, depth: number): (value: never) => string {
  switch (type.kind) {
    case "string":
      return (text: string) => quotedJson(text, style.asciiOnly);
    case "double":
      return doubleJson;
    case "float":
      return floatJson;
    case "decimal":
      return (unscaled: bigint) => decimalText(unscaled, type.scale);
    case "binary":
      return (bytes: Uint8Array) => `"${base64Text(bytes)}"`;
    case "date":
    case "timestamp":
    case "timestamp_ntz": {
      const format = style[type.kind].value;
      return (time: never) => quotedJson(format(time), style.asciiOnly);
    }
    case "array": {
      const marks = punctuation("array", style, depth);
      const element = exactWriter(type.elementType, style, depth);
      return (array: Value[]) =>
        enclose(
          array.map((item) => marks.before + element(item)),
          marks,
        );
    }
    case "map": {
      const marks = punctuation("object", style, depth);
      const item = exactWriter(type.valueType, style, depth + 1);
      return (map: MapValue) => {
        const { keys, values } = withTextKeys(map, type.keyType, style.sortKeys);
        return enclose(
          keys.map((key, index) => marks.before + quotedJson(key as string, style.asciiOnly) + marks.colon + item(values[index])),
          marks,
        );
      };
    }
    case "struct": {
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
    }
    default:
      return String;
  }
}

function enclose(items: readonly string[], { empty, closing }: Punctuation): string {
  return items.length === 0 ? empty : empty[0] + items.join("").slice(1) + closing;
}
