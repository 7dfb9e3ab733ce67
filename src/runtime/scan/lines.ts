import { limitExceeded } from "../../errors/arguments.js";
import type { QueryError } from "../../errors/query-error.js";

export const MAX_LINE_BYTES = 256 << 20;
export const NEWLINE = 10;

export function lineTooLong(): QueryError {
  return limitExceeded("a line", `${MAX_LINE_BYTES >> 20} MiB`, "check that the input has one record a line");
}

/** The rows in a window of NDJSON, which are its lines but the blank ones. */
export interface Lines {
  readonly count: number;
  /** All the lines read, blank ones too. */
  readonly total: number;
  /** Whether reading stopped short, at a line that is not UTF-8. */
  readonly stopped: boolean;
  text(index: number): string;
  /** How many lines of the window come before this row. */
  linesBefore(index: number): number;
  /** Where the scanner put what it found in this row, or 0 if it gave up. */
  frame(index: number): number;
  /** Whether the scanner vouches that the row is an object whose fields fit their types. */
  isRecord(index: number): boolean;
}

const BLANK = /^[ \t\r]*$/;

/** The lines of a window, without the scanner. */
export class DecodedLines implements Lines {
  readonly count: number;
  readonly total: number;
  readonly stopped: boolean;
  readonly #texts: string[] = [];
  readonly #linesBefore: number[] = [];

  constructor(window: Uint8Array) {
    const whole = decodeStrictly(window);
    const lines = whole?.split("\n") ?? decodeUpToFault(window);
    if (whole?.endsWith("\n")) lines.pop();
    lines.forEach((line, position) => {
      if (BLANK.test(line)) return;
      this.#texts.push(line.endsWith("\r") ? line.slice(0, -1) : line);
      this.#linesBefore.push(position);
    });
    this.count = this.#texts.length;
    this.total = lines.length;
    this.stopped = whole === undefined;
  }

  text(index: number): string {
    return this.#texts[index];
  }

  linesBefore(index: number): number {
    return this.#linesBefore[index];
  }

  frame(): number {
    return 0;
  }

  isRecord(): boolean {
    return false;
  }
}

function decodeStrictly(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeUpToFault(window: Uint8Array): string[] {
  const lines: string[] = [];
  for (let start = 0; start < window.length; ) {
    const end = window.indexOf(NEWLINE, start) + 1 || window.length + 1;
    const line = decodeStrictly(window.subarray(start, end - 1));
    if (line === undefined) break;
    lines.push(line);
    start = end;
  }
  return lines;
}

export interface LoopScanner {
  /** How many rows it has given up on so far. */
  readonly gaveUp: number;
  scanLines(window: Uint8Array): Lines | undefined;
}
