import { type ByKind, forKind } from "../types/by-kind.js";
import type { DataType } from "../types/data-type.js";
import { forIntervals } from "../types/intervals.js";
import { fieldKeys } from "./boundary.js";
import type { Options } from "./options.js";
import type { Column } from "./query.js";

/** The declarations that go beside a standalone module. Like the module, they import nothing. */
export function moduleTypes(input: readonly Column[], output: readonly Column[], options: Options): string {
  const members = (columns: readonly Column[], side: Side): string =>
    columns.map(({ name, type }) => `  ${JSON.stringify(name)}${side.mark}: ${typeText(type, side)};\n`).join("");
  const parameters = options.parameters.map(({ name, expression }) => ({ name, type: expression.dataType }));
  return `export interface InputRow {
${members(input, INPUT)}}

export interface OutputRow {
${members(output, outputSide(options))}}

export interface Parameters {
${members(parameters, INPUT)}}

export interface BoundQuery {
${MEMBERS.map((name) => `  readonly ${name}: typeof ${name};\n`).join("")}}

export declare const builtFrom: { query: string; dialect: string; timeZone: string; ansi: boolean; version: string };
export declare const columns: { name: keyof OutputRow; type: { kind: string; toString(): string } }[];
export declare const noScannerReason: string | undefined;
export declare function evaluate<Row extends InputRow>(row: Row): OutputRow | undefined;
export declare function run<Row extends InputRow>(rows: Iterable<Row>): OutputRow[];
export declare function rows<Row extends InputRow>(input: Iterable<Row> | AsyncIterable<Row>): AsyncGenerator<OutputRow, void, undefined>;
export declare function runColumns(columns: { [Name in keyof InputRow]-?: ArrayLike<InputRow[Name]> }): { [Name in keyof OutputRow]: OutputRow[Name][] };
export declare function runBytes(bytes: Uint8Array): ReturnType<Uint8Array["slice"]>;
export declare function stream(): TransformStream<Uint8Array, Uint8Array>;
export declare function bind(parameters: Parameters, options?: { onRowError?: (error: QueryError) => void }): BoundQuery;

export interface Place {
  readonly span?: { readonly start: number; readonly end: number };
  readonly line?: number;
  readonly column?: number;
  readonly row?: number;
  readonly inputLine?: number;
}

export interface QueryError extends Place {}
export declare class QueryError extends Error {
  constructor(code: string, reason: string, hint?: string);
  readonly name: "QueryError";
  readonly code: string;
  readonly reason: string;
  readonly hint: string | undefined;
  at(place: Place): this;
}
`;
}

const MEMBERS = ["columns", "evaluate", "run", "rows", "runColumns", "runBytes", "stream", "bind"];

interface Side {
  readonly mark: "" | "?";
  readonly maps: readonly Options["map"][];
  readonly scalars: Readonly<Record<"string" | "bigint" | "decimal" | "date" | "timestamp", string>>;
}

const INPUT: Side = {
  mark: "?",
  maps: ["map", "object"],
  scalars: {
    string: "string | Uint8Array",
    bigint: "bigint | number",
    decimal: "string | number | bigint",
    date: "Date | string",
    timestamp: "Date | string",
  },
};

function outputSide({ bigint, timestamp, map }: Options): Side {
  return {
    mark: "",
    maps: [map],
    scalars: { string: "string", bigint, decimal: "string", date: "Date", timestamp: timestamp === "date" ? "Date" : "string" },
  };
}

function typeText(type: DataType, side: Side): string {
  return type.kind === "void" ? "null" : `${forKind(TYPE_TEXTS, type, side)} | null`;
}

const TYPE_TEXTS: ByKind<string, [Side]> = {
  void: () => "never",
  string: (_, side) => side.scalars.string,
  boolean: () => "boolean",
  tinyint: () => "number",
  smallint: () => "number",
  int: () => "number",
  float: () => "number",
  double: () => "number",
  bigint: (_, side) => side.scalars.bigint,
  decimal: (_, side) => side.scalars.decimal,
  date: (_, side) => side.scalars.date,
  timestamp: (_, side) => side.scalars.timestamp,
  timestamp_ntz: (_, side) => side.scalars.timestamp,
  ...forIntervals(() => "string"),
  binary: () => "Uint8Array",
  variant: () => "unknown",
  array: ({ elementType }, side) => `(${typeText(elementType, side)})[]`,
  map({ keyType, valueType }, side) {
    const item = typeText(valueType, side);
    const texts = { map: `Map<${forKind(TYPE_TEXTS, keyType, side)}, ${item}>`, object: `Record<string, ${item}>` };
    return side.maps.map((form) => texts[form]).join(" | ");
  },
  struct(type, side) {
    const names = fieldKeys(type);
    const members = type.fields.map(
      (field, ordinal) => `${JSON.stringify(names[ordinal])}${side.mark}: ${typeText(field.dataType, side)}`,
    );
    return `{ ${members.join("; ")} }`;
  },
};
