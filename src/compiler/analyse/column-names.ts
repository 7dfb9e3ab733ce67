/** Spark names an unaliased column by printing its expression, with the quirks below. */

import type { Expression } from "../../ir/expression.js";
import { typeSql } from "../../syntax/ddl.js";
import type { Resolved } from "./scope.js";

/** Ours are cut here, since nested expressions can double the text at each level. */
const MAX_LENGTH = 100_000;

type Printer = (args: readonly string[], name: string) => string;

const plain: Printer = (args, name) => `${name}(${args.join(", ")})`;
const infix: Printer = ([left, right], name) => `(${left} ${name} ${right})`;
const upperInfix: Printer = (args, name) => infix(args, name.toUpperCase());
const upper: Printer = (args, name) => plain(args, name.toUpperCase());
const firstOnly: Printer = ([first], name) => plain([first], name);

/** Prints the defaults of arguments that were left out. `defaults` starts at the position `from`. */
function padded(from: number, ...defaults: string[]): Printer {
  return (args, name) => plain([...args, ...defaults.slice(args.length - from)], name);
}

function trimming(side: string): Printer {
  return (args, name) => (args.length === 2 ? `TRIM(${side} ${args[0]} FROM ${args[1]})` : plain(args, name));
}

function caseWhen(args: readonly string[]): string {
  const keyword = (index: number): string => (index % 2 === 1 ? "THEN" : index === args.length - 1 ? "ELSE" : "WHEN");
  return `CASE ${args.map((arg, index) => `${keyword(index)} ${arg}`).join(" ")} END`;
}

const PRINTERS = new Map<string, Printer>([
  ...["+", "-", "*", "/", "%", "div", "=", "<", "<=", ">", ">=", "<=>"].map((name) => [name, infix] as const),
  ...Object.entries<Printer>({
    "!=": (args) => `(NOT ${infix(args, "=")})`,
    "[]": ([base, key]) => `${base}[${key}]`,
    and: upperInfix,
    or: upperInfix,
    not: ([value]) => `(NOT ${value})`,
    positive: ([value]) => `(+ ${value})`,
    isnull: ([value]) => `(${value} IS NULL)`,
    isnotnull: ([value]) => `(${value} IS NOT NULL)`,
    in: ([value, ...list]) => `(${value} IN (${list.join(", ")}))`,
    when: caseWhen,
    if: (args, name) => `(${upper(args, name)})`,
    like: ([value, pattern, escaper = "\\"]) => `${value} LIKE ${pattern}${escaper === "\\" ? "" : ` ESCAPE '${escaper}'`}`,
    ilike: (args, name) => plain(args.slice(0, 2), name),
    rlike: upper,
    regexp: upper,
    regexp_like: upper,
    trim: trimming("BOTH"),
    ltrim: trimming("LEADING"),
    rtrim: trimming("TRAILING"),
    round: padded(1, "0"),
    substring: padded(2, "2147483647"),
    substr: padded(2, "2147483647"),
    replace: padded(2, ""),
    split: padded(2, "-1"),
    regexp_extract: padded(2, "1"),
    regexp_replace: padded(3, "1"),
    to_json: firstOnly,
    from_json: firstOnly,
    schema_of_json: firstOnly,
  }),
]);

export function minusText(operand: string): string {
  return `(- ${operand})`;
}

export function callText(name: string, args: readonly string[]): string {
  return bounded((PRINTERS.get(name) ?? plain)(args.length > 2 ? fitting(args) : args, name));
}

/** A cast of a plain column keeps its name, and a cast to a nested type is not printed. */
export function namedAsCast(expression: Expression, operand: Resolved, mode?: "try"): Resolved {
  const type = expression.dataType;
  const isNested = type.kind === "array" || type.kind === "map" || type.kind === "struct";
  const text = isNested ? operand.text : `${mode ? "TRY_CAST" : "CAST"}(${operand.text} AS ${typeSql(type)})`;
  return { expression, text, columnName: operand.column && operand.columnName };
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
