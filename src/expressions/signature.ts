/** The words in which `declare` is told a function's parameters and result. */

import type { Expression } from "../ir/expression.js";
import type { BuilderParameter, Call } from "../ir/function.js";
import type { Literal } from "../ir/leaves.js";
import type { ArrayType, DataType, Kind } from "../types/data-type.js";
import { coerce, expectType } from "./casts/coercion.js";

export interface Parameter extends Omit<BuilderParameter, "name"> {
  /** Checks the argument at `index`, and adds any cast. */
  accept(args: readonly Expression[], index: number, call: Call): Expression;
  /** Stands in for an argument that is left out. Spark prints it in the column's name. */
  readonly omitted?: Literal;
}

/** A type alone means an argument that is cast to it, as Spark does implicitly. */
export type ParameterOrType = Parameter | DataType;

export function parameterOf(given: ParameterOrType): Parameter {
  if ("accept" in given) return given;
  return accepting((args, index, call) => coerce(args, index, given, call), given.kind === "string" ? "name" : "column");
}

export function accepting(accept: Parameter["accept"], takes: Parameter["takes"] = "column"): Parameter {
  return { accept, count: "one", takes };
}

export const ANY: Parameter = accepting((args, index) => args[index]);

/** The function's `build` resolves it, with `call.lambda`. The builder's callback gets columns of these types. */
export function lambdaOf(...passes: string[]): Parameter {
  return { ...ANY, takes: "lambda", passes };
}

/** An argument of one of these kinds, with no cast. */
export function ofKind(...kinds: Kind[]): Parameter {
  return accepting((args, index, call) => expectType(args, index, kinds, call));
}

/** With no `value`, the implementation gets one argument fewer. */
export function omissible(given: ParameterOrType, value?: Literal): Parameter {
  return { ...parameterOf(given), count: "optional", omitted: value };
}

/** Any number of arguments, or none. */
export function repeated(given: ParameterOrType): Parameter {
  return { ...parameterOf(given), count: "rest" };
}

/** Marks a parameter for which PySpark takes a string as text, and not as a column's name. */
export function asLiteral(given: ParameterOrType): Parameter {
  return { ...parameterOf(given), takes: "literal" };
}

/** A result type that depends on the arguments. */
export interface Dependent {
  of(args: Readonly<Record<string, Expression>>, call: Call): DataType;
  /** The builder's column type, in the words of `syntax/dsl/row-types.ts`. `TypeOf<$name>` is a parameter's, or a lambda's result. */
  readonly typeScript: string;
}

export function sameAs(parameter: string): Dependent {
  return { of: (args) => args[parameter].dataType, typeScript: `TypeOf<$${parameter}>` };
}

export function elementOf(parameter: string): Dependent {
  return { of: (args) => (args[parameter].dataType as ArrayType).elementType, typeScript: `Part<TypeOf<$${parameter}>>` };
}
