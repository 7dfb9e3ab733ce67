import type { Column } from "../../compiler/query.js";
import type { Outputs } from "../../runtime/values/shapes.js";
import type { OutputFormat } from "../options.js";

/** Plain data, so that a worker thread can make the same format. */
export interface FormatChoice {
  /** `arrow` is the stream form. */
  readonly name: OutputFormat | "arrow-file";
  readonly escapeFormulas: boolean;
}

/** An output format, in two halves: what any thread may do to any batch, and what one thread does in order. */
export interface Format<Shape extends keyof Outputs = keyof Outputs, Piece = unknown> {
  readonly shape: Shape;
  encode(batch: Outputs[Shape]): Piece;
  writer(warn: (message: string) => void): Writer<Piece>;
}

/** Each method returns the bytes to write next. */
export interface Writer<Piece = unknown> {
  write(piece: Piece): Uint8Array[];
  /** Called when the input stalls, to give up what is held back only for looks. */
  flush?(): Uint8Array[];
  end(): Uint8Array[];
}

export async function loadFormat({ name, escapeFormulas }: FormatChoice, columns: readonly Column[]): Promise<Format> {
  switch (name) {
    case "ndjson":
      return ndjsonFormat();
    case "json":
      return (await import("./json/write.js")).jsonArrayFormat();
    case "csv":
    case "tsv":
      return (await import("./csv/write.js")).csvFormat(columns, name === "csv" ? "," : "\t", escapeFormulas);
    case "table":
      return (await import("./table/write.js")).tableFormat(columns);
    case "parquet":
      return (await import("./parquet/write.js")).parquetFormat(columns);
    default:
      return (await import("./arrow/write.js")).arrowFormat(columns, name === "arrow-file");
  }
}

function ndjsonFormat(): Format<"ndjson", Uint8Array> {
  return { shape: "ndjson", encode: (lines) => lines, writer: () => ({ write: (lines) => [lines], end: () => [] }) };
}
