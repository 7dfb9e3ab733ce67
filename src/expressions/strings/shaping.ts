/** Functions that cut, pad and repeat strings. */
import { apply } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, Example, FunctionDefinition } from "../../ir/function.js";
import { literal } from "../../ir/leaves.js";
import { shared } from "../../ir/shared.js";
import * as runtime from "../../runtime/functions/index.js";
import { MOST_CHARACTERS } from "../../runtime/functions/limits.js";
import { BinaryType, IntegerType, StringType } from "../../types/data-type.js";
import { coerce, expectType } from "../casts/coercion.js";
import { commonStringType } from "../casts/collation.js";
import { withOmitted } from "../column-names.js";
import { declare } from "../declare.js";
import { asLiteral, omissible, repeated } from "../signature.js";
import { asStrings } from "./arguments.js";
import { COLLATED, integerOr, STRING_OR_BINARY } from "./parameters.js";

const isBinary = ({ dataType }: Expression): boolean => dataType.kind === "binary";

const REPEATING = { run: runtime.repeatText, unboxed: runtime.repeatSpan, isShortcut: true };

function padding(name: "lpad" | "rpad", side: string, example: Example): FunctionDefinition {
  return declare({
    name,
    parameters: { str: STRING_OR_BINARY, length: IntegerType(), pad: asLiteral(omissible(STRING_OR_BINARY)) },
    returns: StringType(),
    columnName: withOmitted(2, " "),
    summary: `A string or binary cut to \`length\`, or padded to it on the ${side}: by default with spaces or zero bytes.`,
    examples: [example],
    build([whole, length, given], call) {
      const pad = given ?? (isBinary(whole) ? literal(new Uint8Array(1), BinaryType()) : literal(" ", StringType()));
      if (isBinary(whole) && isBinary(pad)) return apply(name, BinaryType(), [whole, length, pad], runtime.padBytes, name);
      const strings = asStrings([whole, pad], call);
      const neverFails = typeof length.operator.value === "number" && length.operator.value <= MOST_CHARACTERS;
      const twins = { run: runtime.padText, unboxed: runtime.padSpan, isShortcut: true, neverFails };
      return apply(name, commonStringType(strings), [strings[0], length, strings[1]], twins, name);
    },
  });
}

function overlay(args: readonly Expression[], call: Call): Expression {
  expectType(args, 1, [args[0].dataType.kind], call);
  if (isBinary(args[0])) return apply("overlay", BinaryType(), args, runtime.overlayBytes);
  return apply("overlay", commonStringType(args), args, runtime.overlayText);
}

/** Only the chosen argument is evaluated. */
function choose([given, ...rest]: readonly Expression[], call: Call): Expression {
  const index = shared(given);
  const choices = rest.every(isBinary)
    ? rest
    : rest.map((_, position) => coerce([given, ...rest], position + 1, StringType(), call));
  const cases = choices.flatMap((choice, position) => [call.invoke("=", [index, literal(position + 1, IntegerType())]), choice]);
  if (call.ansi) cases.push(apply("no_such_choice", choices[0].dataType, [index], runtime.raiseNoSuchChoice, choices.length));
  return call.invoke("when", cases);
}

export const shapingFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "left",
    parameters: { str: STRING_OR_BINARY, length: IntegerType() },
    returns: StringType(),
    summary: "The first `length` characters, or bytes of a binary.",
    examples: [["left('tungsten', 4)", '"tung"']],
    build: ([whole, length], call) => call.invoke("substring", [whole, literal(1, IntegerType()), length]),
  }),
  declare({
    name: "right",
    parameters: { str: StringType(), length: IntegerType() },
    returns: COLLATED,
    summary: "The last `length` characters.",
    examples: [["right('tungsten', 3)", '"ten"']],
    run: runtime.lastCharacters,
    unboxed: runtime.lastOfSpan,
    neverFails: true,
  }),
  padding("lpad", "left", ["lpad(7, 3, '0')", '"007"']),
  padding("rpad", "right", ["rpad('ab', 5, '.-')", '"ab.-."']),
  declare({
    name: "repeat",
    parameters: { str: StringType(), count: IntegerType() },
    returns: COLLATED,
    summary: "The string, `count` times over.",
    examples: [["repeat('ab', 2)", '"abab"']],
    ...REPEATING,
  }),
  declare({
    name: "space",
    parameters: { count: IntegerType() },
    returns: StringType(),
    summary: "That many spaces.",
    examples: [["space(2)", '"  "']],
    build: ([count]) => apply("space", StringType(), [literal(" ", StringType()), count], REPEATING, "space"),
  }),
  declare({
    name: "overlay",
    usage: "overlay(str, replacement, position[, length]), overlay(str PLACING replacement FROM position [FOR length])",
    parameters: {
      str: STRING_OR_BINARY,
      replacement: STRING_OR_BINARY,
      position: IntegerType(),
      length: integerOr(-1),
    },
    returns: StringType(),
    summary:
      "Replaces `length` characters or bytes from `position`, which counts from 1: by default as many as the replacement has.",
    examples: [["overlay('tungsten' PLACING '-' FROM 5 FOR 0)", '"tung-sten"']],
    build: overlay,
  }),
  declare({
    name: "quote",
    parameters: { str: StringType() },
    returns: COLLATED,
    summary: "The string in single quotes, with a backslash before each that it holds.",
    examples: [[`quote("it's")`, `"'it\\\\'s'"`]],
    run: runtime.quoteText,
    neverFails: true,
  }),
  declare({
    name: "elt",
    parameters: { index: IntegerType(), first: STRING_OR_BINARY, choice: repeated(STRING_OR_BINARY) },
    returns: StringType(),
    summary:
      "The string or binary at `index`, from 1, among the other arguments. An index out of range is an error in ANSI mode.",
    examples: [["elt(2, 'low', 'high')", '"high"']],
    build: choose,
  }),
];
