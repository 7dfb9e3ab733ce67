/**
 * Each SQL function under PySpark's name, with its arguments in PySpark's order. docs/functions.md says what they do.
 * The build writes the builder of each function made with `declare`. Those here have types or arguments that no signature gives.
 * A string is a column where the parameter is a `Name`, and a literal where it is a `Text` or an `Operand`.
 */

import type { DataType, SimpleType, StringType } from "../../types/data-type.js";
import { type JsonOptions, lambda, optional, optionsMap, schemaText } from "./arguments.js";
import { type Column, type Condition, call, callOver, lit, type ColumnOrName as Name, type Operand, spread } from "./column.js";
import type { TypeFrom } from "./ddl-types.js";
import type { Arithmetic, ArrayOf, Concatenated, Generates, LiteralType, MapOf, Part, StructOf, TypeOf } from "./row-types.js";
import type { ColumnList, Spread } from "./selection.js";

export * from "./aggregates.js";
export * from "./functions.generated.js";

type Text = Column | string;
type Count = Name | number;

type Str = Column<StringType>;
type Int = Column<SimpleType<"int">>;
type Day = Column<SimpleType<"date">>;
type Instant = Column<SimpleType<"timestamp">>;
type Strings = Column<ArrayOf<StringType>>;
type Element<Collection> = Column<Part<TypeOf<Collection>>>;
type Computed<Value> = Column<Arithmetic<TypeOf<Value>>>;
type AnyOf<List> = List extends readonly (infer Item)[] ? TypeOf<Item> : never;
type Rows<Generator extends "explode" | "posexplode" | "inline", Collection> = Column<Generates<Generator, TypeOf<Collection>>>;
type Callback<Collection, Result> = (element: Element<Collection>, index: Int) => Result;

// JSON

export const get_json_object = (json: Name, path: Text): Str => call("get_json_object", json, lit(path));
export const json_extract = (json: Name, path: Text): Str => call("json_extract", json, lit(path));
export const json_tuple = <const Fields extends Text[]>(json: Name, ...fields: Fields): Column<Generates<"json_tuple", Fields>> =>
  callOver("json_tuple", [json, ...fields.map(lit)]);
export const from_json = <const Schema extends DataType | Text>(
  json: Name,
  schema: Schema,
  options?: JsonOptions,
): Column<Schema extends Column ? unknown : TypeFrom<Schema>> => call("from_json", json, schemaText(schema), optionsMap(options));
export const to_json = (value: Name, options?: JsonOptions): Str => call("to_json", value, optionsMap(options));
export const schema_of_json = (json: Text, options?: JsonOptions): Str => call("schema_of_json", lit(json), optionsMap(options));
export const json_object_keys = (json: Name): Strings => call("json_object_keys", json);
export const json_array_length = (json: Name): Int => call("json_array_length", json);

// Variants

type Gotten<Type> = Column<Type extends Column ? unknown : TypeFrom<Type>>;

export const variant_get = <const Type extends DataType | Text = "variant">(v: Name, path: Text, type?: Type): Gotten<Type> =>
  call("variant_get", v, lit(path), type === undefined ? undefined : schemaText(type));
export const try_variant_get = <const Type extends DataType | Text = "variant">(v: Name, path: Text, type?: Type): Gotten<Type> =>
  call("try_variant_get", v, lit(path), type === undefined ? undefined : schemaText(type));
export const variant_explode = (v: Name): Column<Generates<"variant_explode", unknown>> => call("variant_explode", v);
export const variant_explode_outer = (v: Name): Column<Generates<"variant_explode", unknown>> => call("variant_explode_outer", v);

// Constructors

export const struct = <const List extends ColumnList>(...fields: List): Column<StructOf<Spread<List>>> =>
  callOver("struct", spread<Name>(fields));
export const named_struct = (...namesAndValues: Name[]): Column<StructOf<Column[]>> => callOver("named_struct", namesAndValues);
export const array = <const List extends ColumnList>(...elements: List): Column<ArrayOf<AnyOf<Spread<List>>>> =>
  callOver("array", spread<Name>(elements));
export const create_map = (...keysAndValues: ColumnList): Column<MapOf<unknown, unknown>> =>
  callOver("map", spread<Name>(keysAndValues));
export const map_from_arrays = <const Keys extends Name, const Values extends Name>(
  keys: Keys,
  values: Values,
): Column<MapOf<Part<TypeOf<Keys>>, Part<TypeOf<Values>>>> => call("map_from_arrays", keys, values);
export const collate = (str: Name, collation: string): Str => call("collate", str, lit(collation));

// Generators

export const explode = <const C extends Name>(collection: C): Rows<"explode", C> => call("explode", collection);
export const explode_outer = <const C extends Name>(collection: C): Rows<"explode", C> => call("explode_outer", collection);
export const posexplode = <const C extends Name>(collection: C): Rows<"posexplode", C> => call("posexplode", collection);
export const posexplode_outer = <const C extends Name>(items: C): Rows<"posexplode", C> => call("posexplode_outer", items);
export const inline = <const C extends Name>(structs: C): Rows<"inline", C> => call("inline", structs);
export const inline_outer = <const C extends Name>(structs: C): Rows<"inline", C> => call("inline_outer", structs);
export const stack = (rows: Count, ...values: Name[]): Column<unknown> => callOver("stack", [rows, ...values]);

// Arrays and maps

export const map_concat = <const List extends ColumnList>(...maps: List): Column<AnyOf<Spread<List>>> =>
  callOver("map_concat", spread<Name>(maps));
export const transform = <const C extends Name, Result extends Operand>(
  items: C,
  change: Callback<C, Result>,
): Column<ArrayOf<LiteralType<Result>>> => call("transform", items, lambda(change));
export const filter = <const C extends Name>(items: C, test: Callback<C, Column>): Column<TypeOf<C>> =>
  call("filter", items, lambda(test));

// Strings

export const concat = <const List extends Name[]>(...values: List): Column<Concatenated<AnyOf<List>>> =>
  callOver("concat", values);
export const trim = (str: Name, characters?: Name): Str => trimming("trim", str, characters);
export const ltrim = (str: Name, characters?: Name): Str => trimming("ltrim", str, characters);
export const rtrim = (str: Name, characters?: Name): Str => trimming("rtrim", str, characters);
export const like = (str: Name, pattern: Name, escapeChar?: Column): Condition => call("like", str, pattern, escapeChar);
export const ilike = (str: Name, pattern: Name, escapeChar?: Column): Condition => call("ilike", str, pattern, escapeChar);

// SQL has the characters first, and PySpark the string.
function trimming(name: string, str: Name, characters: Name | undefined): Str {
  return characters === undefined ? call(name, str) : call(name, characters, str);
}

// Dates and times

export const to_date = (str: Name, pattern?: Text): Day => call("to_date", str, optional(pattern));
export const try_to_date = (str: Name, pattern?: Text): Day => call("try_to_date", str, optional(pattern));
export const to_timestamp = (str: Name, pattern?: Text): Instant => call("to_timestamp", str, optional(pattern));
export const try_to_timestamp = (str: Name, pattern?: Name): Instant => call("try_to_timestamp", str, pattern);
export const to_timestamp_ntz = (str: Name, pattern?: Name): Instant => call("to_timestamp_ntz", str, pattern);
export const date_format = (time: Name, pattern: Text): Str => call("date_format", time, lit(pattern));
export const timestamp_seconds = (seconds: Name): Instant => call("timestamp_seconds", seconds);
export const timestamp_millis = (milliseconds: Name): Instant => call("timestamp_millis", milliseconds);
export const timestamp_micros = (microseconds: Name): Instant => call("timestamp_micros", microseconds);
export const timestamp_add = (unit: string, count: Count, time: Name): Instant => call("timestampadd", lit(unit), count, time);
export const timestamp_diff = (unit: string, start: Name, end: Name): Column<SimpleType<"bigint">> =>
  call("timestampdiff", lit(unit), start, end);
export const convert_timezone = (source: Name | null, target: Name, time?: Name): Column<SimpleType<"timestamp_ntz">> =>
  source === null ? call("convert_timezone", target, time) : call("convert_timezone", source, target, time);

// Arithmetic

export const div = (dividend: Count, divisor: Count): Column<SimpleType<"bigint">> => call("div", dividend, divisor);
export const negative = <const C extends Name>(value: C): Computed<C> => call("negative", value);
export const positive = <const C extends Name>(value: C): Computed<C> => call("positive", value);
export const abs = <const C extends Name>(value: C): Computed<C> => call("abs", value);
export const bitwise_not = <const C extends Name>(value: C): Computed<C> => call("~", value);

// Comparisons and logic

export const when = <const Value extends Operand>(condition: Column, value: Value): Column<LiteralType<Value>> =>
  call("when", condition, lit(value));
export const coalesce = <const List extends Name[]>(...values: List): Column<AnyOf<List>> => callOver("coalesce", values);
export const nvl = <const A extends Name, const B extends Name>(a: A, b: B): Column<TypeOf<A | B>> => call("nvl", a, b);
export const ifnull = <const A extends Name, const B extends Name>(a: A, b: B): Column<TypeOf<A | B>> => call("ifnull", a, b);
export const nullif = <const A extends Name>(a: A, b: Name): Column<TypeOf<A>> => call("nullif", a, b);
export const isnull = (value: Name): Condition => call("isnull", value);
export const isnotnull = (value: Name): Condition => call("isnotnull", value);
export const equal_null = (a: Name, b: Name): Condition => call("<=>", a, b);
const iff = <const A extends Name, const B extends Name>(condition: Name, a: A, b: B): Column<TypeOf<A | B>> =>
  call("if", condition, a, b);

// SQL's own names, where PySpark has another or none.
export { create_map as map, iff as if };
