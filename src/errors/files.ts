import { catalogString, type DataType } from "../types/data-type.js";
import { limitExceeded } from "./arguments.js";
import { QueryError, quoted } from "./query-error.js";

/** A fault in a file or in its data, where a plain `QueryError` is a fault in the query or its options. */
export class FileError extends QueryError {
  readonly file: string;

  /** The cause's `inputLine` or `row` counts within the file. */
  constructor(file: string, { code, reason, hint, inputLine, row }: Fault) {
    super(code, reason, hint);
    this.at({ inputLine, row });
    this.file = file;
    const restated = `${code} in ${placeInFile(this)}: ${reason}${hint ? `; ${hint}` : ""}`;
    this.stack = this.stack?.replace(this.message, () => restated);
    this.message = restated;
  }
}

/** What an error says, as plain data that can pass between threads. */
export type Fault = Pick<QueryError, "code" | "reason" | "hint" | "inputLine" | "row">;
export type FilePlace = Pick<FileError, "file" | "inputLine" | "row">;

export function placeInFile({ file, inputLine, row }: FilePlace): string {
  if (inputLine !== undefined) return `${file}, line ${inputLine}`;
  return row === undefined ? file : `${file}, row ${row}`;
}

const DECLARE_TYPES = 'give the types with --schema; "tungsten-json schema" prints those of the whole input';

export function cannotRead(cause: string): QueryError {
  return new QueryError("CANNOT_READ_FILE", cause, "check the path and its permissions");
}

export function cannotWrite(cause: string): QueryError {
  return new QueryError("CANNOT_WRITE_FILE", cause, "check the folder, its permissions and its free space");
}

export function noFilesFound(): QueryError {
  return new QueryError("PATH_NOT_FOUND", "found no data files", "check the path; names that start with _ or . are skipped");
}

export function damagedFile(format: string, cause: string): QueryError {
  return new QueryError("DAMAGED_FILE", `the ${format} data is truncated or damaged (${cause})`, "copy or export the file again");
}

export function notOfFormat(format: string): QueryError {
  return new QueryError("WRONG_FILE_FORMAT", `the content is not ${format}`, "name its format with --input-format");
}

export function unreadableFormat(what: string, hint: string): QueryError {
  return new QueryError("WRONG_FILE_FORMAT", `the content is ${what}, which is not supported`, hint);
}

export function unreadableColumn(name: string, type: string): QueryError {
  return new QueryError("UNSUPPORTED_DATATYPE", `the column ${quoted(name)} holds ${type}`, "leave it out, as with * EXCEPT");
}

export function unwritableColumn(name: string): QueryError {
  return new QueryError("UNSUPPORTED_DATATYPE", `Parquet cannot hold the empty struct in ${quoted(name)}`, "wrap it in to_json");
}

export function noOutputColumns(format: string): QueryError {
  return new QueryError(
    "EMPTY_SCHEMA",
    `${format} needs a column, and the query gives none`,
    "name the columns, or pass --schema",
  );
}

/** `isOfRecord` says that `--mode` could make this the fault of one record. */
export function wrongEncoding(encoding: string, isOfRecord = false): QueryError {
  const naming = "name the file's encoding with --encoding, such as --encoding windows-1252";
  const hint = isOfRecord ? `${naming}, or give --mode to treat such a record as malformed` : naming;
  return new QueryError("INVALID_ENCODING", `the text is not valid ${encoding.toUpperCase()}`, hint);
}

/** `what` is "a line" or "a record". */
export function recordTooLong(what: string, mostBytes: number): QueryError {
  const hint =
    "if it wraps an array of records, name that with --records '$.key'; if it is many records, give --input-format json";
  return limitExceeded(what, `${mostBytes >> 20} MiB`, hint);
}

export function malformedRecord(what: string): QueryError {
  return new QueryError("MALFORMED_RECORD_IN_PARSING", what, "use --mode permissive to keep such records, or dropmalformed");
}

export function misfitRecord(column: string, type: DataType): QueryError {
  return malformedRecord(`the value of ${quoted(column)} does not fit ${catalogString(type)}`);
}

export function lateConflict({ reason }: QueryError): QueryError {
  return new QueryError(
    "SCHEMA_CHANGED",
    `the records from here on change the inferred types, and then ${reason}`,
    DECLARE_TYPES,
  );
}

export function lateType(column: string, type: string): QueryError {
  const reason = `the value of ${quoted(column)} does not fit ${quoted(type)}, the type inferred from the first records`;
  return new QueryError("SCHEMA_CHANGED", reason, DECLARE_TYPES);
}

export function lateField(path: string): QueryError {
  const reason = `the field ${quoted(path)} is not in the schema inferred from the first records, so it would be lost`;
  return new QueryError("SCHEMA_CHANGED", reason, DECLARE_TYPES);
}

export function beyondSample({ code, reason, hint, span, line, column }: QueryError): QueryError {
  const sampled = `the types were inferred from the first records only, so if later ones differ, ${DECLARE_TYPES}`;
  return new QueryError(code, reason, hint ? `${hint} (${sampled})` : sampled).at({ span, line, column });
}

export function conflictingTypes(column: string, earlier: string, type: string): QueryError {
  const reason = `the column ${quoted(column)} is ${type} here and ${earlier} in an earlier file`;
  return new QueryError("CANNOT_MERGE_SCHEMAS", reason, "choose its type with --schema");
}

export function functionOnThreads(name: string): QueryError {
  return new QueryError(
    "UNSUPPORTED_FEATURE.FUNCTION_ON_THREADS",
    `other threads cannot run the function ${name}, which is the caller's own`,
    "leave out the threads option, or write it in SQL",
  );
}

export function backendsDisagree(): QueryError {
  const hint = "this is a bug, so please report it; --backend interpreted gives the reference answer";
  return new QueryError("INTERNAL_ERROR", "generated code and the interpreter gave different results", hint);
}
