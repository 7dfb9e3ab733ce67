import * as layout from "../../kernel/layout.js";
import { heap } from "../memory/heap.js";
import { loaded } from "../memory/kernel.js";
import { spans } from "../memory/spans.js";
import { firstItem, isArrayAt, isNullAt, nextItem } from "./slots.js";

/** One `[*]` after `:`, with its array's slot and list, and for each element the next `[*]` or the slot that ends the path. */
export interface ColonWildcard {
  readonly slot: number;
  readonly list: number;
  /** Whether the next `[*]` follows at once, so that its items join this one's. */
  readonly flattens: boolean;
  readonly each: ColonWildcard | number;
}

const COMMA = 0x2c;
const OPEN_ARRAY = 0x5b;
const CLOSE_ARRAY = 0x5d;
const WORD_NULL = 0x6c6c756e;

/** `:` on a string from its first wildcard on, as a span. */
export function colonWildcardSpan(frame: number, wildcard: ColonWildcard): number | null {
  const slot = frame + wildcard.slot;
  if (!isArrayAt(slot)) return null;
  const start = spans.reserve(
    (heap.cells[slot + layout.SLOT_END] - heap.cells[slot + layout.SLOT_START]) * layout.MOST_EXPANSION,
  );
  return spans.keep(start, writeArray(frame, wildcard, start));
}

function writeArray(frame: number, wildcard: ColonWildcard, start: number): number {
  const end = Math.max(writeItems(frame, wildcard, start), start + 1);
  heap.bytes[start] = OPEN_ARRAY;
  heap.bytes[end] = CLOSE_ARRAY;
  return end + 1;
}

/** Each item has a comma before it. */
function writeItems(frame: number, { list, flattens, each }: ColonWildcard, start: number): number {
  const { cells, bytes } = heap;
  let at = start;
  for (let item = firstItem(frame + list); item !== 0; item = nextItem(item)) {
    const slot = item + (typeof each === "number" ? each : each.slot);
    bytes[at] = COMMA;
    if (typeof each !== "number" && isArrayAt(slot)) at = flattens ? writeItems(item, each, at) : writeArray(item, each, at + 1);
    else if (typeof each === "number" && !isNullAt(slot))
      at = loaded.kernel.writeJson(cells[slot + layout.SLOT_START], cells[slot + layout.SLOT_END], at + 1, 0);
    else {
      heap.view.setInt32(at + 1, WORD_NULL, true);
      at += 5;
    }
  }
  return at;
}
