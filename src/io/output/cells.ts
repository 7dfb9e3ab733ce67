import { asBuffer } from "../input/bytes.js";
import { BACKSLASH, CLOSE_ARRAY, CLOSE_OBJECT, COMMA, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from "../json-bytes.js";

export type Cell = string | null;

/**
 * Cuts a query's NDJSON into cells, so that every text format spells numbers, times and nested values as NDJSON does.
 * A string loses its quotes and escapes; any other value stays as written.
 */
export function* rowsOfCells(ndjson: Uint8Array, width: number): Generator<Cell[]> {
  const text = asBuffer(ndjson).toString();
  for (let at = 0; at < text.length; at = text.indexOf("\n", at) + 1) {
    const cells: Cell[] = [];
    while (cells.length < width) {
      const start = stringEnd(text, at + 1) + 1;
      at = valueEnd(text, start);
      cells.push(cellOf(text, start, at));
    }
    yield cells;
  }
}

function cellOf(text: string, start: number, end: number): Cell {
  if (text.charCodeAt(start) !== QUOTE) return text.startsWith("null", start) ? null : text.slice(start, end);
  const content = text.slice(start + 1, end - 1);
  return content.includes("\\") ? JSON.parse(text.slice(start, end)) : content;
}

function stringEnd(text: string, start: number): number {
  for (let at = start + 1; ; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) return at + 1;
    if (code === BACKSLASH) at++;
  }
}

function valueEnd(text: string, start: number): number {
  for (let at = start, depth = 0; ; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = stringEnd(text, at) - 1;
    else if (code === OPEN_OBJECT || code === OPEN_ARRAY) depth++;
    else if (code === CLOSE_OBJECT || code === CLOSE_ARRAY ? depth-- === 0 : code === COMMA && depth === 0) return at;
  }
}
