/** What a reader accepts beyond strict JSON, and how much. The names are those of Spark's options. */
export interface JsonSyntax {
  readonly allowComments: boolean;
  readonly allowUnquotedFieldNames: boolean;
  readonly allowSingleQuotes: boolean;
  readonly allowNumericLeadingZeros: boolean;
  readonly allowNonNumericNumbers: boolean;
  readonly allowBackslashEscapingAnyCharacter: boolean;
  readonly allowUnquotedControlChars: boolean;
  readonly maxNestingDepth: number;
  readonly maxNumLen: number;
  readonly maxStringLen: number;
}

export const MAX_NESTING_DEPTH = 1000;
export const MAX_NAME_LENGTH = 50_000;

/** The syntax of the functions that take no options: `get_json_object`, `json_tuple` and their kin. */
export const PATH_SYNTAX: JsonSyntax = {
  allowComments: false,
  allowUnquotedFieldNames: false,
  allowSingleQuotes: true,
  allowNumericLeadingZeros: false,
  allowNonNumericNumbers: false,
  allowBackslashEscapingAnyCharacter: false,
  allowUnquotedControlChars: true,
  maxNestingDepth: MAX_NESTING_DEPTH,
  maxNumLen: 1000,
  maxStringLen: 20_000_000,
};

// Not an Error: broken rows can be many, and none needs a stack trace.
const MALFORMED = Symbol("malformed JSON");

/** Abandons the reading, as far as the nearest `unlessMalformed`. */
export function malformed(): never {
  throw MALFORMED;
}

/** `read(input)`, or undefined if it meets malformed JSON. */
export function unlessMalformed<Input, Result>(read: (input: Input) => Result, input: Input): Result | undefined {
  try {
    return read(input);
  } catch (error) {
    if (error === MALFORMED) return undefined;
    throw error;
  }
}
