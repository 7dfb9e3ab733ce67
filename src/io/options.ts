import type { Writable } from "node:stream";
import { wrongOption } from "../errors/options.js";
import type { CompileOptions } from "../index.js";
import { isWildcard, parsePath } from "../runtime/json/path.js";
import type { PathStep } from "../types/json.js";
import { MODES, type Mode, type ReaderOptions, readerOptionsOf } from "./reader-options.js";

export const INPUT_FORMATS = ["ndjson", "json", "csv", "tsv", "parquet", "arrow"] as const;
export const OUTPUT_FORMATS = [...INPUT_FORMATS, "table"] as const;
export const MAX_THREADS = 256;
const MOST_FILES_NAMED = 5;

export type InputFormat = (typeof INPUT_FORMATS)[number];
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

/** The path of a file or folder, a glob, `-` for standard input, or a stream of bytes. */
export type Input = string | AsyncIterable<Uint8Array>;
export type InputList = Input | readonly Input[];

export interface Progress {
  /** As stored, so before any unzipping. */
  readonly bytesRead: number;
  /** Unknown if an input is a stream. */
  readonly totalBytes: number | undefined;
}

/** The options that go to `compile` as they are. */
const COMPILE_OPTIONS = [
  "schema",
  "dialect",
  "backend",
  "timeZone",
  "ansi",
  "memoryLimit",
  "parameters",
  "parameterTypes",
  "functions",
] as const;

export interface ReadOptions extends Pick<CompileOptions, (typeof COMPILE_OPTIONS)[number]> {
  /** By default from each file's name and first bytes. */
  readonly inputFormat?: InputFormat;
  /** A WHATWG label, for text that is neither UTF-8 nor UTF-16. */
  readonly encoding?: string;
  /** Those of Spark's JSON reader, such as `{ allowComments: true }`. */
  readonly options?: Readonly<Record<string, string | number | boolean>>;
  /** A path such as `$.Records`. The records are the elements of the array there in each JSON document, which may be of any size. */
  readonly records?: string;
  /** How much JSON the first guess at its types is made from. By default 1 or 8 MiB, as suits the query. */
  readonly sampleBytes?: number;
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

/** The options, checked, with those of Spark's reader worked in. */
export interface Settings extends ReadOptions, ReaderOptions {
  readonly recordsPath: readonly PathStep[];
  /** For Parquet, which has no struct without fields. */
  readonly emptyObjectsAsMaps?: boolean;
  /** Says each thing once, though a run may start over. */
  warn(message: string): void;
  /** Names only the first few files of which the same is true. */
  warnOfFile(name: string, message: string): void;
}

/** Refuses a wrong option before any file is touched. `compile` checks its own. */
export function settingsOf(given: ReadOptions): Settings {
  const said = new Set<string>();
  const warn = (message: string): void => {
    if (!said.has(message)) given.onWarning?.(message);
    said.add(message);
  };
  const filesNamed = new Map<string, Set<string>>();
  const warnOfFile = (name: string, message: string): void => {
    const named = filesNamed.get(message) ?? new Set();
    if (named.size < MOST_FILES_NAMED) filesNamed.set(message, named.add(name));
    warn(`${named.has(name) ? name : "and in more files"}: ${message}`);
  };
  const spark = readerOptionsOf(given.options ?? {}, given.timeZone ?? "UTC", warn);
  const merged = { ...given, ...spark, mode: given.mode ?? spark.mode, encoding: given.encoding ?? spark.encoding };
  checkOptions(merged);
  return { ...merged, recordsPath: recordsPathOf(given), warn, warnOfFile };
}

/** `$.a[*]` names the same records as `$.a`. */
function recordsPathOf({ records, inputFormat = "json" }: ReadOptions): PathStep[] {
  if (records === undefined) return [];
  const steps = typeof records === "string" ? parsePath(records) : null;
  if (!steps) throw wrongOption("records", records, "a JSON path, such as $.Records");
  if (!inputFormat.endsWith("json")) throw wrongOption("inputFormat", inputFormat, "json, since records is given");
  return isWildcard(steps.at(-1), "element") ? steps.slice(0, -1) : steps;
}

function checkOptions(options: Partial<RunOptions>): void {
  const { inputFormat, outputFormat, mode, threads, encoding, delimiter, skipLines, sampleBytes } = options;
  checkChoice("inputFormat", inputFormat, INPUT_FORMATS);
  checkChoice("outputFormat", outputFormat, OUTPUT_FORMATS);
  checkChoice("mode", mode, MODES);
  if (threads !== undefined && !(Number.isInteger(threads) && threads >= 1 && threads <= MAX_THREADS)) {
    throw wrongOption("threads", threads, `a whole number from 1 to ${MAX_THREADS}`);
  }
  if (delimiter !== undefined && !(typeof delimiter === "string" && /^[^"\r\n]+$/.test(delimiter))) {
    throw wrongOption("delimiter", delimiter, "some text with no quote or line end");
  }
  if (skipLines !== undefined && !(Number.isSafeInteger(skipLines) && skipLines >= 0)) {
    throw wrongOption("skipLines", skipLines, "a whole number, 0 or more");
  }
  if (sampleBytes !== undefined && !(sampleBytes >= 1)) throw wrongOption("sampleBytes", sampleBytes, "a number, 1 or more");
  try {
    if (encoding !== undefined) new TextDecoder(encoding);
  } catch {
    throw wrongOption("encoding", encoding, "a WHATWG label, such as windows-1252 or shift_jis");
  }
}

function checkChoice(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value !== undefined && !choices.includes(value)) throw wrongOption(name, value, `one of ${choices.join(", ")}`);
}

export function compileOptionsOf(options: ReadOptions): CompileOptions {
  return Object.fromEntries(COMPILE_OPTIONS.map((name) => [name, options[name]]));
}
