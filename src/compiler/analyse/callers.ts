/** What the caller of `compile` adds to the language: parameters and functions. */
import { unboundMarker } from "../../errors/bindings.js";
import type { Expression } from "../../ir/expression.js";
import type { ScalarFunction } from "../../ir/function.js";
import type { CallSyntax, ParameterSyntax } from "../../syntax/tree.js";
import type { Resolved, Scope } from "./scope.js";

export interface Additions {
  readonly parameters?: readonly { readonly name: string; readonly expression: Expression }[];
  /** By their names in lower case. */
  readonly functions?: ReadonlyMap<string, ScalarFunction>;
}

export function resolveParameter({ name }: ParameterSyntax, { analysis }: Scope): Resolved {
  const parameter = analysis.additions.parameters?.find((each) => each.name === name);
  if (!parameter) throw unboundMarker(name);
  return { expression: parameter.expression, text: `:${name}` };
}

/** It hides a built-in function of its name, so that a new one breaks no program. */
export function userFunctionOf({ name }: CallSyntax, { analysis }: Scope): ScalarFunction | undefined {
  return analysis.additions.functions?.get(name);
}
