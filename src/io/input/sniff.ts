/** Tells a file's format from its first bytes, with its name as a hint. */
import { unreadableFormat } from "../../errors/files.js";
import type { QueryError } from "../../errors/query-error.js";
import type { InputFormat } from "../options.js";
import { startsWith } from "./bytes.js";

export type Compression = "gzip" | "deflate" | "zstd" | "bzip2" | "xz";

export const PARQUET_MAGIC = "PAR1";
export const ENCRYPTED_PARQUET_MAGIC = "PARE";
export const ARROW_FILE_MAGIC = "ARROW1";
/** How many bytes it takes to tell a compression or a binary format. */
export const MAGIC_BYTES = 12;

// Each pattern is for the first bytes, in hexadecimal.
const COMPRESSIONS: readonly [start: RegExp, compression: Compression][] = [
  [/^1f8b/, "gzip"],
  // The second is a frame to skip, with which pzstd starts.
  [/^28b52ffd|^5.2a4d18/, "zstd"],
  [/^425a683[1-9](314159265359|177245385090)/, "bzip2"],
  [/^fd377a585a00/, "xz"],
];
const ZIP_START = /^504b(0304|0506|0708)/;
const ARROW_STREAM_START = /^ffffffff/;
/** With no mark before it, the length of the schema, and then the small offset with which that begins. */
const OLD_ARROW_START = /^.[4c]....00[0-3][048c]000000/;

const FOREIGN_FORMATS: readonly [magic: string, what: string, hint: string][] = [
  ["\x04\x22\x4d\x18", "compressed with LZ4", "pipe it in through lz4 -dc"],
  ["7z\xbc\xaf", "a 7-Zip archive", "unpack it first"],
  ["Obj\x01", "Avro", "export it as Parquet or JSON"],
  ["FEA1", "Feather version 1", "save it again as version 2"],
];
const TAR_MAGIC = { at: 257, text: "ustar" };

export function oldArrow(): QueryError {
  return unreadableFormat("Arrow from before version 0.15", "read it with pyarrow, and write it again");
}

export function compressionOf(head: Buffer): Compression | undefined {
  return COMPRESSIONS.find(([start]) => start.test(head.toString("hex", 0, MAGIC_BYTES)))?.[1];
}

export function binaryFormatOf(head: Buffer): "parquet" | "arrow" | "zip" | undefined {
  const foreign = FOREIGN_FORMATS.find(([magic]) => startsWith(head, magic));
  if (foreign) throw unreadableFormat(foreign[1], foreign[2]);
  const start = head.toString("hex", 0, MAGIC_BYTES);
  if (ZIP_START.test(start)) return "zip";
  // A CSV header may start with the same letters, but text holds no zero byte.
  if (!head.includes(0)) return undefined;
  if (startsWith(head, PARQUET_MAGIC) || startsWith(head, ENCRYPTED_PARQUET_MAGIC)) return "parquet";
  if (startsWith(head, ARROW_FILE_MAGIC) || ARROW_STREAM_START.test(start)) return "arrow";
  if (OLD_ARROW_START.test(start)) throw oldArrow();
  if (startsWith(head.subarray(TAR_MAGIC.at), TAR_MAGIC.text))
    throw unreadableFormat("a tar archive", "unpack it, or pipe it in through tar -xO");
  return undefined;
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
