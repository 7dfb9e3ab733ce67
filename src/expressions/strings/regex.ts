/** Functions of Java regular expressions. */

import { nonFoldableInput } from "../../errors/arguments.js";
import { positionOutOfRange } from "../../errors/strings.js";
import { apply, type ValueFunction } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import { constantValue } from "../../ir/interpret.js";
import { isFoldable } from "../../ir/variables.js";
import {
  extractByRegex,
  matchesRegex,
  regexCache,
  replaceByRegex,
  replacerCache,
  splitByRegex,
} from "../../runtime/functions/index.js";
import { ArrayType, BooleanType, type DataType, StringType } from "../../types/data-type.js";
import { asUpperCall, withOmitted } from "../column-names.js";
import { asMatchedStrings, optionalInteger, precompile } from "./arguments.js";
import { splitByWalk } from "./split-walk.js";

/** A call on a string and a pattern, and on an optional integer if `absent` gives its default. */
function regexCall(
  dataType: DataType,
  run: ValueFunction,
  absent?: number,
  walk?: typeof splitByWalk,
): (args: readonly Expression[], call: Call) => Expression {
  return (args, call) => {
    const operands = asMatchedStrings(args.slice(0, 2), call);
    if (absent !== undefined) operands.push(optionalInteger(args, 2, absent, call));
    const regexes = instance("regexes", regexCache);
    precompile(operands[1], regexes, call);
    return apply(call.name, dataType, operands, { run, overOperands: walk?.(regexes), walksNull: walk !== undefined }, regexes);
  };
}

function regexpReplace(args: readonly Expression[], call: Call): Expression {
  const strings = asMatchedStrings(args.slice(0, 3), call);
  const position = optionalInteger(args, 3, 1, call);
  if (!isFoldable(position)) throw nonFoldableInput(call.name, "position");
  const start = constantValue(position) as number | null;
  if (start !== null && start < 1) throw positionOutOfRange(start);
  const replacers = instance("replacers", replacerCache);
  precompile(strings[1], replacers, call);
  return apply("regexp_replace", StringType(), [...strings, position], replaceByRegex, replacers);
}

export const regexFunctions: readonly FunctionDefinition[] = [
  {
    name: "rlike",
    aliases: ["regexp", "regexp_like"],
    usage: "str RLIKE regex",
    isOperator: true,
    columnName: asUpperCall,
    summary: "Whether a Java regular expression matches anywhere in the string.",
    arity: [2, 2],
    examples: [["'order 66' RLIKE r'\\d+$'", "true"]],
    resolve: regexCall(BooleanType(), matchesRegex),
  },
  {
    name: "regexp_extract",
    columnName: withOmitted(2, "1"),
    usage: "regexp_extract(str, regex[, group])",
    summary: "A group of the first match: group 1 by default, and 0 for all of it. It is empty if nothing matches.",
    arity: [2, 3],
    examples: [["regexp_extract('v2.15', r'(\\d+)\\.(\\d+)', 2)", '"15"']],
    resolve: regexCall(StringType(), extractByRegex, 1),
  },
  {
    name: "regexp_replace",
    columnName: withOmitted(3, "1"),
    usage: "regexp_replace(str, regex, replacement[, position])",
    summary: "Replaces every match from `position` on. In the replacement, `$1` is the text of group 1.",
    arity: [3, 4],
    examples: [["regexp_replace('a=1', r'(\\w)=(\\w)', '$2=$1')", '"1=a"']],
    resolve: regexpReplace,
  },
  {
    name: "split",
    columnName: withOmitted(2, "-1"),
    usage: "split(str, regex[, limit])",
    summary: "The pieces between the matches. A `limit` above 0 is the most pieces to make.",
    arity: [2, 3],
    examples: [
      ["split('a, b,c', ', ?')", '["a","b","c"]'],
      ["split('k=v=w', '=', 2)", '["k","v=w"]'],
    ],
    resolve: regexCall(ArrayType(StringType(), false), splitByRegex, -1, splitByWalk),
  },
];
