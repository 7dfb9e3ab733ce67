/** Reads a slot as the variant that `parse_json` would have made of it, in a row where the scan has checked for distinct keys. */
import * as layout from "../../kernel/layout.js";
import type { DataType } from "../../types/data-type.js";
import type { Value } from "../../types/value.js";
import { VARIANT_NULL, type Variant } from "../../types/variant.js";
import { variantOfNumber } from "../json/variant-reader.js";
import { heap, heapText } from "../memory/heap.js";
import { loaded } from "../memory/kernel.js";
import { spans } from "../memory/spans.js";
import { compact } from "../numbers/compact.js";
import type { TimeZone } from "../time/zone.js";
import { castVariant } from "../variant/from-variant.js";
import { outputVariant, type VariantOutput } from "../variant/js-values.js";
import { parseVariant } from "../variant/parse.js";
import type { ByteWriter } from "../write/byte-writer.js";
import { booleanAt, firstItem, isObjectAt, nextItem, spanAt, stringAt } from "./slots.js";

const MINUS = 0x2d;
const ZERO = 0x30;

/** Sorting an object takes a second copy of its text. */
function roomForJson(slot: number): number {
  return 2 * layout.MOST_EXPANSION * (heap.cells[slot + layout.SLOT_END] - heap.cells[slot + layout.SLOT_START]);
}

function isStringAt(slot: number): boolean {
  return heap.cells[slot] === layout.KIND_STRING || heap.cells[slot] === layout.KIND_ESCAPED_STRING;
}

/** Builds the variant, which is needed only where it is used whole. */
export function variantInSlot(slot: number): Variant | null {
  const kind = heap.cells[slot];
  if (kind <= layout.KIND_NULL) return kind === 0 ? null : VARIANT_NULL;
  if (kind <= layout.KIND_FALSE) return booleanAt(slot);
  if (isStringAt(slot)) return stringAt(slot);
  const json = heapText(contentStart(slot), contentEnd(slot));
  return kind <= layout.KIND_FRACTION ? variantOfNumber(json) : parseVariant(json, true);
}

/** A double may not hold a number with this many digits, and a caller may want it as a bigint or as text. */
const LONG_INTEGER = /[:,[]-?\d{16}/;

/** The value as a caller gets it. `JSON.parse` makes the same objects of an array or object as its variant would, and sooner. */
export function outputVariantAt(slot: number, output: VariantOutput): unknown {
  if (heap.cells[slot] >= layout.KIND_ARRAY) {
    const start = spans.reserve(roomForJson(slot));
    const json = heapText(start, loaded.kernel.writeVariant(contentStart(slot), start));
    if (!LONG_INTEGER.test(json)) return JSON.parse(json);
  }
  return outputVariant(variantInSlot(slot) ?? VARIANT_NULL, output);
}

export function isVariantNullAt(slot: number): boolean {
  return heap.cells[slot] === layout.KIND_NULL;
}

/** Where the value starts, past the quote of a string that has no escapes. */
export function contentStart(slot: number): number {
  return heap.cells[slot + layout.SLOT_START] + Number(heap.cells[slot] === layout.KIND_STRING);
}

export function contentEnd(slot: number): number {
  return heap.cells[slot + layout.SLOT_END] - Number(heap.cells[slot] === layout.KIND_STRING);
}

/** The cast to `STRING`, as a span. */
export function variantSpanAt(slot: number): number | null {
  if (heap.cells[slot] <= layout.KIND_NULL || isStringAt(slot)) return spanAt(slot);
  const start = spans.reserve(roomForJson(slot));
  return spans.keep(start, loaded.kernel.writeVariant(contentStart(slot), start));
}

/** The same as a string of its own. */
export function variantStringAt(slot: number): string | null {
  const mark = spans.mark();
  const start = variantSpanAt(slot);
  spans.rewind(mark);
  return start === null ? null : heapText(start, spans.end);
}

// Each of these says whether the value is null, or else of the type already, so that a cast leaves it as it is.

export function fitsString(slot: number): boolean {
  return heap.cells[slot] <= layout.KIND_NULL || isStringAt(slot);
}

export function fitsBoolean(slot: number): boolean {
  return heap.cells[slot] <= layout.KIND_FALSE;
}

/** A sign counts as a digit. */
export function fitsInteger(slot: number, mostDigits: number): boolean {
  const { cells } = heap;
  if (cells[slot] !== layout.KIND_INTEGER) return cells[slot] <= layout.KIND_NULL;
  return cells[slot + layout.SLOT_END] - cells[slot + layout.SLOT_START] <= mostDigits;
}

/** Not a negative fraction that ends in 0, since `-0.0` is a decimal, whose zero has no sign. */
export function fitsDouble(slot: number): boolean {
  const { cells, bytes } = heap;
  if (cells[slot] !== layout.KIND_FRACTION) return cells[slot] <= layout.KIND_NULL || cells[slot] === layout.KIND_INTEGER;
  return bytes[cells[slot + layout.SLOT_START]] !== MINUS || bytes[cells[slot + layout.SLOT_END] - 1] !== ZERO;
}

/** Any cast to a scalar, for what the quicker ways decline. A bigint comes as a `Compact`. */
export function castVariantAt(slot: number, to: DataType, zone: TimeZone, failOnError: boolean): Value {
  const value = castVariant(variantInSlot(slot) as Variant, to, zone, failOnError);
  return typeof value === "bigint" ? compact(value) : value;
}

/** Writes the JSON of a value that is there, and returns the address after it. */
export function writeVariantAt(writer: ByteWriter, at: number, slot: number): number {
  return loaded.kernel.writeVariant(heap.cells[slot + layout.SLOT_START], writer.room(at, roomForJson(slot)));
}

/** If the slot has an object, links its list of members anew in the order of their keys. `key` is the slot of each in its frame. */
export function sortMembers(slot: number, list: number, key: number): void {
  if (!isObjectAt(slot)) return;
  const { cells } = heap;
  const keyOf = (item: number): number => cells[item + key + layout.SLOT_START] + 1;
  const items: number[] = [];
  for (let item = firstItem(list); item !== 0; item = nextItem(item)) items.push(item);
  items.sort((one, other) => loaded.kernel.compareKeys(keyOf(one), keyOf(other)));
  let link = list;
  for (const item of items) {
    cells[link] = item;
    link = item + layout.ITEM_NEXT;
  }
  cells[link] = 0;
}
