import { FileError, type FilePlace, placeInFile } from "../../errors/files.js";
import { lineTooLong } from "../../runtime/scan/lines.js";
import { startOfLine } from "../input/lines.js";
import type { Source } from "../input/sources.js";
import type { Mode } from "../reader-options.js";
import { counted } from "../wording.js";
import { MALFORMED_EXAMPLES } from "./batch-runner.js";
import { linesPassed } from "./cut-batch.js";
import type { Done } from "./schedule.js";

/** Adds up outcomes, which must come in order, and turns a place in a batch into a place in a file. */
export class Tally {
  readonly counts = { rowsRead: 0, rowsWritten: 0, slowRows: 0, malformedRows: 0 };
  /** The bytes of JSON that have been run. */
  bytes = 0;
  readonly #mode: Mode;
  readonly #examples: FilePlace[] = [];
  #firstReason: string | undefined;
  #firstHidden: FilePlace | undefined;
  #source: Source | undefined;
  #linesBefore = 0;

  constructor(mode: Mode) {
    this.#mode = mode;
  }

  /** Returns the place of the batch's failure or obstacle, if it has one. */
  add({ source, batch, outcome }: Done): FilePlace | undefined {
    const before = source === this.#source ? this.#linesBefore : 0;
    const spanned = batch.shape === "ndjson" ? batch.linesSpanned : undefined;
    const placeOf = (index: number): FilePlace => {
      const position = (batch.lines && spanned === undefined ? 0 : before) + (batch.lines?.[index] ?? index + 1);
      return batch.shape === "ndjson" || batch.lines
        ? { file: source.name, inputLine: position }
        : { file: source.name, row: position };
    };
    const { counts, malformed, malformedCount, failure, stop, hidden } = outcome;
    this.#source = source;
    if (batch.shape === "ndjson") {
      this.#linesBefore = before + (stop ? linesPassed(batch, stop.index) : (spanned ?? counts.linesRead));
      this.bytes += stop ? startOfLine(batch.bytes, stop.index) : batch.bytes.length;
    } else this.#linesBefore = before + batch.length;
    this.counts.rowsRead += counts.rowsRead;
    this.counts.rowsWritten += counts.rowsWritten;
    this.counts.slowRows += counts.slowRows;
    this.counts.malformedRows += malformedCount;
    this.#examples.push(...malformed.slice(0, MALFORMED_EXAMPLES - this.#examples.length).map(({ index }) => placeOf(index)));
    this.#firstReason ??= malformed[0]?.fault.reason;
    if (hidden !== undefined) this.#firstHidden ??= placeOf(hidden);
    const end = failure ?? stop;
    return end && placeOf(end.index);
  }

  /** The reader of NDJSON does not count lines, so it cannot say which one is too long. */
  locate(error: unknown): unknown {
    if (!(error instanceof FileError) || error.reason !== lineTooLong().reason || error.inputLine !== undefined) return error;
    return new FileError(error.file, {
      ...error,
      inputLine: (error.file === this.#source?.name ? this.#linesBefore : 0) + 1,
    });
  }

  warnings(): string[] {
    return [...this.#malformedWarning(), ...this.#hiddenWarning()];
  }

  #malformedWarning(): string[] {
    const count = this.counts.malformedRows;
    if (count === 0) return [];
    const [first, ...others] = this.#examples.map(placeInFile);
    const places = [`${first} (${this.#firstReason})`, ...others, ...(count > this.#examples.length ? ["…"] : [])].join("; ");
    const fate = this.#mode === "permissive" ? "kept, with null for what could not be read (see --mode)" : "dropped";
    return [`${counted(count, "malformed record")} ${fate}: ${places}`];
  }

  #hiddenWarning(): string[] {
    if (!this.#firstHidden) return [];
    const cause = "a query that reads _raw has one row a line, whose fields are those of the first";
    return [`${placeInFile(this.#firstHidden)} holds several records, but ${cause}`];
  }
}
