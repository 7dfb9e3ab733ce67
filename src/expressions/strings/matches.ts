/** Functions of all of a regular expression's matches, or of their places. */
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import { literal } from "../../ir/leaves.js";
import { countByRegex, extractAllByRegex, firstByRegex, positionByRegex, regexCache } from "../../runtime/functions/index.js";
import { ArrayType, IntegerType, StringType } from "../../types/data-type.js";
import { declare } from "../declare.js";
import { omissible } from "../signature.js";
import { precompile } from "./arguments.js";
import { MATCHED } from "./parameters.js";

function withRegexes(call: Call, [, pattern]: readonly Expression[]): unknown[] {
  const regexes = instance("regexes", regexCache);
  precompile(pattern, regexes, call);
  return [regexes];
}

export const matchFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "regexp_extract_all",
    parameters: { str: MATCHED, regex: MATCHED, group: omissible(IntegerType(), literal(1, IntegerType())) },
    returns: ArrayType(StringType()),
    summary: "A group of each match: group 1 by default, and 0 for all of it.",
    examples: [["regexp_extract_all('a=1, b=2', r'(\\w)=(\\d)', 2)", '["1","2"]']],
    run: extractAllByRegex,
    constants: withRegexes,
  }),
  declare({
    name: "regexp_count",
    parameters: { str: MATCHED, regex: MATCHED },
    returns: IntegerType(),
    summary: "The number of matches.",
    examples: [["regexp_count('a1 b22', r'\\d+')", "2"]],
    run: countByRegex,
    constants: withRegexes,
  }),
  declare({
    name: "regexp_substr",
    parameters: { str: MATCHED, regex: MATCHED },
    returns: StringType(),
    summary: "The first match, or NULL if it is empty or there is none.",
    examples: [["regexp_substr('order 66', r'\\d+')", '"66"']],
    run: firstByRegex,
    constants: withRegexes,
  }),
  declare({
    name: "regexp_instr",
    parameters: { str: MATCHED, regex: MATCHED, group: omissible(IntegerType(), literal(0, IntegerType())) },
    returns: IntegerType(),
    summary: "The position of the first match, from 1, or else 0. As in Spark, `group` changes nothing.",
    examples: [["regexp_instr('order 66', r'\\d')", "7"]],
    run: positionByRegex,
    constants: withRegexes,
  }),
];
