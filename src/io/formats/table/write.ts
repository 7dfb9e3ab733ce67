import stringWidth from "string-width";
import type { Column } from "../../../compiler/query.js";
import { rowsOfCells } from "../../output/cells.js";
import { printable } from "../../wording.js";
import type { Format } from "../writer.js";

/** Rows are held back up to this much text, to size the columns by. Later rows may widen a column, never lose text. */
const SIZING_CHARACTERS = 1 << 20;
/** A longer cell sticks out, rather than push every other row off the screen. */
const MAX_PADDED_WIDTH = 200;
const NUMERIC_KINDS = ["tinyint", "smallint", "int", "bigint", "float", "double", "decimal"];

export function tableFormat(columns: readonly Column[]): Format<"ndjson", string[][]> {
  return {
    shape: "ndjson",
    encode: (lines) => Array.from(rowsOfCells(lines, columns.length), (cells) => cells.map((cell) => printable(cell ?? "NULL"))),
    writer: () => new TableWriter(columns),
  };
}

class TableWriter {
  readonly #alignsRight: readonly boolean[];
  readonly #widths: number[];
  #held: string[][];
  #heldCharacters = 0;
  #hasHeader = false;

  constructor(columns: readonly Column[]) {
    this.#alignsRight = columns.map(({ type }) => NUMERIC_KINDS.includes(type.kind));
    this.#widths = columns.map(() => 0);
    this.#held = [columns.map(({ name }) => printable(name))];
  }

  write(rows: string[][]): Uint8Array[] {
    this.#held = this.#held.concat(rows);
    for (const cells of rows) for (const cell of cells) this.#heldCharacters += cell.length + 1;
    return this.#heldCharacters < SIZING_CHARACTERS ? [] : this.end();
  }

  flush(): Uint8Array[] {
    return this.#heldCharacters === 0 ? [] : this.end();
  }

  end(): Uint8Array[] {
    if (this.#widths.length === 0) return [];
    for (const cells of this.#held) {
      cells.forEach((cell, index) => {
        this.#widths[index] = Math.max(this.#widths[index], widthOf(cell));
      });
    }
    const lines = this.#held.map((cells) => this.#line(cells));
    if (!this.#hasHeader) lines.splice(1, 0, `${this.#widths.map((width) => "-".repeat(width)).join("-+-")}\n`);
    this.#hasHeader = true;
    this.#held = [];
    this.#heldCharacters = 0;
    return [Buffer.from(lines.join(""))];
  }

  #line(cells: readonly string[]): string {
    const padded = cells.map((cell, index) => {
      const padding = " ".repeat(this.#widths[index] - widthOf(cell));
      if (this.#alignsRight[index]) return padding + cell;
      return index === cells.length - 1 ? cell : cell + padding;
    });
    return `${padded.join(" | ")}\n`;
  }
}

function widthOf(cell: string): number {
  const start = cell.slice(0, 2 * MAX_PADDED_WIDTH);
  return Math.min(/^[ -~]*$/.test(start) ? start.length : stringWidth(start), MAX_PADDED_WIDTH);
}
