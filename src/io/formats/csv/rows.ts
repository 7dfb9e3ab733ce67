/** CSV as the kernel has cut it into rows and cells. */
import { makeVector, type Vector } from "../../../runtime/vectors/vector.js";
import * as layout from "../../kernel/layout.js";
import { freshScratch } from "../../kernel/scratch.js";
import { bytesOf, wordsOf } from "../../vectors/numbers.js";

export interface Syntax {
  readonly delimiter: string;
  /** Whether a space after the delimiter is part of it. */
  readonly isSpaced: boolean;
  /** Whether a bare carriage return ends a row. */
  readonly endsWithReturn: boolean;
  /** Spark writes a quote inside a cell as \", where everyone else doubles it. It is unset until the text shows which. */
  readonly usesBackslash?: boolean;
}

const MOST_ROWS = 1 << 15;

/** The whole rows at the start of some text. They last until the kernel is next used. */
export class Rows {
  readonly count: number;
  /** How many bytes they take. */
  readonly consumed: number;
  /** Whether the text goes on after them only because there were too many. */
  readonly isFull: boolean;
  /** How many cells have quotes out of place. */
  readonly oddCells: number;
  /** Whether the other way of escaping a quote would read the text differently. */
  readonly dependsOnEscape: boolean;
  readonly #scratch = freshScratch();
  readonly #cells: number;
  readonly #rows: number;

  constructor(text: Uint8Array, syntax: Syntax, isLast: boolean, most = MOST_ROWS) {
    const scratch = this.#scratch;
    const delimiter = Buffer.from(syntax.delimiter);
    const flags =
      (syntax.usesBackslash ? layout.ESCAPES_BY_BACKSLASH : 0) |
      (syntax.isSpaced ? layout.SPACE_AFTER_DELIMITER : 0) |
      (syntax.endsWithReturn ? layout.RETURN_ENDS_ROW : 0) |
      (isLast ? layout.IS_LAST : 0);
    const [start, separator, cellText] = [scratch.put(text), scratch.put(delimiter), scratch.reserve(text.length)];
    this.#rows = scratch.reserve(4 * layout.ROW_WORDS * (most + 1));
    this.#cells = scratch.reserve(4 * (text.length + 2));
    const end = start + text.length;
    this.count = scratch.kernel.splitRows(
      start,
      end,
      flags,
      separator,
      delimiter.length,
      cellText,
      this.#cells,
      this.#rows,
      most,
    );
    const report = scratch.words.subarray(layout.REPORT / 4, layout.REPORT / 4 + layout.REPORT_WORDS);
    this.consumed = report[layout.REPORT_CONSUMED];
    this.isFull = this.count === most;
    this.oddCells = report[layout.REPORT_STRAYS] + report[layout.REPORT_BARE_QUOTES];
    this.dependsOnEscape = report[layout.REPORT_CLUES] > 0;
  }

  /** `row` may be `count`, for all the lines. */
  linesBefore(row: number): number {
    return this.#word(row, layout.ROW_LINES_BEFORE);
  }

  width(row: number): number {
    return this.#word(row + 1, layout.ROW_FIRST_CELL) - this.#word(row, layout.ROW_FIRST_CELL);
  }

  /** The number of cells, but for the blank ones at the end. */
  filledWidth(row: number): number {
    return this.#word(row, layout.ROW_FILLED_WIDTH);
  }

  hasQuotes(row: number): boolean {
    return this.#word(row, layout.ROW_HAS_QUOTES) !== 0;
  }

  cells(row: number): string[] {
    const { bytes } = this.#scratch;
    return Array.from({ length: this.width(row) }, (_, cell) =>
      bytes.toString("utf8", this.#start(row, cell), this.#start(row, cell + 1)),
    );
  }

  startsWith(row: number, cells: readonly Uint8Array[]): boolean {
    if (this.width(row) < cells.length) return false;
    const { bytes } = this.#scratch;
    for (let cell = 0; cell < cells.length; cell++) {
      const [start, wanted] = [this.#start(row, cell), cells[cell]];
      if (this.#start(row, cell + 1) - start !== wanted.length) return false;
      for (let at = 0; at < wanted.length; at++) if (bytes[start + at] !== wanted[at]) return false;
    }
    return true;
  }

  /** These columns of the chosen rows, as text. An empty cell is null. */
  columns(chosen: Int32Array, positions: readonly number[]): Vector[] {
    const [scratch, { length }] = [this.#scratch, chosen];
    const [rows, validity, offsets] = [scratch.put(bytesOf(chosen)), scratch.reserve(length), scratch.reserve(4 * length + 4)];
    const text = scratch.reserve(this.consumed);
    return positions.map((position) => {
      const nullCount = scratch.kernel.packColumn(this.#cells, this.#rows, rows, length, position, validity, offsets, text);
      const ends = wordsOf(scratch.take(offsets, 4 * length + 4));
      const presence = { length, nullCount, validity: scratch.take(validity, (length + 7) >> 3) };
      return makeVector(presence, { offsets: ends, values: scratch.take(text, ends[length]) });
    });
  }

  #word(row: number, which: number): number {
    return this.#scratch.words[(this.#rows >> 2) + layout.ROW_WORDS * row + which];
  }

  #start(row: number, cell: number): number {
    return this.#scratch.words[(this.#cells >> 2) + this.#word(row, layout.ROW_FIRST_CELL) + cell];
  }
}

/** Cuts the text with whichever way of escaping a quote reads it better, and gives the syntax with that settled, if it is. */
export function cutRows(text: Uint8Array, syntax: Syntax, isLast: boolean, width?: number): { rows: Rows; syntax: Syntax } {
  const rows = new Rows(text, syntax, isLast);
  if (syntax.usesBackslash !== undefined || !rows.dependsOnEscape) return { rows, syntax };
  const doubled = faultsIn(rows, text, isLast, width);
  const backslashed = faultsIn(new Rows(text, { ...syntax, usesBackslash: true }, isLast), text, isLast, width);
  const advantage = doubled.count - backslashed.count || doubled.unread - backslashed.unread;
  const chosen = { ...syntax, usesBackslash: advantage > 0 };
  // That one way finds the end of a row sooner is a reason to use it here, but no proof.
  return { rows: new Rows(text, chosen, isLast), syntax: doubled.count === backslashed.count ? syntax : chosen };
}

function faultsIn(rows: Rows, text: Uint8Array, isLast: boolean, width: number | undefined): { count: number; unread: number } {
  const unread = rows.isFull ? 0 : text.length - rows.consumed;
  let count = rows.oddCells + Number(isLast && unread > 0);
  for (let row = 0; width !== undefined && row < rows.count; row++)
    if (rows.filledWidth(row) > 0 && rows.width(row) !== width) count++;
  return { count, unread };
}
