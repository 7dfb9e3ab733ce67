/** `factorial`, and numbers as text in other bases. */
import { apply } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { bytesOfEncodedText, upperHexOfBytes } from "../../runtime/functions/index.js";
import { convertBase, factorialOf, unsignedDigits } from "../../runtime/math/index.js";
import { BinaryType, IntegerType, LongType, StringType } from "../../types/data-type.js";
import { isNumeric } from "../../types/kinds.js";
import { convert } from "../casts/cast.js";
import { coerce } from "../casts/coercion.js";
import { declare } from "../declare.js";
import { ANY } from "../signature.js";

function hex(args: readonly Expression[], call: Call): Expression {
  const [{ dataType }] = args;
  if (isNumeric(dataType)) return apply("hex", StringType(), [convert(args[0], LongType(), call)], unsignedDigits, 16);
  const bytes = dataType.kind === "binary" ? args[0] : convert(coerce(args, 0, StringType(), call), BinaryType(), call);
  return apply("hex", StringType(), [bytes], upperHexOfBytes);
}

export const integerFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "factorial",
    parameters: { n: IntegerType() },
    returns: LongType(),
    summary: "The product of 1 to `n`. It is NULL unless `n` is from 0 to 20.",
    examples: [["factorial(5)", "120"]],
    run: factorialOf,
  }),
  declare({
    name: "bin",
    parameters: { n: LongType() },
    returns: StringType(),
    summary: "The bits of a `BIGINT`, as text.",
    examples: [["bin(13)", '"1101"']],
    run: unsignedDigits,
    constants: () => [2],
  }),
  declare({
    name: "hex",
    parameters: { value: ANY },
    returns: StringType(),
    summary: "A `BIGINT`, bytes or a string's UTF-8 in hexadecimal.",
    examples: [
      ["hex(255)", '"FF"'],
      ["hex('é')", '"C3A9"'],
    ],
    build: hex,
  }),
  declare({
    name: "unhex",
    parameters: { str: StringType() },
    returns: BinaryType(),
    summary: "The bytes that hexadecimal text stands for, or NULL.",
    examples: [["string(unhex('C3A9'))", '"é"']],
    run: bytesOfEncodedText,
    constants: () => ["hex", false],
  }),
  declare({
    name: "conv",
    parameters: { number: StringType(), from: IntegerType(), to: IntegerType() },
    returns: StringType(),
    summary: "A number of 64 bits, rewritten from one base to another. Bases go from 2 to 36, and a negative `to` gives a sign.",
    examples: [["conv('ff', 16, 10)", '"255"']],
    run: convertBase,
    constants: ({ ansi }) => [ansi],
  }),
];
