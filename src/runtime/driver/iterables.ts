/** Feeds a cursor from rows that come one at a time. */
import { isRow, ownValue } from "../values/input.js";
import type { Cursor, Row } from "../values/shapes.js";
import type { Outline } from "./program.js";

const BATCH_ROWS = 256;

/** An iterator may hand out one object again and again, so a row is either copied or run before the next is taken. */
export function runIterable(cursor: Cursor<"rows", "rows">, rows: Iterable<Row>, { input, hasLimit }: Outline): Row[] {
  const output: Row[] = [];
  let batch: Row[] = [];
  function send(): void {
    for (const row of cursor.push(batch)) output.push(row);
    batch = [];
  }

  for (const row of rows) {
    // Under a LIMIT no row is taken that is not needed.
    const copy = hasLimit ? undefined : flatCopy(row, input);
    batch.push(copy ?? row);
    if (!copy || batch.length === BATCH_ROWS) send();
    if (cursor.finished) break;
  }
  send();
  return output.concat(cursor.finish());
}

/** There is none of a row that holds an object. What is no row is left for the loop to refuse, with its number. */
function flatCopy(row: Row, names: readonly string[]): Row | undefined {
  if (!isRow(row)) return undefined;
  const copy: Row = Object.create(null);
  for (const name of names) {
    const value = name in Object.prototype ? ownValue(row, name) : row[name];
    if (typeof value === "object" && value !== null) return undefined;
    copy[name] = value;
  }
  return copy;
}

/** No row waits for a batch to fill, since the next may be hours away. */
export async function* runEach(
  cursor: Cursor<"rows", "rows">,
  rows: Iterable<Row> | AsyncIterable<Row>,
): AsyncGenerator<Row, void, undefined> {
  for await (const row of rows) {
    for (const result of cursor.push([row])) yield result;
    if (cursor.finished) break;
  }
  for (const piece of cursor.finishInPieces()) yield* piece;
}
