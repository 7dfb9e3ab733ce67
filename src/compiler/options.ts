import { unknownOption, wrongOption } from "../errors/options.js";
import { wrongInput } from "../errors/rows.js";
import type { ScalarFunction, Settings } from "../ir/function.js";
import { DEFAULT_MEMORY_LIMIT } from "../runtime/summary/memory.js";
import { timeZoneOf } from "../runtime/time/zone.js";
import { isRow } from "../runtime/values/input.js";
import type { Row, RowErrorHandler } from "../runtime/values/shapes.js";
import { parseSchema } from "../syntax/ddl.js";
import type { StructType } from "../types/data-type.js";
import type { Dialect } from "../types/dialect.js";
import { type QueryParameter, resolveParameters } from "./parameters.js";
import type { RecordReading } from "./physical/guard.js";
import { resolveFunctions, type UserFunction } from "./user-functions.js";

export type Backend = "codegen" | "interpreted";

export interface CompileOptions {
  /** The input columns, as DDL (`"id INT, payload STRING"`) or a `StructType`. Without it, each column named is a `STRING`. */
  readonly schema?: string | StructType;
  /** Whether a column that `schema` lacks is a `STRING` rather than an error. */
  readonly openSchema?: boolean;
  /** Columns that come with each file and not from its rows. A cursor's `partition` holds their values. */
  readonly partitionSchema?: string | StructType;
  /** Added to the seeds of `uuid` and `shuffle`, as Spark adds the number of the partition. */
  readonly seedOffset?: number;
  /** `"spark"` gives Spark's answers to the byte. The default is `"extended"`. */
  readonly dialect?: Dialect;
  /** `"auto"`, the default, falls back to the interpreter where `"codegen"` throws. */
  readonly backend?: "auto" | Backend;
  /** `false` turns the optimiser's rules off. */
  readonly optimize?: boolean;
  /** An IANA name or an offset. The default is `"UTC"`. */
  readonly timeZone?: string;
  /** As `spark.sql.ansi.enabled`, and on by default. */
  readonly ansi?: boolean;
  /** How a `BIGINT` comes out. `"number"` throws rather than round. */
  readonly bigint?: "bigint" | "number" | "string";
  /** How a timestamp comes out. `"string"` is ISO text, and keeps microseconds. */
  readonly timestamp?: "date" | "string";
  /** How a `MAP` comes out. `JSON.stringify` writes an `"object"`, but nothing of a `Map`. */
  readonly map?: "map" | "object";
  /** Values for markers such as `:least`, as `{ least: 100 }`. Each takes its type as `lit` would give it. */
  readonly parameters?: object;
  /** The types of some parameters, as DDL (`"least DOUBLE"`) or a `StructType`. Their values may then wait for `bind`. */
  readonly parameterTypes?: string | StructType;
  /** The caller's own functions, by name. */
  readonly functions?: Readonly<Record<string, UserFunction>>;
  /** Hears of a row that fails the query, which is then left out, and the run goes on. If it throws, the run ends. */
  readonly onRowError?: RowErrorHandler;
  /** The bytes that groups and sorted rows may take, by default 1 GiB. Past it, a run ends with `LIMIT_EXCEEDED`. */
  readonly memoryLimit?: number;
}

export interface Options extends Settings, Required<Pick<CompileOptions, keyof typeof CHOICES | "memoryLimit">> {
  readonly parameters: readonly QueryParameter[];
  readonly functions: ReadonlyMap<string, ScalarFunction>;
  readonly onRowError: RowErrorHandler | undefined;
  readonly schema: StructType | undefined;
  readonly partitionSchema: StructType | undefined;
  /** Set only by the readers of files. */
  readonly records?: RecordReading;
}

/** The first of each is the default. */
const CHOICES = {
  openSchema: [false, true],
  dialect: ["extended", "spark"],
  backend: ["auto", "codegen", "interpreted"],
  optimize: [true, false],
  ansi: [true, false],
  bigint: ["bigint", "number", "string"],
  timestamp: ["date", "string"],
  map: ["map", "object"],
} as const;
const NAMES = [
  "schema",
  "partitionSchema",
  "seedOffset",
  "timeZone",
  "parameters",
  "parameterTypes",
  "functions",
  "onRowError",
  "memoryLimit",
  ...Object.keys(CHOICES),
];

export function resolveOptions(given: CompileOptions): Options {
  if (!isRow(given as unknown)) throw wrongInput("the options of compile", "a plain object", given);
  const unknown = Object.keys(given).find((name) => !NAMES.includes(name));
  if (unknown !== undefined) throw unknownOption(unknown, NAMES);
  const chosen = Object.entries(CHOICES).map(([name, choices]: [string, readonly unknown[]]) => {
    const value = given[name as keyof typeof CHOICES] ?? choices[0];
    if (!choices.includes(value)) throw wrongOption(name, value, choices.map((choice) => JSON.stringify(choice)).join(" or "));
    return [name, value];
  });
  const timeZone = given.timeZone ?? "UTC";
  if (typeof timeZone !== "string") throw wrongOption("timeZone", timeZone, "an IANA name or an offset");
  timeZoneOf(timeZone);
  const onRowError = given.onRowError ?? undefined;
  if (onRowError !== undefined && typeof onRowError !== "function") throw wrongOption("onRowError", onRowError, "a function");
  const memoryLimit = given.memoryLimit ?? DEFAULT_MEMORY_LIMIT;
  if (typeof memoryLimit !== "number" || !(memoryLimit > 0)) throw wrongOption("memoryLimit", memoryLimit, "a number of bytes");
  const seedOffset = given.seedOffset ?? 0;
  if (!Number.isSafeInteger(seedOffset)) throw wrongOption("seedOffset", seedOffset, "an integer");
  const schema = resolveSchema("schema", given.schema);
  const partitionSchema = resolveSchema("partitionSchema", given.partitionSchema);
  // These two follow the other options in how their values cross to and from JavaScript.
  const additions = { parameters: [], functions: new Map() };
  const options: Options = {
    ...Object.fromEntries(chosen),
    timeZone,
    onRowError,
    memoryLimit,
    schema,
    partitionSchema,
    seedOffset,
    ...additions,
  };
  const types = resolveSchema("parameterTypes", given.parameterTypes);
  return {
    ...options,
    parameters: resolveParameters(byName("parameters", given.parameters), types, options),
    functions: resolveFunctions(byName("functions", given.functions), options),
  };
}

function byName(option: string, given: unknown): Row {
  if (given === undefined || given === null) return {};
  if (!isRow(given)) throw wrongOption(option, given, "a plain object, with a property for each name");
  return given;
}

function resolveSchema(option: string, schema: CompileOptions["schema"]): StructType | undefined {
  if (typeof schema === "string") return parseSchema(schema);
  if (schema === undefined || schema === null) return undefined;
  if (schema.kind !== "struct") throw wrongOption(option, schema, "DDL text or a StructType");
  return schema;
}
