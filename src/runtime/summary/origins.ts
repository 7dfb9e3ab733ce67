/** For a summary that takes over from another. */
import { cannotCarryOver } from "../../errors/summary.js";
import type { Value } from "../../types/value.js";
import type { ColumnOrigin, Fold, Summary } from "./summary.js";

const BATCH_ROWS = 1024;

export function valueFrom({ position, convert }: ColumnOrigin, valueAt: (position: number) => Value): Value {
  const value = position < 0 ? null : valueAt(position);
  return convert ? convert(value) : value;
}

/** The first `size` rows of some columns, in the types and the order of `origins`. */
export function* convertedRows(
  size: number,
  columnsOf: Summary["columns"],
  origins: readonly ColumnOrigin[],
): Generator<Value[]> {
  for (let start = 0; start < size; start += BATCH_ROWS) {
    const count = Math.min(BATCH_ROWS, size - start);
    const columns = columnsOf(start, start + count);
    for (let row = 0; row < count; row++) yield origins.map((origin) => valueFrom(origin, (position) => columns[position][row]));
  }
}

export function retainedBy(fold: Fold, state: unknown, { name }: ColumnOrigin): Iterable<Value> {
  if (!fold.retained) throw cannotCarryOver(name);
  return fold.retained(state);
}
