/** Syntax that stands for several calls. */

import { shared } from "../../ir/shared.js";
import { isFoldable } from "../../ir/variables.js";
import { balanced, type QuantifiedLikeSyntax, type RowSyntax, type SimpleCaseSyntax } from "../../syntax/tree.js";
import type { StructType } from "../../types/data-type.js";
import { callScalar, resolveArguments } from "./calls.js";
import { callText } from "./column-names.js";
import { resolve } from "./resolve.js";
import type { Resolved, Scope } from "./scope.js";

export function resolveRow({ fields }: RowSyntax, scope: Scope): Resolved {
  const args = resolveArguments({ kind: "call", name: "struct", args: fields }, scope);
  const { expression } = callScalar("struct", args, scope);
  const pairs = (expression.dataType as StructType).fields.flatMap(({ name }, index) => [name, args[index].text]);
  return { expression, text: callText("named_struct", pairs) };
}

export function resolveSimpleCase(operand: Resolved, { args }: SimpleCaseSyntax, scope: Scope): Resolved {
  const value = reused(operand);
  const branches = args.map((arg, index) => {
    const isTest = index % 2 === 0 && index < args.length - 1;
    return isTest ? callScalar("=", [value, resolve(arg, scope)], scope) : resolve(arg, scope);
  });
  return callScalar("when", branches, scope);
}

export function resolveQuantifiedLike(operand: Resolved, syntax: QuantifiedLikeSyntax, scope: Scope): Resolved {
  const { name, negated, quantifier } = syntax;
  const value = reused(operand);
  const patterns = syntax.patterns.map((pattern) => resolve(pattern, scope));
  const tests = patterns.map((pattern) => {
    const test = callScalar(name, [value, pattern], scope);
    return negated ? callScalar("not", [test], scope) : test;
  });
  const joiner = quantifier === "any" ? "or" : "and";
  const { expression } = balanced(tests, (left, right) => callScalar(joiner, [left, right], scope));
  const text = patterns.every(({ expression: pattern }) => pattern.dataType.kind === "string" && isFoldable(pattern))
    ? `${negated ? "not" : ""}like${quantifier}(${name === "ilike" ? `lower(${value.text})` : value.text})`
    : tests.map((test) => test.text).reduce((left, right) => callText(joiner, [left, right]));
  return { expression, text };
}

function reused({ expression, text }: Resolved): Resolved {
  return { expression: shared(expression), text };
}
