import type { Column } from "../../../compiler/query.js";
import { type Cell, rowsOfCells } from "../../output/cells.js";
import { counted } from "../../wording.js";
import type { Format } from "../writer.js";

interface CsvPiece {
  readonly bytes: Uint8Array;
  readonly formulas: number;
}

const FORMULA = /^(?:[\t\r]| *[=+\-@])/;
const PLAIN_NUMBER = /^ *[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export function csvFormat(columns: readonly Column[], delimiter: string, escapeFormulas: boolean): Format<"ndjson", CsvPiece> {
  // A cell with any usual delimiter is quoted, so that a reader that guesses the delimiter guesses right.
  const needsQuotes = columns.length === 1 ? /[",;|\t\r\n]|^$/ : new RegExp(`["${delimiter}\\r\\n]|^$`);
  // An empty line would not count as a row.
  const nullText = columns.length === 1 ? '""' : "";

  function encode(rows: Iterable<readonly Cell[]>, isText: readonly boolean[]): CsvPiece {
    let text = "";
    let formulas = 0;
    for (const cells of rows) {
      for (let index = 0; index < cells.length; index++) {
        let cell = cells[index];
        if (cell !== null && escapeFormulas && isText[index] && FORMULA.test(cell) && !PLAIN_NUMBER.test(cell)) {
          cell = `'${cell}`;
          formulas++;
        }
        text += cell === null ? nullText : needsQuotes.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
        text += index === cells.length - 1 ? "\n" : delimiter;
      }
    }
    return { bytes: Buffer.from(text), formulas };
  }

  const holdsText = columns.map(({ type }) => type.kind === "string" || type.kind === "binary");
  return {
    shape: "ndjson",
    encode: (lines) => encode(rowsOfCells(lines, columns.length), holdsText),
    writer(warn) {
      const header = encode([columns.map(({ name }) => name)], Array(columns.length).fill(true));
      const unwritten = [header.bytes];
      let { formulas } = header;
      return {
        write(piece) {
          formulas += piece.formulas;
          return [...unwritten.splice(0), piece.bytes];
        },
        end() {
          const notice = `put ' before ${counted(formulas, "cell")} that a spreadsheet would run as a formula`;
          if (formulas > 0) warn(`${notice}; --no-escape-formulas turns this off`);
          return unwritten;
        },
      };
    },
  };
}
