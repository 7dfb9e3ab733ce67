/** Spark names an unaliased column by printing its expression. Each function says how it is printed. */

import { asCall } from "../../expressions/column-names.js";
import { DEFINITIONS } from "../../expressions/registry.js";
import type { Expression } from "../../ir/expression.js";
import { typeSql } from "../../syntax/ddl.js";
import type { DataType } from "../../types/data-type.js";
import type { Resolved } from "./scope.js";

/** Ours are cut here, since nested expressions can double the text at each level. */
const MAX_LENGTH = 100_000;

export function minusText(operand: string): string {
  return `(- ${operand})`;
}

export function callText(name: string, args: readonly string[], types?: readonly DataType[]): string {
  return bounded((DEFINITIONS.get(name)?.columnName ?? asCall)(args.length > 2 ? fitting(args) : args, name, types));
}

/** A cast of a plain column keeps its name, and a cast to a nested type is not printed. */
export function namedAsCast(expression: Expression, operand: Resolved, mode?: "try"): Resolved {
  const type = expression.dataType;
  const isNested = type.kind === "array" || type.kind === "map" || type.kind === "struct";
  const text = isNested ? operand.text : `${mode ? "TRY_CAST" : "CAST"}(${operand.text} AS ${typeSql(type)})`;
  return { expression, text, columnName: nameUnderCast(operand) };
}

export function nameUnderCast({ column, isPath, columnName }: Resolved): string | undefined {
  return column || isPath ? columnName : undefined;
}

export function lambdaText(body: string, parameters: number): string {
  return `lambdafunction(${body}${", namedlambdavariable()".repeat(parameters)})`;
}

function bounded(text: string): string {
  return text.length > 2 * MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text;
}

function fitting(args: readonly string[]): readonly string[] {
  let length = 0;
  return args.map((arg) => {
    length += arg.length;
    return length - arg.length > 2 * MAX_LENGTH ? "" : arg;
  });
}
