/** Functions that measure, cut and change one string. */

import { js } from "../../../codegen/index.js";
import { unsupportedFeature } from "../../errors/arguments.js";
import { apply, nullIntolerant, type ValueFunction } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, ColumnNamer, FunctionDefinition } from "../../ir/function.js";
import { literal } from "../../ir/leaves.js";
import { shortcut, type Unboxed } from "../../ir/unboxed.js";
import {
  characterCount,
  replaceText,
  substringOfBytes,
  substringOfText,
  trimBothEnds,
  trimLeading,
  trimTrailing,
} from "../../runtime/functions/index.js";
import {
  replaceInSpan,
  spanInCase,
  spanLength,
  substringOfSpan,
  trimSpanEnd,
  trimSpanEnds,
  trimSpanStart,
} from "../../runtime/spans/edit.js";
import { IntegerType, StringType } from "../../types/data-type.js";
import { commonStringType } from "../casts/collation.js";
import { asCall } from "../column-names.js";
import { declare } from "../declare.js";
import { omissible } from "../signature.js";
import { asMatchedStrings, asStrings } from "./arguments.js";
import { integerOr, MATCHED, STRING_OR_BINARY } from "./parameters.js";

const MAX_INT = 2 ** 31 - 1;
/** The collations of languages with case rules of their own. */
const OWN_CASE_RULES = /^(?:az|el|hy|lt|tr)(?:_|$)/;

export function changeCase(name: "upper" | "lower", text: Expression): Expression {
  const { collation } = text.dataType as StringType;
  if (OWN_CASE_RULES.test(collation))
    throw unsupportedFeature(`${name} under the collation ${collation}`, "add COLLATE UTF8_BINARY");
  return nullIntolerant(name, text.dataType, [text], {
    interpret: (value: string) => (name === "upper" ? value.toUpperCase() : value.toLowerCase()),
    emit: ([value]) => (name === "upper" ? js`${value}.toUpperCase()` : js`${value}.toLowerCase()`),
    neverFails: true,
    unboxed: () => shortcut(spanInCase, name === "upper"),
  });
}

function lengthOf([value]: readonly Expression[]): Expression {
  if (value.dataType.kind === "string")
    return apply("length", IntegerType(), [value], { run: characterCount, unboxed: spanLength, neverFails: true });
  return nullIntolerant("length", IntegerType(), [value], {
    interpret: (bytes: Uint8Array) => bytes.length,
    emit: ([bytes]) => js`${bytes}.length`,
  });
}

function substring(args: readonly Expression[]): Expression {
  const { dataType } = args[0];
  if (dataType.kind === "binary") return apply("substring", dataType, args, substringOfBytes);
  return apply("substring", dataType, args, { run: substringOfText, unboxed: substringOfSpan, neverFails: true });
}

/** With two arguments, the characters to remove come first. */
function trimming(run: ValueFunction, unboxed: Unboxed): (args: readonly Expression[], call: Call) => Expression {
  return (args, call) => {
    const strings =
      args.length === 1 ? [...asStrings(args, call), literal(" ", StringType())] : asMatchedStrings(args, call).reverse();
    return apply(call.name, commonStringType(strings), strings, { run, unboxed, isShortcut: true, neverFails: true });
  };
}

function asTrim(side: string): ColumnNamer {
  return (args, name) => (args.length === 2 ? `TRIM(${side} ${args[0]} FROM ${args[1]})` : asCall(args, name));
}

export const editingFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "upper",
    aliases: ["ucase"],
    parameters: { str: StringType() },
    returns: StringType(),
    summary: "The string in upper case.",
    examples: [["upper('Straße')", '"STRASSE"']],
    build: ([text]) => changeCase("upper", text),
  }),
  declare({
    name: "lower",
    aliases: ["lcase"],
    parameters: { str: StringType() },
    returns: StringType(),
    summary: "The string in lower case.",
    examples: [["lower('ÉCOLE')", '"école"']],
    build: ([text]) => changeCase("lower", text),
  }),
  declare({
    name: "length",
    aliases: ["len", "char_length", "character_length"],
    parameters: { str: STRING_OR_BINARY },
    returns: IntegerType(),
    summary: "The number of code points in a string, or of bytes in a binary.",
    examples: [["length('a😀')", "2"]],
    build: lengthOf,
  }),
  declare({
    name: "substring",
    aliases: ["substr"],
    parameters: { str: STRING_OR_BINARY, pos: IntegerType(), len: integerOr(MAX_INT) },
    returns: StringType(),
    summary: "Part of a string or binary. `pos` counts from 1, or back from the end if negative.",
    examples: [
      ["substring('tungsten', 2, 3)", '"ung"'],
      ["substring('tungsten', -3)", '"ten"'],
    ],
    build: substring,
  }),
  {
    name: "trim",
    columnName: asTrim("BOTH"),
    usage: "trim([characters, ]str)",
    summary:
      "Removes spaces, or any of `characters`, from both ends. `trim(BOTH | LEADING | TRAILING characters FROM str)` also works.",
    arity: [1, 2],
    examples: [
      ["trim('  a b ')", '"a b"'],
      ["trim(LEADING '0' FROM '0070')", '"70"'],
    ],
    resolve: trimming(trimBothEnds, trimSpanEnds),
  },
  declare({
    name: "btrim",
    parameters: { str: StringType(), characters: omissible(StringType()) },
    returns: StringType(),
    summary: "As `trim`, with the string first.",
    examples: [["btrim('[[a]]', '[]')", '"a"']],
    build: (args, call) => call.invoke("trim", args.toReversed(), { name: call.name }),
  }),
  {
    name: "ltrim",
    columnName: asTrim("LEADING"),
    usage: "ltrim([characters, ]str)",
    summary: "Removes spaces, or any of `characters`, from the start.",
    arity: [1, 2],
    examples: [["ltrim('  a ')", '"a "']],
    resolve: trimming(trimLeading, trimSpanStart),
  },
  {
    name: "rtrim",
    columnName: asTrim("TRAILING"),
    usage: "rtrim([characters, ]str)",
    summary: "Removes spaces, or any of `characters`, from the end.",
    arity: [1, 2],
    examples: [["rtrim('/', 'a/b//')", '"a/b"']],
    resolve: trimming(trimTrailing, trimSpanEnd),
  },
  declare({
    name: "replace",
    parameters: { str: MATCHED, search: MATCHED, replacement: omissible(MATCHED, literal("", StringType())) },
    returns: StringType(),
    summary: "Replaces every occurrence of `search`, or removes it.",
    examples: [["replace('a.b.c', '.', '/')", '"a/b/c"']],
    run: replaceText,
    unboxed: replaceInSpan,
    neverFails: true,
  }),
];
