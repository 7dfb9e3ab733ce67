import { apply, applyToNulls, type Twins, type ValueFunction } from "../ir/apply.js";
import type { Expression } from "../ir/expression.js";
import type { BuilderParameter, Call, ScalarFunction, Signature } from "../ir/function.js";
import type { DataType } from "../types/data-type.js";
import { withOmitted } from "./column-names.js";
import { type Dependent, type ParameterOrType, parameterOf } from "./signature.js";

interface Described extends Pick<Signature, "name" | "aliases" | "named" | "summary" | "examples" | "dialect" | "columnName"> {
  /** Only where the list of parameters would not say how to call it. */
  readonly usage?: string;
  /** In SQL's order. */
  readonly parameters: Readonly<Record<string, ParameterOrType>>;
}

/** A function that is one call into the runtime. A null argument makes the result null, unless it `takesNulls`. */
interface Plain extends Described, Twins {
  readonly returns: DataType | Dependent;
  /** An export of `src/runtime/index.ts`, called with the arguments' values and then the `constants`. `Twins` has its quicker forms. */
  readonly run: ValueFunction;
  /** Plain data or `instance`s, such as the time zone. */
  constants?(call: Call, args: readonly Expression[]): unknown[];
  readonly takesNulls?: true;
}

/** A function that builds its own node from the accepted arguments, as one that depends on their types must. */
interface Built extends Described {
  /** For the builder alone. Without it, the builder's column has no known type. */
  readonly returns?: DataType | Pick<Dependent, "typeScript">;
  build(args: readonly Expression[], call: Call): Expression;
}

/** Makes a function from its signature. Its casts, arity, column name, builder and entry in the reference all follow. */
export function declare(declaration: Plain | Built): ScalarFunction {
  const { name, aliases, named, summary, examples, dialect, returns } = declaration;
  const parameters = Object.entries(declaration.parameters).map(([key, given]) => ({ name: key, ...parameterOf(given) }));
  const last = parameters.at(-1);
  const required = parameters.filter(({ count }) => count === "one").length;

  function resolve(given: readonly Expression[], call: Call): Expression {
    const accepted = given.map((_, index) => (parameters[index] ?? last).accept(given, index, call));
    const args = [...accepted, ...parameters.slice(given.length).flatMap(({ omitted }) => omitted ?? [])];
    if ("build" in declaration) return declaration.build(args, call);
    const byName = Object.fromEntries(parameters.map((parameter, index) => [parameter.name, args[index]]));
    const dataType = "of" in declaration.returns ? declaration.returns.of(byName, call) : declaration.returns;
    const { run, unboxed, isShortcut, neverFails, overOperands, walksNull, takesNulls, constants } = declaration;
    const extra = constants?.(call, args) ?? [];
    if (takesNulls) return applyToNulls(name, dataType, args, run, ...extra);
    return apply(name, dataType, args, { run, unboxed, isShortcut, neverFails, overOperands, walksNull }, ...extra);
  }

  const omittedTexts = parameters
    .slice(required)
    .flatMap(({ omitted }) => (omitted ? `${omitted.operator.value ?? "NULL"}` : []));
  return {
    name,
    aliases,
    summary,
    examples,
    dialect,
    named,
    defaults: parameters.map(({ omitted }) => omitted),
    usage: declaration.usage ?? `${name}(${parameters.map(usageOf).join("")})`,
    arity: [required, last?.count === "rest" ? Number.POSITIVE_INFINITY : parameters.length],
    lambdas: parameters.flatMap(({ takes }, index) => (takes === "lambda" ? index : [])),
    columnName: declaration.columnName ?? withOmitted(required, ...omittedTexts),
    builder: { parameters, returns: !returns ? "unknown" : "kind" in returns ? typeScriptOf(returns) : returns.typeScript },
    resolve,
  };
}

function usageOf({ name, count }: BuilderParameter, index: number): string {
  const text = `${index === 0 ? "" : ", "}${name}`;
  return count === "one" ? text : count === "optional" ? `[${text}]` : `${text}, …`;
}

function typeScriptOf(type: DataType): string {
  if (type.kind === "array") return `ArrayOf<${typeScriptOf(type.elementType)}>`;
  if (type.kind === "map") return `MapOf<${typeScriptOf(type.keyType)}, ${typeScriptOf(type.valueType)}>`;
  return type.kind === "struct" ? "unknown" : `TypeOfKind<"${type.kind}">`;
}
