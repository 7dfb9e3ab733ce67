/** What the command says, apart from its results. */
import { CommanderError } from "commander";
import { QueryError } from "../index.js";
import { messageOf, systemCode } from "../io/failure.js";
import { FileError, type Summary } from "../io/index.js";
import { writeTo } from "../io/output/destination.js";
import { counted, printable } from "../io/wording.js";

const EXIT = { done: 0, badData: 1, badUsage: 2 };
/** How much of a long line of the query is shown on each side of the caret. */
const CONTEXT_CHARACTERS = 60;

export function print(text: string): Promise<void> {
  return writeTo(process.stdout, (write) => write([Buffer.from(`${text.trimEnd()}\n`)]));
}

export function warn(message: string): void {
  process.stderr.write(`warning: ${printable(message)}\n`);
}

/** Returns the exit status. */
export function reportFailure(error: unknown, sql: string | undefined): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badUsage;
  // The reader has all that it wants, as with `| head`.
  if (systemCode(error) === "EPIPE") return EXIT.done;
  if (!(error instanceof QueryError) || error instanceof FileError) {
    process.stderr.write(`error: ${printable(messageOf(error))}\n`);
    return EXIT.badData;
  }
  const place = error.line === undefined ? "" : ` at ${error.line}:${error.column}`;
  const lines = [
    `error: ${error.code}${place}: ${error.reason}`,
    ...excerpt(error, sql),
    ...(error.hint ? [`hint: ${error.hint}`] : []),
  ];
  process.stderr.write(`${lines.map(printable).join("\n")}\n`);
  return EXIT.badUsage;
}

/** The query's line, and carets under the fault. */
function excerpt({ span, line }: QueryError, sql: string | undefined): string[] {
  if (!span || line === undefined || sql === undefined) return [];
  const shown = (text: string): string => printable(text.replaceAll("\t", " "));
  const head = sql.slice(0, span.start).split("\n").pop() ?? "";
  const [rest] = sql.slice(span.start).split(/\r?\n/, 1);
  const before = shown(head.length > CONTEXT_CHARACTERS ? `…${head.slice(-CONTEXT_CHARACTERS)}` : head);
  const after = shown(rest.length > CONTEXT_CHARACTERS ? `${rest.slice(0, CONTEXT_CHARACTERS)}…` : rest);
  const carets = "^".repeat(Math.max(1, Math.min(span.end - span.start, after.length)));
  return [`  ${before}${after}`, `  ${before.replace(/./gu, " ")}${carets}`];
}

export function megabytes(bytes: number): string {
  return (bytes / 1e6).toLocaleString("en-US", { maximumFractionDigits: bytes < 1e5 ? 3 : 1 });
}

export function describeRun(summary: Summary, milliseconds: number): string {
  const { query, rowsRead, rowsWritten, slowRows, malformedRows, bytesRead, threads } = summary;
  const seconds = milliseconds / 1000;
  // Rounded down, so that 100% means every row.
  const fastShare = rowsRead === 0 ? 0 : Math.floor((1000 * (rowsRead - slowRows)) / rowsRead) / 10;
  return [
    `rows:      ${rowsRead} read, ${rowsWritten} written, ${malformedRows} malformed`,
    `input:     ${megabytes(bytesRead)} MB in ${seconds.toFixed(2)} s, ${megabytes(bytesRead / seconds)} MB/s on ${counted(threads, "thread")}`,
    `backend:   ${query.backend}${query.fallbackReason ? ` (${printable(query.fallbackReason)})` : ""}`,
    `fast path: ${fastShare}% of rows`,
    "",
  ].join("\n");
}
