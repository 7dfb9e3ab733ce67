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
  return `export interface InputRow {
${members(input, INPUT)}}

export interface OutputRow {
${members(output, outputSide(options))}}

export declare const builtFrom: { query: string; dialect: string; timeZone: string; ansi: boolean; version: string };
export declare const columns: { name: keyof OutputRow; type: { kind: string; toString(): string } }[];
export declare function evaluate<Row extends InputRow>(row: Row): OutputRow | undefined;
export declare function run<Row extends InputRow>(rows: Iterable<Row>): OutputRow[];
export declare function runColumns(columns: { [Name in keyof InputRow]-?: ArrayLike<InputRow[Name]> }): { [Name in keyof OutputRow]: OutputRow[Name][] };
export declare function runBytes(bytes: Uint8Array): Uint8Array;
export declare function stream(): TransformStream<Uint8Array, Uint8Array>;
export declare class QueryError extends Error {
  readonly code: string;
  readonly hint: string | undefined;
  readonly row?: number;
  readonly inputLine?: number;
}
`;
}

interface Side {
  readonly mark: "" | "?";
  readonly scalars: Readonly<Record<"bigint" | "decimal" | "date" | "timestamp", string>>;
}

const INPUT: Side = {
  mark: "?",
  scalars: { bigint: "bigint | number", decimal: "string | number | bigint", date: "Date | string", timestamp: "Date | string" },
};

function outputSide({ bigint, timestamp }: Options): Side {
  return { mark: "", scalars: { bigint, decimal: "string", date: "Date", timestamp: timestamp === "date" ? "Date" : "string" } };
}

function typeText(type: DataType, side: Side): string {
  return type.kind === "void" ? "null" : `${forKind(TYPE_TEXTS, type, side)} | null`;
}

const TYPE_TEXTS: ByKind<string, [Side]> = {
  void: () => "never",
  string: () => "string",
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
    return `Map<${forKind(TYPE_TEXTS, keyType, side)}, ${item}>${side === INPUT ? ` | Record<string, ${item}>` : ""}`;
  },
  struct(type, side) {
    const names = fieldKeys(type);
    const members = type.fields.map(
      (field, ordinal) => `${JSON.stringify(names[ordinal])}${side.mark}: ${typeText(field.dataType, side)}`,
    );
    return `{ ${members.join("; ")} }`;
  },
};
