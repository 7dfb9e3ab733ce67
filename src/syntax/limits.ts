import { limitExceeded } from "../errors/arguments.js";
import { notDataType } from "../errors/builder.js";
import type { DataType } from "../types/data-type.js";
import { innerTypes } from "../types/kinds.js";

/** Of a query or a schema, in UTF-16 units. */
export const MAX_TEXT_LENGTH = 2_000_000;
/** Of brackets, calls and subqueries in a query, and of the types in a schema. */
export const MAX_NESTING = 128;
/** The fields and elements of one type, at all levels. */
const MAX_TYPE_SIZE = 100_000;

interface Measure {
  readonly size: number;
  readonly depth: number;
}

const measures = new WeakMap<DataType, Measure>();

/** Refuses what is no type, or is too large to walk. Types share their parts, so a short query can make a huge one. */
export function checkTypeSize(type: DataType): void {
  measure(type, 0);
}

function measure(type: DataType, level: number): Measure {
  if (typeof type?.kind !== "string") throw notDataType(type);
  let known = measures.get(type);
  if (level + (known?.depth ?? 0) > MAX_NESTING) throw limitExceeded("the nesting of a type", `${MAX_NESTING} levels`);
  if (!known) {
    let size = 0;
    let depth = 0;
    for (const part of innerTypes(type)) {
      const inner = measure(part, level + 1);
      size += inner.size + 1;
      depth = Math.max(depth, inner.depth + 1);
    }
    if (size > MAX_TYPE_SIZE) throw limitExceeded("the size of a type", `${MAX_TYPE_SIZE} fields`);
    known = { size, depth };
    if (size > 0) measures.set(type, known);
  }
  return known;
}
