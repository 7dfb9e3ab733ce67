/** Finds the files behind paths, globs and folders. */
import { isUtf8 } from "node:buffer";
import { accessSync, constants, fstatSync, readdirSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import { cannotRead, noFilesFound } from "../../errors/files.js";
import { inFile } from "../failure.js";
import type { InputList } from "../options.js";

export interface Source {
  /** As messages show it. */
  readonly name: string;
  /** A path, a file descriptor or a stream. */
  readonly origin: string | number | AsyncIterable<Uint8Array>;
  /** Known for a regular file only. */
  readonly size?: number;
  /** The columns that the `key=value` folders above the file give to its every row. */
  readonly partition: Partition;
}

export type Partition = readonly (readonly [name: string, value: string | null])[];

export const HIDDEN = /^\.|^_[^=]*$|\._COPYING_$/;
const NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";

/** Fails on a missing or unreadable file now, before any output is written. */
export async function findSources(inputs: InputList): Promise<Source[]> {
  const found: Source[][] = [];
  for (const input of [inputs].flat()) {
    if (typeof input !== "string") found.push([{ name: "the input stream", origin: input, partition: [] }]);
    else if (input === "-" || input === "/dev/stdin") found.push([standardInput()]);
    else found.push(await sourcesNamed(input).catch((error) => Promise.reject(inFile(error.path ?? input, error, cannotRead))));
  }
  return found.flat();
}

function standardInput(): Source {
  return { name: "standard input", origin: 0, size: sizeOf(fstatSync(0)), partition: [] };
}

function sizeOf(stats: Stats): number | undefined {
  return stats.isFile() ? stats.size : undefined;
}

async function sourcesNamed(pattern: string): Promise<Source[]> {
  const isGlob = /[*?[{]/.test(pattern) && !statSync(pattern, { throwIfNoEntry: false });
  const paths = isGlob ? await matchesOf(pattern) : [pattern];
  const sources = paths.flatMap((path) => sourcesAt(path, []));
  if (sources.length === 0) throw noFilesFound();
  return sources;
}

async function matchesOf(pattern: string): Promise<string[]> {
  const { glob } = await import("tinyglobby");
  // `**` finds the files in a folder by itself, and they must not be read twice.
  const options = { onlyFiles: pattern.includes("**"), expandDirectories: false, absolute: pattern.startsWith("/") };
  const named = pattern.split("/");
  const isWanted = (part: string): boolean => !HIDDEN.test(part) || named.includes(part);
  return (await glob(pattern, options)).filter((path) => path.split("/").every(isWanted)).sort();
}

function sourcesAt(path: string, partition: Partition): Source[] {
  const stats = statSync(path);
  accessSync(path, constants.R_OK);
  if (!stats.isDirectory()) return [{ name: path, origin: path, size: sizeOf(stats), partition }];
  return readdirSync(path, { withFileTypes: true })
    .filter(({ name }) => !HIDDEN.test(name))
    .sort((one, other) => (one.name < other.name ? -1 : 1))
    .flatMap((entry) =>
      sourcesAt(join(path, entry.name), entry.isFile() ? partition : [...partition, ...partitionOf(entry.name)]),
    );
}

export function partitionOf(folder: string): Partition {
  const [, name, value] = /^([^=]+)=(.*)$/.exec(folder) ?? [];
  return name === undefined ? [] : [[unescaped(name), value === NULL_PARTITION ? null : unescaped(value)]];
}

/** Spark escapes only ASCII in a folder's name, and pyarrow, Polars and DuckDB each byte of any other character too. */
function unescaped(text: string): string {
  return text.replace(/(?:%[0-9A-F]{2})+/gi, (escapes) => {
    const bytes = Buffer.from(escapes.replaceAll("%", ""), "hex");
    return isUtf8(bytes) ? bytes.toString() : escapes;
  });
}
