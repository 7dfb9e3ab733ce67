import * as layout from "../../kernel/layout.js";
import { parsePath } from "../json/path.js";
import { boundedCache } from "../memory/bounded-cache.js";
import { heap } from "../memory/heap.js";
import { spans } from "../memory/spans.js";
import { createScanner } from "./scanner.js";
import { firstItem, isArrayAt, isObjectAt, nextItem, spanAt, stringAt } from "./slots.js";
import { triePlace } from "./trie-place.js";

/** The cells in which a scan lists the entries and the elements of its root, and those of a key and a value in their frames. */
export interface Children {
  readonly entries: number;
  readonly key: number;
  readonly value: number;
  readonly elements: number;
  readonly element: number;
}

/** A key as UTF-8, or an index. */
type Step = Uint8Array | number;

const MOST_PATHS = 256;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** Nothing for a path that is not just keys and indexes. */
function stepsOf(path: string): Step[] | null {
  const steps = LONE_SURROGATE.test(path) ? null : parsePath(path);
  if (!steps?.length || steps.some((step) => typeof step === "object")) return null;
  return steps.map((step) => (typeof step === "string" ? new TextEncoder().encode(step) : (step as number)));
}

/**
 * `get_json_object` for a path that varies by row, so that no trie can hold it. The row's scan lists the root's children, and
 * each further step scans the one child that it enters. It gives `undefined` for what only the exact evaluator can answer.
 */
export function varyingPathReader(rootCells: Children): (frame: number, path: string) => string | null | undefined {
  const parsed = boundedCache(MOST_PATHS, stepsOf);
  const root = triePlace();
  const innerCells: Children = {
    entries: root.list("entries"),
    key: root.keys().slot,
    value: root.values().slot,
    elements: root.list("elements"),
    element: root.elements().slot,
  };
  const inner = createScanner(root);
  return (rowFrame, path) => {
    const steps = parsed(path);
    if (steps === null) return undefined;
    for (let index = 0, frame = rowFrame; frame !== 0; index++) {
      const step = steps[index];
      const cells = index === 0 ? rootCells : innerCells;
      const slot = typeof step === "number" ? elementSlot(frame, cells, step) : valueSlot(frame, cells, step);
      if (slot === undefined) return undefined;
      if (slot === 0) return null;
      if (index === steps.length - 1) return stringAt(slot, typeof step === "number" ? layout.TEXT_NULL_AS_WORD : 0);
      if (!isObjectAt(slot) && !isArrayAt(slot)) return null;
      frame = inner.frameOfSpan(heap.cells[slot + layout.SLOT_START], heap.cells[slot + layout.SLOT_END]);
    }
    return undefined;
  };
}

function elementSlot(frame: number, { elements, element }: Children, index: number): number {
  let item = firstItem(frame + elements);
  for (let position = 0; position < index && item !== 0; position++) item = nextItem(item);
  return item && item + element;
}

/** 0 if the key is absent, and nothing if it comes twice. */
function valueSlot(frame: number, { entries, key, value }: Children, sought: Uint8Array): number | undefined {
  let found = 0;
  for (let item = firstItem(frame + entries); item !== 0; item = nextItem(item)) {
    const start = spanAt(item + key) as number;
    if (spans.end - start !== sought.length) continue;
    let same = 0;
    while (same < sought.length && heap.bytes[start + same] === sought[same]) same++;
    if (same < sought.length) continue;
    if (found !== 0) return undefined;
    found = item + value;
  }
  return found;
}
