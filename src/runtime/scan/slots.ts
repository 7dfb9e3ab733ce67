/** Reads the value that the scanner found for one node of its trie. A slot is the cell of its kind, and then its start and end. */

import * as layout from "../../kernel/layout.js";
import { heap, heapText } from "../memory/heap.js";
import { loaded } from "../memory/kernel.js";
import { spans } from "../memory/spans.js";
import { type Compact, compact } from "../numbers/compact.js";

/** Whether the key or index is there, even if its value is null. */
export function isFound(slot: number): boolean {
  return heap.cells[slot] !== 0;
}

export function isNullAt(slot: number): boolean {
  return heap.cells[slot] <= layout.KIND_NULL;
}

export function isObjectAt(slot: number): boolean {
  return heap.cells[slot] === layout.KIND_OBJECT;
}

export function isArrayAt(slot: number): boolean {
  return heap.cells[slot] === layout.KIND_ARRAY;
}

export function booleanAt(slot: number): boolean | null {
  const kind = heap.cells[slot];
  return kind > layout.KIND_NULL ? kind === layout.KIND_TRUE : null;
}

/** The scan has checked that it is an integer which fits its type. */
export function integerAt(slot: number): Compact | null {
  const { cells, bytes } = heap;
  if (cells[slot] <= layout.KIND_NULL) return null;
  const start = cells[slot + layout.SLOT_START];
  const end = cells[slot + layout.SLOT_END];
  const isNegative = bytes[start] === 0x2d;
  if (end - start > SHORT_INTEGER) return compact(loaded.kernel.readLong(start, end));
  let size = 0;
  for (let at = start + Number(isNegative); at < end; at++) size = size * 10 + (bytes[at] - 0x30);
  return isNegative ? 0 - size : size;
}

/** A double holds any integer of this many characters. */
const SHORT_INTEGER = 15;

export function doubleAt(slot: number): number | null {
  const { cells } = heap;
  const kind = cells[slot];
  if (kind <= layout.KIND_NULL) return null;
  const value = loaded.kernel.readDouble(cells[slot + layout.SLOT_START], cells[slot + layout.SLOT_END]);
  // Adding zero turns the integer -0 into 0, as Jackson reads it.
  return kind === layout.KIND_INTEGER ? value + 0 : value;
}

/** Spark's text for the value, as a span. `flags` are the layout's. */
export function spanAt(slot: number, flags = 0): number | null {
  const { cells } = heap;
  if (cells[slot] !== layout.KIND_STRING) return rewrittenAt(slot, flags);
  return spans.slice(cells[slot + layout.SLOT_START] + 1, cells[slot + layout.SLOT_END] - 1);
}

function rewrittenAt(slot: number, flags: number): number | null {
  const room = (heap.cells[slot + layout.SLOT_END] - heap.cells[slot + layout.SLOT_START]) * layout.MOST_EXPANSION;
  const start = spans.reserve(room);
  const end = loaded.kernel.packText(slot * 4, slot * 4, flags, start, start + room);
  return end === layout.NO_TEXT ? null : spans.keep(start, end);
}

/** The same as a string of its own. */
export function stringAt(slot: number, flags = 0): string | null {
  const mark = spans.mark();
  const start = spanAt(slot, flags);
  spans.rewind(mark);
  return start === null ? null : heapText(start, spans.end);
}

/** The frame of a list's first item, or 0. */
export function firstItem(list: number): number {
  return heap.cells[list];
}

export function nextItem(item: number): number {
  return heap.cells[item + layout.ITEM_NEXT];
}

export function itemCount(list: number): number {
  return heap.cells[list + 1];
}
