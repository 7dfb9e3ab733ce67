/** Functions that test a string against another, or against a `LIKE` pattern. */

import { js, member } from "../../../codegen/index.js";
import { invalidLikeEscape } from "../../errors/strings.js";
import { apply, nullIntolerant, type Operation, type Twins, type ValueFunction } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import { isSpannable, spanOf } from "../../ir/forms.js";
import type { Call, FunctionDefinition, ScalarFunction } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import { constantValue } from "../../ir/interpret.js";
import { type Unboxed, unboxedCall } from "../../ir/unboxed.js";
import { isFoldable } from "../../ir/variables.js";
import { bytesContain, bytesEndWith, bytesStartWith, likeCache, matchesLike } from "../../runtime/functions/index.js";
import { likeTexts } from "../../runtime/functions/like.js";
import { spanLikeCache } from "../../runtime/functions/span-like.js";
import { spanContains, spanEndsWith, spanLike, spanStartsWith } from "../../runtime/spans/compare.js";
import { BooleanType } from "../../types/data-type.js";
import { asCall } from "../column-names.js";
import { declare } from "../declare.js";
import { emitSpanIs } from "../logic/comparison.js";
import { ANY } from "../signature.js";
import { asMatchedStrings, precompile } from "./arguments.js";
import { changeCase } from "./editing.js";

function containment(
  method: "startsWith" | "endsWith" | "includes",
  inSpan: Unboxed,
  inBytes: ValueFunction,
): ScalarFunction["resolve"] {
  const inText: Operation = {
    interpret: (text: string, part: string) => text[method](part),
    emit: ([text, part]) => js`${member(text, method)}(${part})`,
    neverFails: true,
    unboxed: () => unboxedCall(inSpan),
  };
  return (args, call) =>
    args.every(({ dataType }) => dataType.kind === "binary")
      ? apply(call.name, BooleanType(), args, inBytes)
      : nullIntolerant(call.name, BooleanType(), asMatchedStrings(args, call), inText);
}

function like(args: readonly Expression[], call: Call): Expression {
  const escaper = escapeOf(args[2]);
  const matchers = instance("likes", likeCache, escaper);
  const strings = asMatchedStrings(args.slice(0, 2), call);
  const operands = call.name === "ilike" ? strings.map((string) => changeCase("lower", string)) : strings;
  precompile(operands[1], matchers, call);
  return apply("like", BooleanType(), operands, { run: matchesLike, overOperands: likeOverSpan(escaper) }, matchers);
}

/** For a pattern of the run, or a constant one with no `_`. */
function likeOverSpan(escaper: string): Twins["overOperands"] {
  return ([text, pattern], code) => {
    if (text.span && pattern.isSteady) {
      const { start, end } = text.span();
      return js`${code.constant(instance("spanLikes", spanLikeCache, escaper))}(${code.materialise(pattern)})(${start}, ${end})`;
    }
    const texts =
      text.span && typeof pattern.constant === "string" && isSpannable(pattern) && likeTexts(pattern.constant, escaper);
    if (!texts) return undefined;
    const { start, end } = spanOf(text, code);
    if (texts.length > 1) return js`${code.constant(instance("isLike", spanLike, texts))}(${start}, ${end})`;
    return emitSpanIs([start, end], texts[0], code);
  };
}

function escapeOf(argument: Expression | undefined): string {
  if (argument === undefined) return "\\";
  const character = isFoldable(argument) ? constantValue(argument) : null;
  if (typeof character !== "string" || character.length !== 1) throw invalidLikeEscape();
  return character;
}

export const matchingFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "startswith",
    parameters: { str: ANY, prefix: ANY },
    returns: BooleanType(),
    summary: "Whether a string or binary starts with another.",
    examples: [["startswith('tungsten', 'tung')", "true"]],
    build: containment("startsWith", spanStartsWith, bytesStartWith),
  }),
  declare({
    name: "endswith",
    parameters: { str: ANY, suffix: ANY },
    returns: BooleanType(),
    summary: "Whether a string or binary ends with another.",
    examples: [["endswith('a.json', '.csv')", "false"]],
    build: containment("endsWith", spanEndsWith, bytesEndWith),
  }),
  declare({
    name: "contains",
    parameters: { str: ANY, part: ANY },
    returns: BooleanType(),
    summary: "Whether a string or binary has another inside it.",
    examples: [["contains('tungsten', 'gst')", "true"]],
    build: containment("includes", spanContains, bytesContain),
  }),
  {
    name: "like",
    usage: "str LIKE pattern [ESCAPE character]",
    isOperator: true,
    columnName: ([value, pattern, escaper = "\\"]) => `${value} LIKE ${pattern}${escaper === "\\" ? "" : ` ESCAPE '${escaper}'`}`,
    summary:
      "Whether the whole string matches: `_` is any one character and `%` any number of them. The escape is `\\` by default.",
    arity: [2, 3],
    examples: [
      ["'tungsten' LIKE 't_n%'", "true"],
      ["'50%' LIKE '%/%' ESCAPE '/'", "true"],
    ],
    resolve: like,
  },
  {
    name: "ilike",
    usage: "str ILIKE pattern [ESCAPE character]",
    isOperator: true,
    columnName: (args, name) => asCall(args.slice(0, 2), name),
    summary: "As `LIKE`, in any letter case.",
    arity: [2, 3],
    examples: [["'Tungsten' ILIKE 'tUNG%'", "true"]],
    resolve: like,
  },
];
