import { existsSync, readFileSync } from "node:fs";
import type { Command } from "commander";
import { messageOf } from "../io/failure.js";
import { formatOfName } from "../io/file-names.js";
import type { RunOptions } from "../io/index.js";

export interface Flags extends Omit<RunOptions, "output" | "schema"> {
  readonly schema?: string;
  readonly file?: string;
  readonly output?: string;
  readonly stats?: boolean;
  readonly source?: boolean;
  readonly wasm?: boolean;
}

/** As Commander gives them, where a flag's name is not that of its option. */
export interface GivenFlags extends Flags {
  readonly option?: Flags["options"];
  readonly param?: Flags["parameters"];
  readonly memory?: number;
}

export function flagsOf({ option, param, memory, ...flags }: GivenFlags): Flags {
  return { ...flags, options: option, parameters: param, memoryLimit: memory };
}

/** What a subcommand that takes a query is asked to do. */
export interface Request {
  readonly sql: string;
  readonly files: readonly string[];
  readonly flags: Flags;
  /** Ends the command as a wrong flag does. */
  refuse(message: string): never;
}

/** With `-f`, the first argument is a file like the rest. */
export function requestOf(command: Command, first: string | undefined, files: readonly string[], flags: Flags): Request {
  const refuse = (message: string): never => command.error(`error: ${message}`);
  if (flags.file === undefined) {
    if (first === undefined) return refuse("missing the query; give it as an argument, or with -f");
    if (formatOfName(first) && existsSync(first)) refuse(`the query comes before the files, as in tungsten-json "*" ${first}`);
    return { sql: first, files, flags, refuse };
  }
  try {
    return { sql: readQuery(flags.file), files: first === undefined ? files : [first, ...files], flags, refuse };
  } catch (error) {
    return refuse(`cannot read the query from ${flags.file}: ${messageOf(error)}`);
  }
}

function readQuery(path: string): string {
  const bytes = readFileSync(path === "-" ? 0 : path);
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}
