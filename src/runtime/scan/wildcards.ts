import type { Scanner } from "./scanner.js";

/** One `[*]` of a path: its array's slot and list, and then the next `[*]` or the capture of the value at the path's end. */
export interface Wildcard {
  readonly slot: number;
  readonly list: number;
  readonly each: Wildcard | number;
}

/** What the elements of one array wrote, joined by commas, and how many of them matched. */
interface Matches {
  text: string;
  count: number;
}

/**
 * `get_json_object` from the first `[*]` on. Spark drops the brackets around a lone match, unless an index comes just before.
 * An inner `[*]` writes its brackets even when nothing in it matched.
 */
export function wildcardText(scanner: Scanner, frame: number, wildcard: Wildcard, followsIndex: boolean): string | null {
  const { text, count } = match(scanner, frame, wildcard);
  if (count === 0) return null;
  return count === 1 && !followsIndex ? text : `[${text}]`;
}

function match(scanner: Scanner, frame: number, { list, each }: Wildcard): Matches {
  let text = "";
  let count = 0;
  for (let item = scanner.first(frame + list); item !== 0; item = scanner.next(item)) {
    let piece: string | null = null;
    if (typeof each === "number") {
      piece = scanner.string(item + each);
      if (piece !== null) count++;
    } else if (scanner.isArray(item + each.slot)) {
      const inner = match(scanner, item, each);
      piece = `[${inner.text}]`;
      if (inner.count > 0) count++;
    }
    if (piece !== null) text = text === "" ? piece : `${text},${piece}`;
  }
  return { text, count };
}
