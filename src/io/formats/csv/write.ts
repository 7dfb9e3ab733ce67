import type { Column } from "../../../compiler/query.js";
import type { Kind } from "../../../types/data-type.js";
import { freshScratch } from "../../kernel/scratch.js";
import { counted } from "../../wording.js";
import type { Format } from "../writer.js";

interface CsvPiece {
  readonly bytes: Uint8Array;
  readonly formulas: number;
}

/** The types whose text comes from the data, and so may be a formula. */
const TEXT_KINDS: readonly Kind[] = ["string", "binary", "variant"];

/** Rewrites the query's NDJSON, so that both formats spell numbers, times and nested values alike. */
export function csvFormat(columns: readonly Column[], delimiter: string, escapeFormulas: boolean): Format<"ndjson", CsvPiece> {
  function encode(lines: Uint8Array, holdsText: (column: Column) => boolean): CsvPiece {
    if (columns.length === 0) return { bytes: new Uint8Array(0), formulas: 0 };
    const scratch = freshScratch();
    const guards = scratch.put(Uint8Array.from(columns, (column) => Number(escapeFormulas && holdsText(column))));
    // At worst every byte is a quote, and is doubled.
    const [start, output] = [scratch.put(lines), scratch.reserve(2 * lines.length)];
    const end = scratch.kernel.linesToCsv(start, start + lines.length, delimiter.charCodeAt(0), columns.length, guards, output);
    return { bytes: scratch.take(output, end - output), formulas: scratch.kernel.formulaCount() };
  }

  return {
    shape: "ndjson",
    encode: (lines) => encode(lines, ({ type }) => TEXT_KINDS.includes(type.kind)),
    writer(warn) {
      const header = encode(Buffer.from(`{${columns.map(({ name }) => `"":${JSON.stringify(name)}`)}}\n`), () => true);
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
