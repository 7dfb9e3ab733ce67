/** Checks what a caller gives as a batch, and cuts NDJSON into windows. */
import { missingColumn, shortColumn, unevenColumns, wrongInput } from "../../errors/rows.js";
import { NEWLINE } from "../scan/lines.js";
import { isBytes, isRow } from "../values/input.js";
import type { Inputs, Row, Shape } from "../values/shapes.js";
import type { Sources } from "./program.js";

/** Small enough that a window, its index and its results all stay in the processor's cache. */
const WINDOW_BYTES = 64 << 10;

export interface Values {
  readonly source: Sources["rows" | "columns" | "vectors"];
  readonly length: number;
}

/** `names` are the columns that the query reads. */
export function checkedBatch(batch: unknown, shape: Shape, names: readonly string[]): Values | Uint8Array {
  if (shape === "columns") return checkedColumns(batch, names);
  if (shape === "vectors") return { source: (batch as Inputs["vectors"]).vectors, length: (batch as Inputs["vectors"]).length };
  if (shape === "ndjson") {
    if (!isBytes(batch)) throw wrongInput("NDJSON", "a Uint8Array", batch);
    return batch;
  }
  if (!Array.isArray(batch)) throw wrongInput("a batch of rows", "an array", batch);
  return { source: batch, length: batch.length };
}

function checkedColumns(batch: unknown, names: readonly string[]): Values {
  if (!isRow(batch) || batch.columns === undefined) throw wrongInput("a batch of columns", "{ columns, length }", batch);
  const { columns } = batch;
  if (!isRow(columns)) throw wrongInput("the columns", "an object of arrays", columns);
  const length = batch.length ?? commonLength(columns);
  if (!isCount(length)) throw wrongInput("the length of a batch", "a whole number", length);
  const source = names.map((name) => {
    if (!Object.hasOwn(columns, name)) throw missingColumn(name);
    const values = checkedColumn(name, columns[name]);
    if (values.length < length) throw shortColumn(name, values.length, length);
    return values;
  });
  return { source, length };
}

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

function checkedColumn(name: string, values: unknown): ArrayLike<unknown> {
  if (typeof values === "object" && isCount((values as ArrayLike<unknown> | null)?.length)) return values as ArrayLike<unknown>;
  throw wrongInput(`column ${name}`, "an array", values);
}

function commonLength(columns: Row): number {
  let length: number | undefined;
  for (const [name, given] of Object.entries(columns)) {
    const values = checkedColumn(name, given);
    length ??= values.length;
    if (values.length !== length) throw unevenColumns(name, values.length, length);
  }
  return length ?? 0;
}

/** As many whole lines as fit a window, or one line that is longer. */
export function windowAt(bytes: Uint8Array, start: number): Uint8Array {
  const window = bytes.subarray(start, start + WINDOW_BYTES);
  if (start + window.length === bytes.length) return window;
  const end = window.lastIndexOf(NEWLINE) + 1;
  return end > 0 ? window.subarray(0, end) : bytes.subarray(start, endOfLine(bytes, start + WINDOW_BYTES));
}

function endOfLine(bytes: Uint8Array, start: number): number {
  return bytes.indexOf(NEWLINE, start) + 1 || bytes.length;
}

/** How many bytes the first `count` lines take. */
export function lengthOfLines(bytes: Uint8Array, count: number): number {
  let end = 0;
  for (let line = 0; line < count; line++) end = endOfLine(bytes, end);
  return end;
}

const BLANKS = [9, NEWLINE, 13, 32];

/** A row is a line that is not blank. */
export function countLines(bytes: Uint8Array): { lines: number; rows: number } {
  const counts = { lines: 0, rows: 0 };
  for (let start = 0; start < bytes.length; ) {
    const end = endOfLine(bytes, start);
    while (start < end && BLANKS.includes(bytes[start])) start++;
    counts.lines++;
    if (start < end) counts.rows++;
    start = end;
  }
  return counts;
}
