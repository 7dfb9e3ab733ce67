/**
 * Infers a result row's type. A column's `Type` is a `DataType`, `unknown`, or one of the markers below, which stand for a
 * type that depends on the input. `compile` knows the schema and the options, and so turns them all into JavaScript types.
 */

import type { ScalarKind } from "../../types/by-kind.js";
import type { DataType } from "../../types/data-type.js";
import type { IntervalKind } from "../../types/intervals.js";
import type { Column } from "./column.js";
import type { TypeFrom } from "./ddl-types.js";
import type { Selection } from "./selection.js";

/** The column, or dotted path, of this name. */
export interface Named<Path> {
  readonly named: Path;
}
/** A struct's field, an array's element (for a number) or a map's value. */
export interface Part<Base, Key = number> {
  readonly partOf: Base;
  readonly key: Key;
}
export interface MapKey<Base> {
  readonly keyOf: Base;
}
/** The result of arithmetic on these operands. */
export interface Arithmetic<Operand> {
  readonly operand: Operand;
}
/** The result of `sum`: a `BIGINT` for integers. */
export interface Sum<Operand> {
  readonly summed: Operand;
}
/** The result of `avg`. */
export interface Mean<Operand> {
  readonly averaged: Operand;
}
/** The result of `concat`: of the operands' type if they are arrays or bytes, and else a string. */
export interface Concatenated<Operand> {
  readonly joined: Operand;
}
export interface ArrayOf<Element> {
  readonly kind: "array";
  readonly elementType: Element;
}
export interface MapOf<Key, Item> {
  readonly kind: "map";
  readonly keyType: Key;
  readonly valueType: Item;
}
/** The result of `map_entries`. */
export type EntriesOf<Base> = ArrayOf<StructOf<[Column<MapKey<Base>, ["key"]>, Column<Part<Base>, ["value"]>]>>;
/** A struct with these columns as fields. */
export interface StructOf<Items> {
  readonly items: Items;
}
/** The columns of a generator over `Base`. For `json_tuple`, `Base` is the list of names. */
export interface Generates<Generator extends "explode" | "posexplode" | "inline" | "json_tuple" | "variant_explode", Base> {
  readonly generator: Generator;
  readonly base: Base;
}

/** The `Type` of an argument where a string is a column. */
export type TypeOf<Argument> = Argument extends string ? Named<Argument> : LiteralType<Argument>;

/** The `Type` of an argument where a string is a literal. */
export type LiteralType<Value> =
  Value extends Column<infer Type>
    ? Type
    : Value extends readonly (infer Element)[]
      ? ArrayOf<LiteralType<Element>>
      : { kind: { [Kind in keyof Literals]: Value extends Literals[Kind] ? Kind : never }[keyof Literals] };

interface Literals {
  void: null;
  string: string;
  boolean: boolean;
  double: number;
  bigint: bigint;
  timestamp: Date;
  binary: Uint8Array;
}

/** The `Names` of `col(path)`. */
export type LastPart<Path extends string> = Path extends `\`${infer Name}\``
  ? [Name]
  : Path extends `${string}.${infer Rest}`
    ? LastPart<Rest>
    : [Path];

type Choice<Options, Name extends string, Default> = Name extends keyof Options
  ? Exclude<Options[Name], undefined> | (undefined extends Options[Name] ? Default : never)
  : Default;

type Scalars<Options> = Record<"tinyint" | "smallint" | "int" | "float" | "double", number> &
  Record<"string" | "decimal" | IntervalKind, string> &
  Record<
    "timestamp" | "timestamp_ntz",
    Choice<Options, "timestamp", "date"> extends infer How ? (How extends "date" ? Date : string) : never
  > & {
    void: never;
    boolean: boolean;
    binary: Uint8Array;
    variant: unknown;
    date: Date;
    bigint: Choice<Options, "bigint", "bigint"> extends infer How
      ? How extends "bigint"
        ? bigint
        : How extends "number"
          ? number
          : string
      : never;
  };

/** The JavaScript type of a value that is not null. `Input` is the row that names refer to. */
export type ValueOf<Type, Options = unknown, Input = unknown> = DataType extends Type
  ? unknown
  : Type extends Named<infer Path>
    ? Lookup<Path, Options, Input>
    : Type extends Part<infer Base, infer Key>
      ? PartOf<ValueOf<Base, Options, Input>, Key>
      : Type extends MapKey<infer Base>
        ? KeyOf<ValueOf<Base, Options, Input>>
        : Type extends Arithmetic<infer Operand>
          ? ValueOf<Operand, Options, Input> extends number
            ? number
            : number | bigint | string | Extract<ValueOf<Operand, Options, Input>, Date>
          : Type extends Concatenated<infer Operand>
            ? Joined<ValueOf<Operand, Options, Input>>
            : Type extends StructOf<infer Items>
              ? Selected<Items, Options, Input>
              : Type extends Sum<infer Operand>
                ? Summed<ValueOf<Operand, Options, Input>, Options>
                : Type extends Mean<infer Operand>
                  ? ValueOf<Operand, Options, Input> extends number | bigint
                    ? number
                    : number | string
                  : PlainValueOf<Type, Options, Input>;

type PlainValueOf<Type, Options, Input> =
  Type extends ArrayOf<infer Element>
    ? (ValueOf<Element, Options, Input> | null)[]
    : Type extends MapOf<infer Key, infer Item>
      ? Map<ValueOf<Key, Options, Input>, ValueOf<Item, Options, Input> | null>
      : Type extends { fields: readonly (infer Field extends { name: string; dataType: unknown })[] }
        ? { [Each in Field as Each["name"]]: ValueOf<Each["dataType"], Options> | null }
        : Type extends { kind: infer Kind extends ScalarKind }
          ? Scalars<Options>[Kind]
          : unknown;

type Lookup<Path, Options, Input> = string extends Path
  ? unknown
  : Path extends keyof Input
    ? Exclude<Input[Path], null>
    : Path extends `${infer First}.${infer Rest}`
      ? PathOf<Lookup<First, Options, Input>, Rest>
      : "schema" extends keyof Options
        ? unknown
        : string;

type PathOf<Value, Path> = Path extends `${infer First}.${infer Rest}` ? PathOf<PartOf<Value, First>, Rest> : PartOf<Value, Path>;

type PartOf<Value, Key> =
  Value extends Map<unknown, infer Item>
    ? Exclude<Item, null>
    : Value extends (infer Element)[]
      ? Key extends number
        ? Exclude<Element, null>
        : (PartOf<Exclude<Element, null>, Key> | null)[]
      : Value extends object
        ? Key extends keyof Value
          ? Exclude<Value[Key], null>
          : unknown
        : unknown;

type Joined<Value> = unknown extends Value ? unknown : [Value] extends [unknown[] | Uint8Array] ? Value : string;

/** A number may be an integer or a double, and a string a decimal or an interval. */
type Summed<Value, Options> = Value extends bigint
  ? bigint
  : Scalars<Options>["bigint"] | (Value extends number ? number : number | string);

type KeyOf<Value> = Value extends Map<infer Key, unknown> ? Key : unknown;

type Anything = Record<string, unknown>;
type Flat<Row> = { [Name in keyof Row]: Row[Name] } & {};
type Without<Row, Names> = { [Name in keyof Row as Name extends Names ? never : Name]: Row[Name] };
type AsRow<Value> = Value extends object ? Value : Anything;

/** Pairs names with values. Where the names are not known, neither is the row. */
type Zip<Names extends readonly string[], Values> = string extends Names[number]
  ? Anything
  : {
      -readonly [Index in keyof Names & `${number}` as Names[Index] & string]:
        | (Index extends keyof Values ? Values[Index] : unknown)
        | null;
    };

type Aliased<Names extends readonly string[], Own extends readonly string[]> = number extends Names["length"] ? Own : Names;

type Exploded<Value, Names extends readonly string[], Own extends string[], Values extends unknown[]> =
  Value extends Map<infer Key, infer Item>
    ? Zip<Aliased<Names, [...Own, "key", "value"]>, [...Values, Key, Item]>
    : Zip<Aliased<Names, unknown extends Value ? string[] : [...Own, "col"]>, [...Values, PartOf<Value, number>]>;

type Generated<Generator, Value, Names extends readonly string[]> = Generator extends "inline"
  ? number extends Names["length"]
    ? AsRow<PartOf<Value, number>>
    : Zip<Names, []>
  : Generator extends "explode"
    ? Exploded<Value, Names, [], []>
    : Generator extends "variant_explode"
      ? Zip<Aliased<Names, ["pos", "key", "value"]>, [number, string, unknown]>
      : Exploded<Value, Names, ["pos"], [number]>;

/** What one item adds to a row. */
type Cells<Item, Options, Input> = Item extends string
  ? Cells<Column<Named<Item>, LastPart<Item>>, Options, Input>
  : Item extends Column<infer Type, infer Names>
    ? [Type] extends [Named<"*">]
      ? "schema" extends keyof Options
        ? Input
        : Input & Anything
      : [Type] extends [Named<`${infer Struct}.*`>]
        ? AsRow<Lookup<Struct, Options, Input>>
        : [Type] extends [Generates<"json_tuple", infer Fields extends readonly unknown[]>]
          ? Zip<Aliased<Names, { [Index in keyof Fields]: `c${Index & string}` }>, { [Index in keyof Fields]: string }>
          : [Type] extends [Generates<infer Generator, infer Base>]
            ? Generated<Generator, ValueOf<Base, Options, Input>, Names>
            : Zip<Names, [ValueOf<Type, Options, Input>]>
    : Anything;

/** The row that a select list makes. An item also sees the aliases before it, unless a column has the name. */
type Selected<Items, Options, Input, Row = unknown> = Items extends readonly [infer Item, ...infer Rest]
  ? Selected<
      Rest,
      Options,
      Input,
      Row & Cells<Item, Options, Item extends "*" | Column<Named<"*">> ? Input : Visible<Input, Row>>
    >
  : Flat<Items extends readonly [] ? Row : Row & Anything>;

type Visible<Input, Row> = Input & { [Name in keyof Row as string extends Name ? never : Exclude<Name, keyof Input>]: Row[Name] };

type AfterSteps<Steps, Options, Row> = Steps extends readonly [infer Step, ...infer Rest]
  ? AfterSteps<Rest, Options, AfterStep<Step, Options, Row>>
  : Steps extends readonly []
    ? Flat<Row>
    : Anything;

type AfterStep<Step, Options, Row> = Step extends { select: infer Items }
  ? Selected<Items, Options, Row>
  : Step extends { withColumn: Column<unknown, infer Names> }
    ? Without<Row, Names[0]> & Cells<Step["withColumn"], Options, Row>
    : Step extends { drop: infer Names }
      ? Without<Row, Names>
      : Row;

type InputOf<Options> = Options extends { schema: infer Schema } ? AsRow<ValueOf<TypeFrom<Schema>, Options>> : unknown;

type MapsAsObjects<Value> =
  Value extends Map<unknown, infer Item>
    ? Record<string, MapsAsObjects<Item>>
    : Value extends Date | Uint8Array
      ? Value
      : Value extends object
        ? { [Key in keyof Value]: MapsAsObjects<Value[Key]> }
        : Value;

type WithMaps<Row, How> = How extends "object" ? MapsAsObjects<Row> : Row;

/** The type of the rows that a builder query gives, under these options of `compile`. */
export type RowOf<Query, Options = unknown> = WithMaps<
  AfterSteps<
    Query extends Selection<infer Steps> ? Steps : [{ select: Query extends readonly unknown[] ? Query : [Query] }],
    Options,
    InputOf<Options>
  >,
  Choice<Options, "map", "map">
>;
