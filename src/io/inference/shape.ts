import type { GivenOptions } from "../../runtime/json/read-options.js";
import type { TypeOfKind } from "../../types/data-type.js";
import type { Dialect } from "../../types/dialect.js";

/** What the values at one place in the records have been like so far. Plain data, which `Widening` changes in place. */
export type Shape = Untyped | ScalarShape | ArrayShape | ObjectShape | MapShape;

/** No type yet: only nulls, or also empty strings, which Spark reads as a value of any type. */
export interface Untyped {
  readonly kind: "void";
  readonly hasEmptyString?: true;
}

export type ScalarShape = TypeOfKind<"string" | "boolean" | "bigint" | "double" | "decimal" | "timestamp">;

export interface ArrayShape {
  readonly kind: "array";
  elements: Shape;
}

export interface ObjectShape {
  readonly kind: "struct";
  /** In the order first seen. */
  readonly fields: Map<string, Shape>;
  /** How many records brought a new key, and how many keys those had here in all. */
  growth?: { records: number; keys: number };
  /** Keys that a query names, and that some record has only in another letter case: each with that spelling. */
  respelled?: Map<string, string>;
}

export interface MapShape {
  readonly kind: "map";
  values: Shape;
}

export interface InferenceRules {
  readonly dialect: Dialect;
  /** Those of Spark's JSON reader. */
  readonly options: GivenOptions;
}

export const UNTYPED: Untyped = { kind: "void" };

export function emptyObject(): ObjectShape {
  return { kind: "struct", fields: new Map() };
}

export function byName([left]: readonly [string, unknown], [right]: readonly [string, unknown]): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

/** The shape of an array's elements, through any depth of arrays, or else the shape itself. */
export function innermost(shape: Shape): Shape {
  return shape.kind === "array" ? innermost(shape.elements) : shape;
}
