/** How each type is written as `Words`, and read back. */
import { type ByKind, forKind } from "../../types/by-kind.js";
import type { DataType } from "../../types/data-type.js";
import type { MapValue, Value } from "../../types/value.js";
import type { WordReader } from "./word-reader.js";
import { type Form, NULL_WORD, type Words } from "./words.js";

export interface Codec<Held = Value> {
  /** Set where generated code can call the method of `Words` of this name itself. */
  readonly form?: Form;
  write(words: Words, value: Held): void;
  read(reader: WordReader): Held;
  /** Set for an array. */
  readonly element?: Codec;
  /** Set for a struct. */
  readonly fields?: readonly Codec[];
}

/** A list has one of these before each item and one at its end, so that it sorts before any longer list that it begins. */
export const LIST_END = 1;
export const LIST_ITEM = 2;

const number = (): Codec<number> => ({
  form: "number",
  write: (words, value) => words.number(value),
  read: (from) => from.number(),
});
const whole = (): Codec<bigint> => ({
  form: "whole",
  write: (words, value) => words.whole(value),
  read: (from) => BigInt(from.compact()),
});
const boolean = (): Codec<boolean> => ({ write: (words, value) => words.word(value ? 2 : 1), read: (from) => from.word() === 2 });
const text = (): Codec<string> => ({ form: "text", write: (words, value) => words.text(value), read: (from) => from.text() });
const bytes = (): Codec<Uint8Array> => ({
  write: (words, value) => words.text(Array.from(value, (byte) => String.fromCharCode(byte)).join("")),
  read: (from) => Uint8Array.from(from.text(), (character) => character.charCodeAt(0)),
});

function list(codecAt: (index: number) => Codec): Codec<Value[]> {
  return {
    write(words, items) {
      for (let index = 0; index < items.length; index++) {
        words.word(LIST_ITEM);
        codecAt(index).write(words, items[index]);
      }
      words.word(LIST_END);
    },
    read(reader) {
      const items: Value[] = [];
      while (reader.word() === LIST_ITEM) items.push(codecAt(items.length).read(reader));
      return items;
    },
  };
}

function listOf(type: DataType): Codec<Value[]> {
  const codec = codecOf(type);
  return { ...list(() => codec), element: codec };
}

/** For plain data that has no order. A word says which of JavaScript's types comes next. */
function plainData(): Codec {
  const items = list(() => data);
  const record: Codec<object> = {
    write: (words, value) => items.write(words, Object.entries(value)),
    read: (reader) => Object.fromEntries(items.read(reader) as [string, Value][]),
  };
  const forms: [(value: Value) => boolean, Codec<unknown>][] = [
    [(value) => typeof value === "string", text()],
    [(value) => typeof value === "number", number()],
    [(value) => typeof value === "bigint", whole()],
    [(value) => typeof value === "boolean", boolean()],
    [(value) => value instanceof Uint8Array, bytes()],
    [Array.isArray, items],
    [() => true, record],
  ];
  const data: Codec = {
    write(words, value) {
      const form = forms.findIndex(([fits]) => fits(value));
      words.word(form + 1);
      forms[form][1].write(words, value);
    },
    read: (reader) => forms[reader.word() - 1][1].read(reader) as Value,
  };
  return data;
}

const CODECS: ByKind<Codec<unknown>> = {
  void: boolean,
  boolean,
  tinyint: number,
  smallint: number,
  int: number,
  float: number,
  double: number,
  date: number,
  bigint: whole,
  decimal: whole,
  timestamp: whole,
  timestamp_ntz: whole,
  interval_day_time: whole,
  interval_year_month: number,
  interval: plainData,
  string: text,
  binary: bytes,
  variant: plainData,
  array: ({ elementType }) => listOf(elementType),
  struct({ fields }) {
    const codecs = fields.map((field) => codecOf(field.dataType));
    return { ...list((index) => codecs[index]), fields: codecs };
  },
  map({ keyType, valueType }): Codec<MapValue> {
    const [keys, values] = [listOf(keyType), listOf(valueType)];
    return {
      write(words, map) {
        keys.write(words, map.keys);
        values.write(words, map.values);
      },
      read: (from) => ({ keys: keys.read(from), values: values.read(from) }),
    };
  },
};

/** For values that may be null. */
export function codecOf(type: DataType): Codec {
  const { form, write, read, element, fields } = forKind(CODECS, type) as Codec;
  return {
    form,
    element,
    fields,
    write: (words, value) => (value === null ? words.word(NULL_WORD) : write(words, value)),
    read: (reader) => (reader.takesNull() ? null : read(reader)),
  };
}
