/** Functions that work a character at a time. */
import { nonFoldableInput } from "../../errors/arguments.js";
import { maskNotOneCharacter } from "../../errors/strings.js";
import { apply } from "../../ir/apply.js";
import type { Emitter } from "../../ir/emitter.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import { constantValue } from "../../ir/interpret.js";
import { literal } from "../../ir/leaves.js";
import type { Operand } from "../../ir/operand.js";
import { isFoldable } from "../../ir/variables.js";
import * as runtime from "../../runtime/functions/index.js";
import { IntegerType, LongType, StringType } from "../../types/data-type.js";
import { expectType } from "../casts/coercion.js";
import { declare } from "../declare.js";
import { accepting, asLiteral, ofKind, omissible, type Parameter } from "../signature.js";
import { editedSpan } from "./over-spans.js";
import { COLLATED, MATCHED, STRING_OR_BINARY } from "./parameters.js";

function maskCharacter(standard: string | null): Parameter {
  const character = accepting((args, index, call) => {
    const text = expectType(args, index, ["string"], call);
    if (!isFoldable(text)) throw nonFoldableInput(call.name, `argument ${index + 1}`);
    const value = constantValue(text) as string | null;
    if (value !== null && runtime.characterCount(value) !== 1) throw maskNotOneCharacter(value);
    return text;
  });
  return omissible(character, literal(standard, StringType()));
}

function byteCount([value]: readonly Expression[], call: Call): Expression {
  return value.dataType.kind === "binary"
    ? call.invoke("length", [value])
    : apply("octet_length", IntegerType(), [value], { run: runtime.utf8Length, unboxed: runtime.spanSize, neverFails: true });
}

const isAsciiConstant = ({ constant }: Operand): boolean => typeof constant === "string" && /^\p{ASCII}*$/u.test(constant);

function translateOverSpan([text, from, to]: readonly Operand[], code: Emitter): Operand | undefined {
  if (!text.span || !isAsciiConstant(from) || !isAsciiConstant(to)) return undefined;
  const table = code.constant(instance("translation", runtime.byteTranslation, from.constant as string, to.constant as string));
  return editedSpan(runtime.translateSpan, [text], code, table);
}

export const characterFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "ascii",
    parameters: { str: StringType() },
    returns: IntegerType(),
    summary: "The code point of the first character, or 0 for an empty string.",
    examples: [["ascii('é')", "233"]],
    run: runtime.firstCodePoint,
    unboxed: runtime.firstOfSpan,
    isShortcut: true,
    neverFails: true,
  }),
  declare({
    name: "char",
    aliases: ["chr"],
    parameters: { code: LongType() },
    returns: StringType(),
    summary: "The character whose code point is `code` modulo 256. It is empty if `code` is negative.",
    examples: [["char(65)", '"A"']],
    run: runtime.latinCharacter,
    neverFails: true,
  }),
  declare({
    name: "octet_length",
    parameters: { str: STRING_OR_BINARY },
    returns: IntegerType(),
    summary: "The number of bytes in a binary, or in a string's UTF-8.",
    examples: [["octet_length('a😀')", "5"]],
    build: byteCount,
  }),
  declare({
    name: "bit_length",
    parameters: { str: STRING_OR_BINARY },
    returns: IntegerType(),
    summary: "Eight times `octet_length`.",
    examples: [["bit_length('é')", "16"]],
    build: (args, call) => call.invoke("*", [byteCount(args, call), literal(8, IntegerType())], { ansi: false }),
  }),
  declare({
    name: "initcap",
    parameters: { str: MATCHED },
    returns: StringType(),
    summary: "The string in lower case, with a capital at its start and after each space.",
    examples: [["initcap('ADA king-noel')", '"Ada King-noel"']],
    run: runtime.capitaliseWords,
    unboxed: runtime.capitaliseSpan,
    isShortcut: true,
    neverFails: true,
  }),
  declare({
    name: "translate",
    parameters: { str: MATCHED, from: asLiteral(MATCHED), to: asLiteral(MATCHED) },
    returns: COLLATED,
    summary: "Replaces each character of `from` with the one at its position in `to`, or removes it if `to` is too short.",
    examples: [["translate('1.234,5', ',.', '.')", '"1234.5"']],
    run: runtime.translateText,
    overOperands: translateOverSpan,
    neverFails: true,
    constants: () => [instance("translations", runtime.translationCache)],
  }),
  declare({
    name: "mask",
    named: ["str", "upperChar", "lowerChar", "digitChar", "otherChar"],
    parameters: {
      str: ofKind("string"),
      upperChar: maskCharacter("X"),
      lowerChar: maskCharacter("x"),
      digitChar: maskCharacter("n"),
      otherChar: maskCharacter(null),
    },
    returns: COLLATED,
    summary: "Hides capitals, small letters and digits, by default as `X`, `x` and `n`. A NULL keeps that kind of character.",
    examples: [
      ["mask('Ab-12')", '"Xx-nn"'],
      ["mask('Ab-12', digitChar => '#', upperChar => NULL)", '"Ax-##"'],
    ],
    run: runtime.maskText,
    takesNulls: true,
  }),
];
