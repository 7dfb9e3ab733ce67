import { type JsonSyntax, PATH_SYNTAX } from "./syntax.js";

/** The options of `from_json` and `schema_of_json`, under Spark's names. */
export interface ReadOptions extends JsonSyntax {
  readonly mode: "PERMISSIVE" | "FAILFAST";
  readonly columnNameOfCorruptRecord: string;
  readonly locale: string;
  readonly timeZone: string;
  readonly dateFormat?: string;
  readonly timestampFormat?: string;
  readonly timestampNTZFormat?: string;
  /** By default, on for a type that has no pattern. */
  readonly enableDateTimeParsingFallback?: boolean;
  /** No option of a query's, but how Spark's file reader differs: a `STRING` takes any other value as it is written. */
  readonly keepsSourceText?: boolean;
  /** For `singleVariantColumn`: the root struct's first field takes the whole document. */
  readonly isSingleVariant?: boolean;
  readonly primitivesAsString: boolean;
  readonly prefersDecimal: boolean;
  readonly inferTimestamp: boolean;
  readonly dropFieldIfAllNull: boolean;
}

/** The options that a query sets. Generated code carries only these. */
export type GivenOptions = Partial<ReadOptions>;

export function withDefaults(given: GivenOptions): ReadOptions {
  return {
    ...PATH_SYNTAX,
    allowNonNumericNumbers: true,
    allowUnquotedControlChars: false,
    mode: "PERMISSIVE",
    columnNameOfCorruptRecord: "_corrupt_record",
    locale: "en-US",
    timeZone: "UTC",
    primitivesAsString: false,
    prefersDecimal: false,
    inferTimestamp: false,
    dropFieldIfAllNull: false,
    ...given,
  };
}
