import {
  missingArgument,
  noNamedArguments,
  positionalAfterNamed,
  repeatedArgument,
  unknownParameter,
} from "../../errors/arguments.js";
import type { FunctionDefinition } from "../../ir/function.js";
import type { CallSyntax, ExpressionSyntax } from "../../syntax/tree.js";

/** A call's arguments by position, with its default in the place of each that the names pass over. */
export function positionalArguments(syntax: CallSyntax, definition: FunctionDefinition): readonly ExpressionSyntax[] {
  const { name, args, names } = syntax;
  const { named, defaults, arity } = definition;
  if (!names) return args;
  if (!named) throw noNamedArguments(name);
  const firstNamed = names.findIndex((given) => given !== undefined);
  if (names.includes(undefined, firstNamed)) throw positionalAfterNamed(name);

  const placed: (ExpressionSyntax | undefined)[] = args.slice(0, firstNamed);
  for (const [index, given] of names.entries()) {
    if (given === undefined) continue;
    const position = named.findIndex((parameter) => parameter.toLowerCase() === given.toLowerCase());
    if (position < 0) throw unknownParameter(name, given, named);
    if (placed[position]) throw repeatedArgument(name, named[position], position < firstNamed);
    placed[position] = args[index];
  }
  return Array.from({ length: Math.max(placed.length, arity[0]) }, (_, position): ExpressionSyntax => {
    const [given, omitted] = [placed[position], defaults?.[position]];
    if (given) return given;
    if (!omitted) throw missingArgument(name, named[position]);
    return { kind: "literal", value: omitted.operator.value, dataType: omitted.dataType };
  });
}
