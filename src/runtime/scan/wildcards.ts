import * as layout from "../../kernel/layout.js";
import { heap } from "../memory/heap.js";
import { loaded } from "../memory/kernel.js";
import { spans } from "../memory/spans.js";
import { firstItem, isArrayAt, isFound, isNullAt, nextItem } from "./slots.js";

/** One `[*]` of a path, or `[*][*]`, which Spark takes as one step: its array's slot and list, and what follows for each element. */
export interface Wildcard {
  readonly slot: number;
  readonly list: number;
  /** Whether it writes its brackets whatever it finds. Otherwise it writes nothing for no match, and no brackets around one. */
  readonly isAlwaysArray: boolean;
  readonly each: Wildcard | Match;
}

/** The value at the end of a path with a wildcard. */
export interface Match {
  readonly slot: number;
  readonly flags: number;
  /** Whether an array is dissolved into its elements. */
  readonly isFlattened: boolean;
}

const COMMA = 0x2c;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const OPEN_ARRAY = 0x5b;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

/** Where the text that is being written ends. Each piece of it is written with a comma before it. */
let written = 0;

/** `get_json_object` from its first wildcard on, as a span. */
export function wildcardSpan(frame: number, wildcard: Wildcard): number | null {
  const slot = frame + wildcard.slot;
  const start = spans.reserve(
    (heap.cells[slot + layout.SLOT_END] - heap.cells[slot + layout.SLOT_START]) * layout.MOST_EXPANSION,
  );
  written = start;
  return writeMatches(frame, wildcard) ? spans.keep(start + 1, written) : null;
}

/** Returns whether anything matched. An array may be written even if nothing did. */
function writeMatches(frame: number, { slot, list, isAlwaysArray, each }: Wildcard): boolean {
  if (!isArrayAt(frame + slot)) return false;
  const { bytes } = heap;
  const comma = written++;
  let count = 0;
  for (let item = firstItem(frame + list); item !== 0; item = nextItem(item))
    count += Number("list" in each ? writeMatches(item, each) : writeMatch(item + each.slot, each));
  bytes[comma] = COMMA;
  if (isAlwaysArray || count > 1) {
    bytes[comma + 1] = OPEN_ARRAY;
    written = Math.max(written, comma + 2);
    bytes[written++] = CLOSE_ARRAY;
  } else if (count === 0) written = comma;
  else bytes.copyWithin(comma, comma + 1, written--);
  return count > 0;
}

function writeMatch(slot: number, { flags, isFlattened }: Match): boolean {
  const { cells, bytes } = heap;
  if ((flags & layout.TEXT_NULL_AS_WORD) === 0 ? isNullAt(slot) : !isFound(slot)) return false;
  const comma = written;
  bytes[comma] = COMMA;
  written = loaded.kernel.writeJson(cells[slot + layout.SLOT_START], cells[slot + layout.SLOT_END], comma + 1, flags);
  if (isFlattened && isArrayAt(slot)) written = dissolveArrays(comma + 1, written, comma);
  return written > comma;
}

/** Rewrites JSON with no spaces in place, without the arrays that lie outside every object. Returns the new end. */
function dissolveArrays(start: number, end: number, to: number): number {
  const { bytes } = heap;
  let out = to;
  let depth = 0;
  let isInString = false;
  let isBetween = true;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (!isInString && depth === 0 && (byte === OPEN_ARRAY || byte === CLOSE_ARRAY || byte === COMMA)) {
      isBetween = true;
      continue;
    }
    if (isBetween) bytes[out++] = COMMA;
    isBetween = false;
    bytes[out++] = byte;
    if (byte === BACKSLASH) bytes[out++] = bytes[++at];
    else if (byte === QUOTE) isInString = !isInString;
    else if (!isInString) depth += Number(byte === OPEN_OBJECT) - Number(byte === CLOSE_OBJECT);
  }
  return out;
}
