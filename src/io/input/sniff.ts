/** Tells a file's format from its first bytes, with its name as a hint. */
import { unreadableFormat } from "../../errors/files.js";
import type { InputFormat } from "../options.js";
import { startsWith } from "./bytes.js";

export const GZIP_MAGIC = "\x1f\x8b";
export const PARQUET_MAGIC = "PAR1";
export const ARROW_FILE_MAGIC = "ARROW1";
const ARROW_STREAM_MAGIC = "\xff\xff\xff\xff";

const FOREIGN_FORMATS: readonly [magic: string, what: string, hint: string][] = [
  ["PK\x03\x04", "a ZIP archive or a spreadsheet", "unpack it, or save it as CSV"],
  ["\x28\xb5\x2f\xfd", "compressed with zstd", "pipe it in through zstd -dc"],
  ["BZh91AY", "compressed with bzip2", "pipe it in through bzip2 -dc"],
  ["\xfd7zXZ", "compressed with xz", "pipe it in through xz -dc"],
  ["\x04\x22\x4d\x18", "compressed with LZ4", "pipe it in through lz4 -dc"],
  ["Obj\x01", "Avro", "export it as Parquet or JSON"],
  ["FEA1", "Feather version 1", "save it again as version 2"],
];

export function binaryFormatOf(head: Buffer): "parquet" | "arrow" | undefined {
  const foreign = FOREIGN_FORMATS.find(([magic]) => startsWith(head, magic));
  if (foreign) throw unreadableFormat(foreign[1], foreign[2]);
  // A CSV header may start with the same letters, but text holds no zero byte.
  if (!head.includes(0)) return undefined;
  if (startsWith(head, PARQUET_MAGIC)) return "parquet";
  return startsWith(head, ARROW_FILE_MAGIC) || startsWith(head, ARROW_STREAM_MAGIC) ? "arrow" : undefined;
}

/** `wantsLines` settles doubt in favour of NDJSON, for a query that reads each line's text. */
export function textFormatOf(head: Buffer, named: InputFormat | undefined, wantsLines: boolean): InputFormat {
  const lines = head
    .toString("latin1")
    .split("\n")
    .map((line) => line.trimEnd())
    .filter((line) => line !== "");
  if (lines.length === 0) return "ndjson";
  const first = lines[0].trimStart();
  const startsAsJson = /^\{\s*("|\}|$)|^\[\s*([{\]]|$)/.test(first);
  if (startsAsJson && holdsDocuments(first, lines.slice(1), named)) return "json";
  if (!startsAsJson && (named === "csv" || named === "tsv")) return named;
  if (startsAsJson || lines.some(isObjectLine)) return "ndjson";
  // Some text stands above an indented document, and will count as malformed records.
  if (!wantsLines && lines.some((line) => line === "[" || line === "{")) return "json";
  if (head.includes(0)) throw unreadableFormat("binary data of an unknown kind", "pass JSON, CSV, TSV, Parquet or Arrow");
  const mayBeTable = named === undefined && !wantsLines && !/^[{[<]/.test(first);
  return mayBeTable && lines.slice(0, 10).some((line) => /[,;\t|]/.test(line)) ? "csv" : "ndjson";
}

function isObjectLine(line: string): boolean {
  return line.startsWith("{") && line.endsWith("}");
}

/** Spark names its NDJSON `.json`, and people name documents `.ndjson`, so the layout counts for more than the name. */
function holdsDocuments(first: string, rest: readonly string[], named: InputFormat | undefined): boolean {
  const end = endOfValue(first);
  const isArray = first.startsWith("[");
  if (end === first.length) return isArray && named !== "ndjson" && !rest.some((line) => line.startsWith("{"));
  if (end !== undefined) return named !== "ndjson" && /^[\s,]*[{[]/.test(first.slice(end));
  // The first line is unfinished: either a document goes on, or a line of NDJSON is broken.
  const recordsFollow = rest.length > 0 && isObjectLine(rest[0]) && !/^\s*[\],}]/.test(rest[1] ?? "");
  if (recordsFollow) return false;
  if (isArray) return named !== "ndjson" || rest.length > 0;
  return rest.length > 0 ? /^\s+\S|^["},]/.test(rest[0]) || /[[{]$/.test(first) : named === "json";
}

/** Where the brackets that open the line close, if they do. */
function endOfValue(line: string): number | undefined {
  let depth = 0;
  for (const { 0: token, index } of line.matchAll(/"(?:[^"\\]|\\.)*"?|[{}[\]]/g)) {
    if (token === "{" || token === "[") depth++;
    else if ((token === "}" || token === "]") && --depth === 0) return index + 1;
  }
  return undefined;
}
