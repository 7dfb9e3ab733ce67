/** Functions of Java regular expressions. */

import { nonFoldableInput } from "../../errors/arguments.js";
import { positionOutOfRange } from "../../errors/strings.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import { constantValue } from "../../ir/interpret.js";
import { isFoldable } from "../../ir/variables.js";
import * as runtime from "../../runtime/functions/index.js";
import { ArrayType, BooleanType, IntegerType, StringType } from "../../types/data-type.js";
import { asUpperCall } from "../column-names.js";
import { declare } from "../declare.js";
import { asLiteral } from "../signature.js";
import { precompile } from "./arguments.js";
import { integerOr, MATCHED } from "./parameters.js";
import { containsPlainText, replacePlainText, splitAtPlainText } from "./plain-patterns.js";

function withRegexes(call: Call, [, pattern]: readonly Expression[]): unknown[] {
  const regexes = instance("regexes", runtime.regexCache);
  precompile(pattern, regexes, call);
  return [regexes];
}

function withReplacers(call: Call, [, pattern, , position]: readonly Expression[]): unknown[] {
  if (!isFoldable(position)) throw nonFoldableInput(call.name, "position");
  const start = constantValue(position) as number | null;
  if (start !== null && start < 1) throw positionOutOfRange(start);
  const replacers = instance("replacers", runtime.replacerCache);
  precompile(pattern, replacers, call);
  return [replacers];
}

export const regexFunctions: readonly FunctionDefinition[] = [
  {
    ...declare({
      name: "rlike",
      aliases: ["regexp", "regexp_like"],
      usage: "str RLIKE regex",
      parameters: { str: MATCHED, regex: MATCHED },
      returns: BooleanType(),
      columnName: asUpperCall,
      summary: "Whether a Java regular expression matches anywhere in the string.",
      examples: [["'order 66' RLIKE r'\\d+$'", "true"]],
      run: runtime.matchesRegex,
      overOperands: containsPlainText,
      constants: withRegexes,
    }),
    isOperator: true,
  },
  declare({
    name: "regexp_extract",
    parameters: { str: MATCHED, regex: asLiteral(MATCHED), group: integerOr(1) },
    returns: StringType(),
    summary: "A group of the first match: group 1 by default, and 0 for all of it. It is empty if nothing matches.",
    examples: [["regexp_extract('v2.15', r'(\\d+)\\.(\\d+)', 2)", '"15"']],
    run: runtime.extractByRegex,
    constants: withRegexes,
  }),
  declare({
    name: "regexp_replace",
    parameters: { str: MATCHED, regex: asLiteral(MATCHED), replacement: asLiteral(MATCHED), position: integerOr(1) },
    returns: StringType(),
    summary: "Replaces every match from `position` on. In the replacement, `$1` is the text of group 1.",
    examples: [["regexp_replace('a=1', r'(\\w)=(\\w)', '$2=$1')", '"1=a"']],
    run: runtime.replaceByRegex,
    overOperands: replacePlainText,
    constants: withReplacers,
  }),
  declare({
    name: "split",
    parameters: { str: MATCHED, regex: asLiteral(MATCHED), limit: integerOr(-1) },
    returns: ArrayType(StringType(), false),
    summary: "The pieces between the matches. A `limit` above 0 is the most pieces to make.",
    examples: [
      ["split('a, b,c', ', ?')", '["a","b","c"]'],
      ["split('k=v=w', '=', 2)", '["k","v=w"]'],
    ],
    run: runtime.splitByRegex,
    overOperands: splitAtPlainText,
    walksNull: true,
    constants: withRegexes,
  }),
  declare({
    name: "regexp_extract_all",
    parameters: { str: MATCHED, regex: MATCHED, group: integerOr(1) },
    returns: ArrayType(StringType()),
    summary: "A group of each match: group 1 by default, and 0 for all of it.",
    examples: [["regexp_extract_all('a=1, b=2', r'(\\w)=(\\d)', 2)", '["1","2"]']],
    run: runtime.extractAllByRegex,
    constants: withRegexes,
  }),
  declare({
    name: "regexp_count",
    parameters: { str: MATCHED, regex: MATCHED },
    returns: IntegerType(),
    summary: "The number of matches.",
    examples: [["regexp_count('a1 b22', r'\\d+')", "2"]],
    run: runtime.countByRegex,
    constants: withRegexes,
  }),
  declare({
    name: "regexp_substr",
    parameters: { str: MATCHED, regex: MATCHED },
    returns: StringType(),
    summary: "The first match, or NULL if it is empty or there is none.",
    examples: [["regexp_substr('order 66', r'\\d+')", '"66"']],
    run: runtime.firstByRegex,
    constants: withRegexes,
  }),
  declare({
    name: "regexp_instr",
    parameters: { str: MATCHED, regex: MATCHED, group: integerOr(0) },
    returns: IntegerType(),
    summary: "The position of the first match, from 1, or else 0. As in Spark, `group` changes nothing.",
    examples: [["regexp_instr('order 66', r'\\d')", "7"]],
    run: runtime.positionByRegex,
    constants: withRegexes,
  }),
];
