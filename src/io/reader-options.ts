/** The options of Spark's JSON reader, as `--option` gives them. */

import { unsupportedFeature } from "../errors/arguments.js";
import { invalidOptionValue } from "../errors/json.js";
import { quoted } from "../errors/query-error.js";
import { OptionMap } from "../expressions/json/options.js";
import { readOptionsOf } from "../expressions/json/read-options.js";
import type { GivenOptions } from "../runtime/json/read-options.js";
import { patternFaults } from "../runtime/json/time-readers.js";
import { didYouMean } from "../types/spelling.js";

export const MODES = ["permissive", "dropmalformed", "failfast"] as const;
export type Mode = (typeof MODES)[number];

/** Options that would change the result in Spark and have another form here, each with that form. */
const REFUSED: Readonly<Record<string, string>> = {
  explodeEmbeddedArray: "use --records",
  singleVariantColumn: "select parse_json(_raw)",
  pathGlobFilter: "give the input as a glob",
  modifiedBefore: "choose the files with find",
  modifiedAfter: "choose the files with find",
  basePath: "give that folder as the input, and filter on its columns",
};
const REFUSED_IF_TRUE = ["ignoreCorruptFiles", "ignoreMissingFiles"];

export interface ReaderOptions {
  /** Those about a record's syntax and types. */
  readonly readerOptions: GivenOptions;
  readonly mode?: Mode;
  readonly encoding?: string;
  readonly multiLine?: boolean;
  /** Set only if it is no usual line end. */
  readonly lineSep?: string;
}

/** Notes which names are asked for, so that the others can be told. */
class GivenMap extends OptionMap {
  readonly asked = new Set<string>();

  override text(name: string): string | undefined {
    this.asked.add(name);
    return super.text(name);
  }
}

export function readerOptionsOf(
  given: Readonly<Record<string, unknown>>,
  timeZone: string,
  warn: (message: string) => void,
): ReaderOptions {
  if (Object.keys(given).length === 0) return { readerOptions: {} };
  const map = new GivenMap(Object.entries(given).map(([name, value]) => [name, String(value)]));
  const readerOptions = readOptionsOf(map, timeZone);
  const refused =
    Object.keys(REFUSED).find((name) => map.text(name) !== undefined) ?? REFUSED_IF_TRUE.find((name) => map.flag(name));
  if (refused)
    throw unsupportedFeature(`the option ${refused}`, REFUSED[refused] ?? "a file that cannot be read always ends the run");
  const mode = map.text("mode")?.toLowerCase() as Mode | undefined;
  if (mode !== undefined && !MODES.includes(mode)) throw invalidOptionValue("mode", mode, `one of ${MODES.join(", ")}`);
  // Folders are always read to any depth.
  map.flag("recursiveFileLookup");
  const [encoding, charset] = [map.text("encoding"), map.text("charset")];
  const lineSep = map.text("lineSep")?.replace(/^(\r\n?|\n)$/, "") || undefined;
  if (lineSep && readerOptions.allowUnquotedControlChars)
    throw unsupportedFeature("lineSep with allowUnquotedControlChars", "use multiLine, if the separator is only spaces");
  const options = {
    readerOptions,
    mode,
    encoding: encoding ?? charset,
    multiLine: map.flag("multiLine"),
    lineSep,
  };
  for (const fault of patternFaults(readerOptions)) warn(`${fault.reason}, so no value can be read with it`);
  const known = new Set(Array.from(map.asked, (name) => name.toLowerCase()));
  for (const name of Object.keys(given).filter((name) => !known.has(name.toLowerCase()))) {
    const hint = didYouMean(name, map.asked);
    warn(`the JSON reader has no option ${quoted(name)}, so it is ignored, as in Spark${hint ? `; ${hint}` : ""}`);
  }
  return options;
}
