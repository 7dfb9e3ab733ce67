/** Functions that find one string in another. */

import { apply } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { literal } from "../../ir/leaves.js";
import { shared } from "../../ir/shared.js";
import { isFoldable } from "../../ir/variables.js";
import * as runtime from "../../runtime/functions/index.js";
import { IntegerType, StringType } from "../../types/data-type.js";
import { commonStringType } from "../casts/collation.js";
import { asCall, withOmitted } from "../column-names.js";
import { declare } from "../declare.js";
import { asLiteral, omissible } from "../signature.js";
import { COLLATED, integerOr, MATCHED } from "./parameters.js";

function instr(args: readonly Expression[]): Expression {
  const neverFails = (args[3].operator.value as number) > 0;
  return apply("instr", IntegerType(), args, {
    run: runtime.positionOfText,
    unboxed: runtime.positionInSpan,
    isShortcut: true,
    neverFails,
  });
}

function splitPart(args: readonly Expression[]): Expression {
  const neverFails = Boolean(args[2].operator.value);
  return apply("split_part", commonStringType(args), args, {
    run: runtime.splitPart,
    unboxed: runtime.pieceOfSpan,
    isShortcut: true,
    neverFails,
  });
}

/** A null start gives 0, even beside a null string. */
function locate([part, text, start]: readonly Expression[], call: Call): Expression {
  const from = shared(start);
  const found = apply("locate", IntegerType(), [part, text, from], {
    run: runtime.locateText,
    unboxed: runtime.locateInSpan,
    neverFails: true,
  });
  return start.nullable ? call.invoke("if", [call.invoke("isnull", [from]), literal(0, IntegerType()), found]) : found;
}

/** Spark's interpreter takes a row's null threshold for 0, though a constant null gives null. */
function levenshtein([first, second, threshold]: readonly Expression[], call: Call): Expression {
  const most = threshold && (isFoldable(threshold) ? threshold : call.invoke("coalesce", [threshold, literal(0, IntegerType())]));
  return apply("levenshtein", IntegerType(), most ? [first, second, most] : [first, second], runtime.editDistance);
}

export const searchFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "instr",
    parameters: { str: MATCHED, part: asLiteral(MATCHED), start: integerOr(1), occurrence: integerOr(1) },
    returns: IntegerType(),
    columnName: (args, name) => (args.length === 2 ? asCall : withOmitted(3, "1"))(args, name),
    summary: "The position of `part`, from 1, or else 0. A negative `start` counts from the end, and searches backwards.",
    examples: [
      ["instr('tungsten', 'n')", "3"],
      ["instr('tungsten', 'n', -1)", "8"],
    ],
    build: instr,
  }),
  declare({
    name: "locate",
    parameters: { part: asLiteral(MATCHED), str: MATCHED, start: integerOr(1) },
    returns: IntegerType(),
    summary: "The position of `part`, from 1, at or after `start`, or else 0.",
    examples: [["locate('n', 'tungsten', 4)", "8"]],
    build: locate,
  }),
  declare({
    name: "position",
    usage: "position(part, str[, start]), position(part IN str)",
    parameters: { part: MATCHED, str: MATCHED, start: integerOr(1) },
    returns: IntegerType(),
    summary: "The same as `locate`.",
    examples: [["position('g' IN 'tungsten')", "4"]],
    build: locate,
  }),
  declare({
    name: "substring_index",
    parameters: { str: MATCHED, delimiter: asLiteral(MATCHED), count: IntegerType() },
    returns: COLLATED,
    summary: "What comes before the `count`th delimiter, or after it if `count` is negative and so goes from the end.",
    examples: [["substring_index('www.example.org', '.', -2)", '"example.org"']],
    run: runtime.textUpToDelimiter,
    unboxed: runtime.spanUpToDelimiter,
    neverFails: true,
  }),
  declare({
    name: "split_part",
    parameters: { str: MATCHED, delimiter: MATCHED, position: IntegerType() },
    returns: COLLATED,
    summary: "One of the pieces between the delimiters, from 1 or back from -1. It is empty if there are too few.",
    examples: [["split_part('a/b/c', '/', 2)", '"b"']],
    build: splitPart,
  }),
  declare({
    name: "find_in_set",
    parameters: { str: MATCHED, list: MATCHED },
    returns: IntegerType(),
    summary: "The string's position, from 1, in a list with commas between its items, or else 0.",
    examples: [["find_in_set('b', 'ab,b,c')", "2"]],
    run: runtime.positionInList,
  }),
  declare({
    name: "levenshtein",
    parameters: { first: StringType(), second: StringType(), threshold: omissible(IntegerType()) },
    returns: IntegerType(),
    summary:
      "The fewest characters to add, remove or change to turn one string into the other, or -1 if that is over `threshold`.",
    examples: [["levenshtein('kitten', 'sitting')", "3"]],
    build: levenshtein,
  }),
];
