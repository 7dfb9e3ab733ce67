import { heap } from "../../../runtime/memory/heap.js";
import type { Scanner } from "../../../runtime/scan/scanner.js";

export interface OddLine {
  /** Among all the window's lines, from 0. */
  readonly index: number;
  readonly text: string;
}

/** The lines of a window that are neither blank nor records that the scanner vouches for. */
export function oddLines(scanner: Scanner, window: Buffer): OddLine[] {
  heap.enter();
  try {
    const lines = scanner.scanLines(window);
    if (!lines) return linesOf(window);
    const odd: OddLine[] = [];
    for (let row = 0; row < lines.count; row++) {
      if (!lines.isRecord(row)) odd.push({ index: lines.linesBefore(row), text: lines.text(row) });
    }
    return odd;
  } finally {
    heap.leave();
  }
}

function linesOf(window: Buffer): OddLine[] {
  return window
    .toString()
    .split("\n")
    .flatMap((text, index) => (/^[ \t\r]*$/.test(text) ? [] : { index, text }));
}
