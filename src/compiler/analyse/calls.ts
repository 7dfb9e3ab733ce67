import { missingArgument, wrongArgumentCount } from "../../errors/arguments.js";
import { duplicateLambdaParameter, lambdaParameterCount, misplacedGenerator } from "../../errors/resolution.js";
import { extendedOnly } from "../../errors/syntax.js";
import { castFunctions } from "../../expressions/casts/index.js";
import { findFunction } from "../../expressions/registry.js";
import type { AggregateFunction } from "../../ir/aggregate.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition, Generated, GeneratorFunction, Lambda, ScalarFunction } from "../../ir/function.js";
import { literal, reference } from "../../ir/leaves.js";
import type { CallSyntax, ExpressionSyntax } from "../../syntax/tree.js";
import { type DataType, NullType } from "../../types/data-type.js";
import { checkModifiers } from "./aggregates.js";
import { within } from "./analysis.js";
import { userFunctionOf } from "./callers.js";
import { callText, lambdaText, nameUnderCast } from "./column-names.js";
import { positionalArguments } from "./named-arguments.js";
import { resolve } from "./resolve.js";
import type { Resolved, Scope } from "./scope.js";
import { expandStar } from "./star.js";

/** A lambda stays syntax until its function says what types its parameters have. */
export interface Argument extends Resolved {
  readonly lambda?: ExpressionSyntax;
}

export function definitionOf(syntax: CallSyntax, scope: Scope): FunctionDefinition {
  const { settings } = scope.analysis;
  const { name, extension, span } = syntax;
  return within(span, () => {
    if (extension && settings.dialect === "spark") throw extendedOnly(extension);
    const definition = userFunctionOf(syntax, scope) ?? findFunction(name, settings.dialect);
    checkModifiers(syntax, definition);
    return definition;
  });
}

/** The definition of a call that must give one value. */
export function scalarOf(syntax: CallSyntax, scope: Scope): ScalarFunction | AggregateFunction {
  const definition = definitionOf(syntax, scope);
  if ("generate" in definition) throw misplacedGenerator(syntax.name, !scope.isFilter).at({ span: syntax.span });
  return definition;
}

/** The arguments from `start` on. A function, but not an operator, takes `*` as all that it stands for. */
export function resolveArguments(syntax: CallSyntax, scope: Scope, start = 0): Argument[] {
  const definition = definitionOf(syntax, scope);
  const { lambdas, isOperator } = definition;
  const args = positionalArguments(syntax, definition);
  return args.slice(start).flatMap((arg, index): Argument | Argument[] => {
    if (lambdas?.includes(start + index)) return { expression: literal(null, NullType()), text: "", lambda: arg };
    return arg.kind === "star" && !isOperator ? expandStar(arg, scope).map(starArgument) : resolve(arg, scope);
  });
}

function starArgument(item: Resolved): Resolved {
  return item.column ? item : { ...item, text: `${item.text} AS ${item.fieldName}` };
}

export function callScalar(
  name: string,
  args: readonly Argument[],
  scope: Scope,
  definition = findFunction(name, scope.analysis.settings.dialect) as ScalarFunction,
): Resolved {
  const texts = args.map(({ text }) => text);
  const expression = definition.resolve(checkedArguments(definition, name, args), callOf(name, args, texts, scope));
  scope.analysis.admit(expression);
  // As in `int(a)`, which is printed as `a`.
  if (castFunctions.includes(definition)) return { expression, text: texts[0], columnName: nameUnderCast(args[0]) };
  const types = args.map((arg) => arg.expression.dataType);
  // Spark calls the map that from_json reads by this name, whatever the arguments.
  const text = name === "from_json" && expression.dataType.kind === "map" ? "entries" : callText(name, texts, types);
  return { expression, text, callee: name };
}

export function callGenerator(definition: GeneratorFunction, syntax: CallSyntax, scope: Scope): Generated {
  return within(syntax.span, () => {
    const args = resolveArguments(syntax, scope);
    const generated = definition.generate(checkedArguments(definition, syntax.name, args), callOf(syntax.name, args, [], scope));
    for (const { expression } of generated.columns) scope.analysis.admit(expression);
    return generated;
  });
}

export function checkedArguments(
  { arity: [min, max], usage, named }: FunctionDefinition,
  name: string,
  args: readonly Argument[],
): Expression[] {
  if (named && args.length < min) throw missingArgument(name, named[args.length]);
  if (args.length < min || args.length > max) {
    const range = min === max ? min : max === Number.POSITIVE_INFINITY ? `at least ${min}` : `${min} to ${max}`;
    throw wrongArgumentCount(
      name,
      `${range} argument${String(range).endsWith(" 1") || range === 1 ? "" : "s"}`,
      args.length,
      usage,
    );
  }
  return args.map(({ expression }) => expression);
}

/** Resolving a lambda fills in its place in `texts`. */
export function callOf(name: string, args: readonly Argument[], texts: string[], scope: Scope): Call {
  const { analysis } = scope;
  // Not spread, which V8 makes slow when more properties follow.
  const { dialect, ansi, timeZone, seedOffset } = analysis.settings;
  const call: Call = {
    dialect,
    ansi,
    timeZone,
    seedOffset,
    name,
    argumentName: (index) => args[index].fieldName,
    argumentText: (index) => args[index].text,
    argumentFunction: (index) => args[index].callee,
    lambda(index, types, fewest = 1) {
      const { parameters, body, text } = resolveLambda(args[index].lambda as ExpressionSyntax, types, fewest, name, scope);
      texts[index] = text;
      return { parameters, body };
    },
    invoke: (other, operands, changes) =>
      (findFunction(other, dialect) as ScalarFunction).resolve(operands, { ...call, name: other, ...changes }),
    newVariable: (variable, dataType) => analysis.newVariable(variable, dataType),
    warn: (message) => analysis.warnings.add(message),
  };
  return call;
}

/** As in Spark, any other expression is the body of a lambda that ignores its parameters. */
function resolveLambda(
  syntax: ExpressionSyntax,
  types: readonly DataType[],
  fewest: number,
  callee: string,
  scope: Scope,
): Lambda & { text: string } {
  const isLambda = syntax.kind === "lambda";
  const names = isLambda
    ? syntax.parameters.map((name) => name.toLowerCase())
    : types.slice(0, fewest).map((_, index) => `col${index}`);
  if (names.length < fewest || names.length > types.length)
    throw lambdaParameterCount(callee, fewest, types.length, names.length).at({ span: syntax.span });
  if (new Set(names).size < names.length) throw duplicateLambdaParameter().at({ span: syntax.span });
  const parameters = names.map((name, index) => scope.analysis.newVariable(name, types[index]));
  const visible = new Map(scope.parameters);
  if (isLambda) for (const parameter of parameters) visible.set(parameter.name, reference(parameter));
  const { expression, text } = resolve(isLambda ? syntax.body : syntax, { ...scope, parameters: visible });
  return { parameters, body: expression, text: lambdaText(text, parameters.length) };
}
