import type { Writable } from "node:stream";
import { wrongOption } from "../errors/options.js";
import type { CompileOptions } from "../index.js";

export const INPUT_FORMATS = ["ndjson", "json", "csv", "tsv", "parquet", "arrow"] as const;
export const OUTPUT_FORMATS = [...INPUT_FORMATS, "table"] as const;
export const MODES = ["permissive", "dropmalformed", "failfast"] as const;
export const MAX_THREADS = 256;

export type InputFormat = (typeof INPUT_FORMATS)[number];
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];
export type Mode = (typeof MODES)[number];

/** The path of a file or folder, a glob, `-` for standard input, or a stream of bytes. */
export type Input = string | AsyncIterable<Uint8Array>;
export type InputList = Input | readonly Input[];

export interface Progress {
  /** As stored, so before any unzipping. */
  readonly bytesRead: number;
  /** Unknown if an input is a stream. */
  readonly totalBytes: number | undefined;
}

export interface ReadOptions extends Pick<CompileOptions, "schema" | "dialect" | "backend" | "timeZone" | "ansi"> {
  /** By default from each file's name and first bytes. */
  readonly inputFormat?: InputFormat;
  /** A WHATWG label, for text that is neither UTF-8 nor UTF-16. */
  readonly encoding?: string;
  /** For CSV: the text between cells, in place of the guess. */
  readonly delimiter?: string;
  /** For CSV: `false` if the first row is data. The columns are then `_c0`, `_c1`, … */
  readonly header?: boolean;
  /** For CSV: how many lines stand above the table, in place of the guess. */
  readonly skipLines?: number;
  /** What becomes of a malformed record. The default keeps it, with null for what could not be read. */
  readonly mode?: Mode;
  /** Hears of all that is doubtful but not fatal, such as malformed records or a column that no record has. */
  readonly onWarning?: (message: string) => void;
  /** Called once a batch. */
  readonly onProgress?: (progress: Progress) => void;
  /** Stops the run after the batch in hand, and at once removes an unfinished output file. */
  readonly signal?: AbortSignal;
}

export interface RunOptions extends ReadOptions {
  /** A path, whose old content is replaced only on success, or a stream, which is left open. */
  readonly output: string | Writable;
  /** By default from the output's name, else `ndjson`. */
  readonly outputFormat?: OutputFormat;
  /** `false` leaves alone CSV and TSV text that a spreadsheet would run as a formula. */
  readonly escapeFormulas?: boolean;
  /** How many threads run the query, this one included. By default, more join in once the work proves long. */
  readonly threads?: number;
}

/** Refuses a wrong option before any file is touched. `compile` checks its own. */
export function checkOptions({ inputFormat, outputFormat, mode, threads, encoding, skipLines }: Partial<RunOptions>): void {
  checkChoice("inputFormat", inputFormat, INPUT_FORMATS);
  checkChoice("outputFormat", outputFormat, OUTPUT_FORMATS);
  checkChoice("mode", mode, MODES);
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= MAX_THREADS)) {
    throw wrongOption("threads", threads, `a whole number from 1 to ${MAX_THREADS}`);
  }
  if (skipLines !== undefined && !(Number.isSafeInteger(skipLines) && skipLines >= 0)) {
    throw wrongOption("skipLines", skipLines, "a whole number, 0 or more");
  }
  try {
    if (encoding !== undefined) new TextDecoder(encoding);
  } catch {
    throw wrongOption("encoding", encoding, "a WHATWG label, such as windows-1252 or shift_jis");
  }
}

function checkChoice(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value !== undefined && !choices.includes(value)) throw wrongOption(name, value, `one of ${choices.join(", ")}`);
}

export function compileOptionsOf({ schema, dialect, backend, timeZone, ansi }: ReadOptions): CompileOptions {
  return { schema, dialect, backend, timeZone, ansi };
}
