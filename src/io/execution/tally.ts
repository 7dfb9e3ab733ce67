import { FileError, type FilePlace, placeInFile } from "../../errors/files.js";
import { quoted } from "../../errors/query-error.js";
import { lineTooLong } from "../../runtime/scan/lines.js";
import { suggest } from "../../types/spelling.js";
import type { Source } from "../input/sources.js";
import { counted } from "../wording.js";
import { MALFORMED_EXAMPLES } from "./batch-runner.js";
import type { PreparedJob } from "./job.js";
import type { Done } from "./schedule.js";

/** Adds up outcomes, which must come in order, and turns a place in a batch into a place in a file. */
export class Tally {
  readonly counts = { rowsRead: 0, rowsWritten: 0, slowRows: 0, malformedRows: 0 };
  readonly #prepared: PreparedJob;
  readonly #examples: FilePlace[] = [];
  #firstReason: string | undefined;
  #unseen: readonly string[];
  #source: Source | undefined;
  #linesBefore = 0;

  constructor(prepared: PreparedJob) {
    this.#prepared = prepared;
    this.#unseen = prepared.unseen;
  }

  /** Returns the error that ends the run, if this batch has one. */
  add({ source, batch, outcome }: Done): FileError | undefined {
    const before = source === this.#source ? this.#linesBefore : 0;
    const placeOf = (index: number): FilePlace => {
      const position = batch.lines?.[index] ?? before + index + 1;
      return batch.shape === "ndjson" || batch.lines
        ? { file: source.name, inputLine: position }
        : { file: source.name, row: position };
    };
    const { counts, malformed, malformedCount, failure, unseen } = outcome;
    this.#source = source;
    this.#linesBefore = before + (batch.shape === "columns" ? batch.length : counts.linesRead);
    this.counts.rowsRead += counts.rowsRead;
    this.counts.rowsWritten += counts.rowsWritten;
    this.counts.slowRows += counts.slowRows;
    this.counts.malformedRows += malformedCount;
    this.#examples.push(...malformed.slice(0, MALFORMED_EXAMPLES - this.#examples.length).map(({ index }) => placeOf(index)));
    this.#firstReason ??= malformed[0]?.fault.reason;
    if (unseen) this.#unseen = this.#unseen.filter((name) => unseen.includes(name));
    return failure && new FileError(source.name, { ...failure.fault, ...placeOf(failure.index) });
  }

  /** The reader of NDJSON does not count lines, so it cannot say which one is too long. */
  locate(error: unknown): unknown {
    if (!(error instanceof FileError) || error.reason !== lineTooLong().reason || error.inputLine !== undefined) return error;
    return new FileError(error.file, {
      ...lineTooLong(),
      inputLine: (error.file === this.#source?.name ? this.#linesBefore : 0) + 1,
    });
  }

  warnings(): string[] {
    const unseen = this.counts.rowsRead === 0 ? [] : this.#unseen;
    return [...this.#malformedWarning(), ...unseen.map((name) => this.#unseenWarning(name))];
  }

  #malformedWarning(): string[] {
    const count = this.counts.malformedRows;
    if (count === 0) return [];
    const [first, ...others] = this.#examples.map(placeInFile);
    const places = [`${first} (${this.#firstReason})`, ...others, ...(count > this.#examples.length ? ["…"] : [])].join("; ");
    const fate = this.#prepared.job.mode === "permissive" ? "kept, with null for what could not be read (see --mode)" : "dropped";
    return [`${counted(count, "malformed record")} ${fate}: ${places}`];
  }

  #unseenWarning(name: string): string {
    const hint = suggest(name, [...new Set(this.#prepared.knownNames)]);
    return `no record has a field ${quoted(name)}, so it is null in every row${hint ? `; ${hint}` : ""}`;
  }
}
