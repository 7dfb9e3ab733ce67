/** Functions between bytes and text. */
import { nonFoldableInput } from "../../errors/arguments.js";
import { unknownBinaryFormat } from "../../errors/formats.js";
import { apply } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { constantValue } from "../../ir/interpret.js";
import { literal } from "../../ir/leaves.js";
import { shared } from "../../ir/shared.js";
import { isFoldable } from "../../ir/variables.js";
import * as runtime from "../../runtime/functions/index.js";
import { BinaryType, StringType } from "../../types/data-type.js";
import { convert } from "../casts/cast.js";
import { coerce } from "../casts/coercion.js";
import { declare } from "../declare.js";
import { ANY, asLiteral, omissible, repeated } from "../signature.js";
import { ofBytes } from "../strings/over-spans.js";
import { BYTES } from "../strings/parameters.js";

function toBinary(fails: boolean): (args: readonly Expression[], call: Call) => Expression {
  return ([text, given = literal("hex", StringType())], call) => {
    if (!isFoldable(given)) throw nonFoldableInput(call.name, "format");
    const format = (constantValue(given) as string | null)?.toLowerCase();
    if (format === "utf-8" || format === "utf8") return convert(text, BinaryType(), call);
    if (format === "hex" || format === "base64")
      return apply(call.name, BinaryType(), [text], runtime.bytesOfEncodedText, format, fails);
    if (format !== undefined && fails) throw unknownBinaryFormat(call.name);
    return literal(null, BinaryType());
  };
}

function decode(args: readonly Expression[], call: Call): Expression {
  if (args.length === 2) {
    const operands = [coerce(args, 0, BinaryType(), call), coerce(args, 1, StringType(), call)];
    return apply("decode", StringType(), operands, runtime.decodeText);
  }
  const value = shared(args[0]);
  // The default is a null STRING, which has a say in the result's type.
  const rest = args.length % 2 === 0 ? args.slice(1) : [...args.slice(1), literal(null, StringType())];
  const cases = rest.map((arg, index) => (index % 2 === 0 && index < rest.length - 1 ? call.invoke("<=>", [value, arg]) : arg));
  return call.invoke("when", cases);
}

export const byteFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "base64",
    parameters: { bytes: BYTES },
    returns: StringType(),
    summary: "The bytes in base64, with CR and LF between lines of 76 characters.",
    examples: [["base64('abcd')", '"YWJjZA=="']],
    build: ofBytes(StringType(), { run: runtime.mimeBase64, unboxed: runtime.mimeBase64OfSpan }),
  }),
  declare({
    name: "unbase64",
    parameters: { str: StringType() },
    returns: BinaryType(),
    summary: "The bytes that base64 text stands for. Other characters are skipped, and the padding may be left off.",
    examples: [["string(unbase64('YWJjZA'))", '"abcd"']],
    run: runtime.bytesOfMimeBase64,
  }),
  declare({
    name: "to_binary",
    parameters: { str: StringType(), format: omissible(StringType()) },
    returns: BinaryType(),
    summary: "The bytes that text stands for, in the constant format `hex` (the default), `base64` or `utf-8`.",
    examples: [["string(to_binary('6162'))", '"ab"']],
    build: toBinary(true),
  }),
  declare({
    name: "try_to_binary",
    parameters: { str: StringType(), format: omissible(StringType()) },
    returns: BinaryType(),
    summary: "As `to_binary`, with NULL in place of an error.",
    examples: [["try_to_binary('a!', 'base64')", "null"]],
    build: toBinary(false),
  }),
  declare({
    name: "encode",
    parameters: { str: StringType(), charset: asLiteral(StringType()) },
    returns: BinaryType(),
    summary: "The string's bytes in US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE or UTF-32.",
    examples: [["length(encode('é', 'ISO-8859-1'))", "1"]],
    run: runtime.encodeText,
  }),
  declare({
    name: "decode",
    usage: "decode(bytes, charset), decode(value, search, result, …[, default])",
    parameters: { value: ANY, charset: asLiteral(ANY), more: repeated(asLiteral(ANY)) },
    returns: StringType(),
    summary:
      "With two arguments, the reverse of `encode`. With more, the result after the first `search` that equals the value, where NULL equals NULL.",
    examples: [
      ["decode(X'E9', 'ISO-8859-1')", '"é"'],
      ["decode(2, 1, 'one', 2, 'two', 'many')", '"two"'],
    ],
    build: decode,
  }),
];
