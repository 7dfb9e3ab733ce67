import { invalidOptionValue } from "../../errors/json.js";
import type { GivenOptions } from "../../runtime/json/read-options.js";
import { timeZoneOf } from "../../runtime/time/zone.js";
import type { OptionMap } from "./options.js";

const FLAGS = [
  "allowComments",
  "allowUnquotedFieldNames",
  "allowSingleQuotes",
  "allowNumericLeadingZeros",
  "allowNonNumericNumbers",
  "allowBackslashEscapingAnyCharacter",
  "allowUnquotedControlChars",
  "enableDateTimeParsingFallback",
  "primitivesAsString",
  "prefersDecimal",
  "inferTimestamp",
  "dropFieldIfAllNull",
] as const;
const TEXTS = ["columnNameOfCorruptRecord", "locale", "timeZone", "dateFormat", "timestampFormat", "timestampNTZFormat"] as const;
export const LIMITS = ["maxNestingDepth", "maxNumLen", "maxStringLen"] as const;

const FLAGS_WITHOUT_EFFECT = [
  "multiLine",
  "ignoreNullFields",
  "pretty",
  "sortKeys",
  "writeNonAsciiCharacterAsCodePoint",
  "useUnsafeRow",
  "ignoreCorruptFiles",
  "ignoreMissingFiles",
];
const CODECS = ["NONE", "UNCOMPRESSED", "BZIP2", "DEFLATE", "GZIP", "LZ4", "SNAPPY", "ZSTD"];
const CHARSETS = ["US-ASCII", "ISO-8859-1", "UTF-8", "UTF-16BE", "UTF-16LE", "UTF-16", "UTF-32"];

/** The options that `from_json` and `schema_of_json` share, checked. `timeZone` is the default for that option. */
export function readOptionsOf(map: OptionMap, timeZone: string): GivenOptions {
  checkOptionsWithoutEffect(map);
  const entries = [
    ...FLAGS.map((name) => [name, map.flag(name)]),
    ...TEXTS.map((name) => [name, map.text(name)]),
    ...LIMITS.map((name) => [name, map.count(name)]),
  ];
  const options = { timeZone, ...Object.fromEntries(entries.filter(([, value]) => value !== undefined)) };
  timeZoneOf(options.timeZone);
  return options;
}

/** These are about files or about writing. They change nothing here, but Spark still refuses a wrong value. */
function checkOptionsWithoutEffect(map: OptionMap): void {
  for (const name of FLAGS_WITHOUT_EFFECT) map.flag(name);
  if (map.text("lineSep") === "") throw invalidOptionValue("lineSep", "", "at least one character");
  const ratio = map.text("samplingRatio");
  if (ratio !== undefined && Number.isNaN(Number.parseFloat(ratio))) throw invalidOptionValue("samplingRatio", ratio, "a number");
  checkChoice(map, map.text("encoding") === undefined ? "charset" : "encoding", CHARSETS, "INVALID_PARAMETER_VALUE.CHARSET");
  checkChoice(map, "compression", CODECS, "CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION");
}

function checkChoice(map: OptionMap, name: string, choices: readonly string[], code: string): void {
  const text = map.text(name);
  if (text !== undefined && !choices.includes(text.toUpperCase()))
    throw invalidOptionValue(name, text, `one of ${choices.join(", ")}`, code);
}
