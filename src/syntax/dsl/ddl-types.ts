/** Reads DDL in the type system, so that a schema given as text types the rows too. What it cannot read is `unknown`. */

type Space = " " | "\n" | "\t" | "\r";
type Mark = "<" | ">" | "," | ":" | "(" | ")";

/** Words and marks. A name in backticks is one word. */
type Tokenize<Text, Word extends string = "", Done extends string[] = []> = Text extends `\`${infer Name}\`${infer Rest}`
  ? Tokenize<Rest, Name, Done>
  : Text extends `${infer First}${infer Rest}`
    ? First extends Space | Mark
      ? Tokenize<Rest, "", [...Done, ...(Word extends "" ? [] : [Word]), ...(First extends Mark ? [First] : [])]>
      : Tokenize<Rest, `${Word}${First}`, Done>
    : [...Done, ...(Word extends "" ? [] : [Word])];

interface Kinds {
  string: "string";
  boolean: "boolean";
  binary: "binary";
  variant: "variant";
  date: "date";
  timestamp: "timestamp";
  timestamp_ltz: "timestamp";
  timestamp_ntz: "timestamp_ntz";
  bigint: "bigint";
  long: "bigint";
  decimal: "decimal";
  dec: "decimal";
  numeric: "decimal";
}
type NumberName = "tinyint" | "byte" | "smallint" | "short" | "int" | "integer" | "float" | "real" | "double";

/** Each reader gives what it read and the tokens after it, or `false`. */
type ReadType<Tokens> = Tokens extends [infer Word extends string, ...infer Rest]
  ? Rest extends ["<", ...infer Inner]
    ? ReadContainer<Lowercase<Word>, Inner>
    : Lowercase<Word> extends infer Name extends keyof Kinds | NumberName
      ? [{ kind: Name extends keyof Kinds ? Kinds[Name] : "double" }, AfterSize<Rest>]
      : false
  : false;

type AfterSize<Tokens> = Tokens extends ["(", string, ")", ...infer Rest]
  ? Rest
  : Tokens extends ["(", string, ",", string, ")", ...infer Rest]
    ? Rest
    : Tokens;

type ReadContainer<Name, Tokens> = Name extends "struct"
  ? ReadFields<Tokens> extends [infer Struct, [">", ...infer Rest]]
    ? [Struct, Rest]
    : false
  : ReadType<Tokens> extends [infer First, [infer After, ...infer Rest]]
    ? [Name, After] extends ["array", ">"]
      ? [{ kind: "array"; elementType: First }, Rest]
      : ReadType<Rest> extends [infer Second, [">", ...infer Last]]
        ? [{ kind: "map"; keyType: First; valueType: Second }, Last]
        : false
    : false;

type ReadFields<Tokens, Done extends unknown[] = []> = Tokens extends [infer Name, ...infer Rest]
  ? ReadType<Rest extends [":", ...infer Type] ? Type : Rest> extends [infer Type, infer After]
    ? After extends [",", ...infer More]
      ? ReadFields<More, [...Done, { name: Name; dataType: Type }]>
      : [{ kind: "struct"; fields: [...Done, { name: Name; dataType: Type }] }, After]
    : false
  : false;

/** TypeScript gives up on a type after 1,000 steps, so longer text is not read. */
type IsShort<Text, Count extends 0[] = []> = Count["length"] extends 180
  ? false
  : Text extends `${infer _1}${infer _2}${infer _3}${infer _4}${infer _5}${infer Rest}`
    ? IsShort<Rest, [...Count, 0]>
    : true;

type FromTokens<Tokens> =
  ReadType<Tokens> extends [infer Type, []] ? Type : ReadFields<Tokens> extends [infer Type, []] ? Type : unknown;

/** The type that a `DataType` or DDL text stands for. */
export type TypeFrom<Given> = Given extends string
  ? IsShort<Given> extends true
    ? FromTokens<Tokenize<Given>>
    : unknown
  : Given;
