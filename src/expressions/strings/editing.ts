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
import { asCall, withOmitted } from "../column-names.js";
import { declare } from "../declare.js";
import { ANY, omissible } from "../signature.js";
import { asMatchedStrings, asStringOrBinary, asStrings, optionalInteger } from "./arguments.js";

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

export function countOf(name: string, sequence: Expression): Expression {
  return nullIntolerant(name, IntegerType(), [sequence], {
    interpret: (items: ArrayLike<unknown>) => items.length,
    emit: ([items]) => js`${items}.length`,
  });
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
  {
    name: "upper",
    aliases: ["ucase"],
    usage: "upper(str)",
    summary: "The string in upper case.",
    arity: [1, 1],
    examples: [["upper('Straße')", '"STRASSE"']],
    resolve: (args, call) => changeCase("upper", asStrings(args, call)[0]),
  },
  {
    name: "lower",
    aliases: ["lcase"],
    usage: "lower(str)",
    summary: "The string in lower case.",
    arity: [1, 1],
    examples: [["lower('ÉCOLE')", '"école"']],
    resolve: (args, call) => changeCase("lower", asStrings(args, call)[0]),
  },
  {
    name: "length",
    aliases: ["len", "char_length", "character_length"],
    usage: "length(str)",
    summary: "The number of code points in a string, or of bytes in a binary.",
    arity: [1, 1],
    examples: [["length('a😀')", "2"]],
    resolve(args, call) {
      const value = asStringOrBinary(args, 0, call);
      return value.dataType.kind === "binary"
        ? countOf("length", value)
        : apply("length", IntegerType(), [value], { run: characterCount, unboxed: spanLength, neverFails: true });
    },
  },
  {
    name: "substring",
    columnName: withOmitted(2, "2147483647"),
    aliases: ["substr"],
    usage: "substring(str, pos[, len])",
    summary: "Part of a string or binary. `pos` counts from 1, or back from the end if negative.",
    arity: [2, 3],
    examples: [
      ["substring('tungsten', 2, 3)", '"ung"'],
      ["substring('tungsten', -3)", '"ten"'],
    ],
    resolve(args, call) {
      const whole = asStringOrBinary(args, 0, call);
      const operands = [whole, optionalInteger(args, 1, 1, call), optionalInteger(args, 2, MAX_INT, call)];
      return apply(
        "substring",
        whole.dataType,
        operands,
        whole.dataType.kind === "binary"
          ? substringOfBytes
          : { run: substringOfText, unboxed: substringOfSpan, neverFails: true },
      );
    },
  },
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
  {
    name: "btrim",
    usage: "btrim(str[, characters])",
    summary: "As `trim`, with the string first.",
    arity: [1, 2],
    examples: [["btrim('[[a]]', '[]')", '"a"']],
    resolve: (args, call) => trimming(trimBothEnds, trimSpanEnds)(asStrings(args, call).reverse(), call),
  },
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
    parameters: { str: ANY, search: ANY, replacement: omissible(ANY, literal("", StringType())) },
    returns: StringType(),
    summary: "Replaces every occurrence of `search`, or removes it.",
    examples: [["replace('a.b.c', '.', '/')", '"a/b/c"']],
    build: (args, call) =>
      apply("replace", StringType(), asMatchedStrings(args, call), {
        run: replaceText,
        unboxed: replaceInSpan,
        neverFails: true,
      }),
  }),
];
