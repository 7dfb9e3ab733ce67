/** Reads many values of one type at once, since texts are far quicker to make together. Each moves `places` past its values. */
import type { Value } from "../../types/value.js";
import { type Codec, LIST_ITEM } from "./codecs.js";
import type { WordReader } from "./word-reader.js";

/** Fewer arrays than this are not worth reading side by side. */
const LEAST_TOGETHER = 16;

export function readColumn(reader: WordReader, codec: Codec, places: Int32Array): Value[] {
  if (codec.form === "text") return reader.texts(places);
  if (codec.fields) return readStructs(reader, codec.fields, places);
  if (codec.element) return readArrays(reader, codec.element, places);
  const values: Value[] = new Array(places.length);
  for (let row = 0; row < places.length; row++) {
    reader.at = places[row];
    values[row] = codec.read(reader);
    places[row] = reader.at;
  }
  return values;
}

/** As `readColumn`, with a `Compact` for each bigint that is not inside another value. */
export function readCompacts(reader: WordReader, codec: Codec, places: Int32Array): Value[] {
  if (codec.form !== "whole") return readColumn(reader, codec, places);
  const values: Value[] = new Array(places.length);
  for (let row = 0; row < places.length; row++) {
    reader.at = places[row];
    values[row] = reader.takesNull() ? null : reader.compact();
    places[row] = reader.at;
  }
  return values;
}

/** The rows whose value is not null. The other rows' places are moved past their nulls. */
function presentRows(reader: WordReader, places: Int32Array): number[] {
  const rows: number[] = [];
  for (let row = 0; row < places.length; row++) {
    reader.at = places[row];
    if (reader.takesNull()) places[row]++;
    else rows.push(row);
  }
  return rows;
}

/** Reads the next item of the struct or the array in each of `rows`, after the word that announces it. */
function readItems(reader: WordReader, codec: Codec, places: Int32Array, rows: readonly number[]): Value[] {
  const itemPlaces = new Int32Array(rows.length);
  for (let at = 0; at < rows.length; at++) itemPlaces[at] = places[rows[at]] + 1;
  const items = readColumn(reader, codec, itemPlaces);
  for (let at = 0; at < rows.length; at++) places[rows[at]] = itemPlaces[at];
  return items;
}

function readStructs(reader: WordReader, fields: readonly Codec[], places: Int32Array): Value[] {
  const structs: Value[] = new Array(places.length).fill(null);
  const rows = presentRows(reader, places);
  const columns = fields.map((codec) => readItems(reader, codec, places, rows));
  for (let at = 0; at < rows.length; at++) {
    const struct: Value[] = new Array(fields.length);
    for (let ordinal = 0; ordinal < fields.length; ordinal++) struct[ordinal] = columns[ordinal][at];
    structs[rows[at]] = struct;
    places[rows[at]]++;
  }
  return structs;
}

/** Reads the first elements of all the arrays as one column, then the second, and so on. */
function readArrays(reader: WordReader, element: Codec, places: Int32Array): Value[] {
  const arrays: (Value[] | null)[] = new Array(places.length).fill(null);
  let open = presentRows(reader, places);
  for (const row of open) arrays[row] = [];
  while (open.length >= LEAST_TOGETHER) {
    open = open.filter((row) => {
      reader.at = places[row];
      const goesOn = reader.word() === LIST_ITEM;
      if (!goesOn) places[row]++;
      return goesOn;
    });
    const items = readItems(reader, element, places, open);
    for (let at = 0; at < open.length; at++) (arrays[open[at]] as Value[]).push(items[at]);
  }
  for (const row of open) {
    reader.at = places[row];
    while (reader.word() === LIST_ITEM) (arrays[row] as Value[]).push(element.read(reader));
    places[row] = reader.at;
  }
  return arrays;
}
