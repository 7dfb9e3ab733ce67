/** The arguments of builder functions that are not columns. */

import { notLambda, notOptions } from "../../errors/builder.js";
import type { DataType } from "../../types/data-type.js";
import { typeSql } from "../ddl.js";
import { Column, callOver, lit, type Operand } from "./column.js";
import { typeOf } from "./values.js";

/** The options of a JSON function, by Spark's names. */
export type JsonOptions = Readonly<Record<string, string | number | boolean | undefined>>;

/** A literal that may be left out. */
export function optional(value: Operand | undefined): Column | undefined {
  return value === undefined ? undefined : lit(value);
}

export function optionsMap(options: JsonOptions | undefined): Column | undefined {
  if (options === undefined || options === null) return undefined;
  if (options instanceof Column) return options;
  if (Object.prototype.toString.call(options) !== "[object Object]") throw notOptions(options);
  const pairs = Object.entries(options).filter(([, value]) => value !== undefined && value !== null);
  return pairs.length === 0
    ? undefined
    : callOver(
        "map",
        pairs.flat().map((part) => lit(String(part))),
      );
}

export function schemaText(schema: DataType | Column | string): Column {
  return lit(typeof schema === "string" || schema instanceof Column ? schema : typeSql(typeOf(schema)));
}

// How many callbacks are running, which keeps the parameters of nested lambdas apart.
let lambdaDepth = 0;

/** Calls `body` once, with a column for each parameter that it declares, and at least `fewest`. */
export function lambda(body: (...parameters: Column<never>[]) => Operand, fewest = 1): Column {
  if (typeof body !== "function") throw notLambda(body);
  const parameters = Array.from({ length: Math.max(fewest, body.length) }, (_, index) => `λ${lambdaDepth}_${index}`);
  lambdaDepth++;
  try {
    const result = body(...parameters.map((name) => new Column<never>({ kind: "name", parts: [name] })));
    return new Column({ kind: "lambda", parameters, body: lit(result).syntax });
  } finally {
    lambdaDepth--;
  }
}
