import { getSystemErrorMap } from "node:util";
import { damagedFile, FileError } from "../errors/files.js";
import { QueryError } from "../errors/query-error.js";

export function systemCode(error: unknown): string | undefined {
  const isFromSystem = error instanceof Error && "syscall" in error;
  return isFromSystem ? (error as NodeJS.ErrnoException).code : undefined;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Ties an error to the file that caused it. `describe` words the operating system's errors. */
export function inFile(file: string, error: unknown, describe: (cause: string) => QueryError): unknown {
  if (error instanceof QueryError) return error instanceof FileError ? error : new FileError(file, error);
  if (systemCode(error) === undefined) return error;
  const [code, text] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [];
  return new FileError(file, describe(text ? `${text} (${code})` : messageOf(error)));
}

/** A decoder fails on bad bytes in ways without number, and all mean the same to a user. */
export function asDamage(format: string, error: unknown): unknown {
  return error instanceof QueryError || systemCode(error) !== undefined ? error : damagedFile(format, messageOf(error));
}
