/** What the readers and writers of Parquet, Arrow and compressed files refuse. */
import { QueryError, quoted } from "./query-error.js";

export function unwritableCompression(ending: string): QueryError {
  const hint = "end the name in .gz, or write to standard output and pipe that to a compressor";
  return new QueryError("UNSUPPORTED_FEATURE", `an output whose name ends in ${quoted(ending)} cannot be written`, hint);
}

export function outOfRange(what: string): QueryError {
  return new QueryError("UNSUPPORTED_DATATYPE", `the file holds ${what} out of range`, "leave its column out, as with * EXCEPT");
}

export function noWebAssembly(): QueryError {
  return new QueryError(
    "UNSUPPORTED_FEATURE",
    "this format needs WebAssembly, which is turned off",
    "run Node without --jitless",
  );
}
