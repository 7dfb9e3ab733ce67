/** Functions between numbers and text, by a format. */
import { nonFoldableInput, unexpectedInputType, unsupportedFeature } from "../../errors/arguments.js";
import { binaryFormatNotConstant, templateTooPrecise, unknownBinaryFormat, zeroArgumentIndex } from "../../errors/formats.js";
import { apply } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { type Instance, instance } from "../../ir/instance.js";
import { constantValue } from "../../ir/interpret.js";
import { literal } from "../../ir/leaves.js";
import { isFoldable } from "../../ir/variables.js";
import * as runtime from "../../runtime/functions/index.js";
import { catalogString, DecimalType, LongType, MAX_DECIMAL_PRECISION, StringType } from "../../types/data-type.js";
import { isAtomic, isIntegral, isTime } from "../../types/kinds.js";
import { convert } from "../casts/cast.js";
import { coerce } from "../casts/coercion.js";
import { asDecimal } from "../casts/decimal-types.js";
import { tupleOf } from "../constructors/tuple.js";
import { declare } from "../declare.js";
import { ANY, accepting, asLiteral, ofKind, type Parameter, repeated } from "../signature.js";
import { precompile } from "../strings/arguments.js";

/** Java would print an address, or Spark's own layout in memory, for any other type. */
const PRINTABLE: Parameter = accepting((args, index, call) => {
  const type = args[index].dataType;
  if (type.kind === "void" || (isAtomic(type) && !["binary", "variant", "interval"].includes(type.kind))) return args[index];
  throw unsupportedFeature(`${call.name} of ${catalogString(type)}`, "CAST it to STRING");
});

function formatString([format, ...values]: readonly Expression[], call: Call): Expression {
  if (typeof format.operator.value === "string" && format.operator.value.includes("%0$")) throw zeroArgumentIndex(call.name);
  const formats = instance("formats", runtime.formatCache);
  precompile(format, formats, call);
  const types = values.map(({ dataType }) => dataType);
  return apply("format_string", format.dataType, [format, tupleOf(values)], runtime.formatString, types, formats);
}

function formatNumber([number, format]: readonly Expression[], call: Call): Expression {
  const type = number.dataType;
  const patterns = instance("patterns", runtime.decimalPatternCache);
  precompile(format, patterns, call);
  const operands = [isIntegral(type) ? convert(number, LongType(), call) : number, format];
  return apply(call.name, StringType(), operands, runtime.formatNumber, type.kind === "decimal" ? type.scale : null, patterns);
}

/** Undefined for a null format. */
function templateOf(format: Expression, call: Call): Instance<runtime.NumberTemplate> | undefined {
  if (!isFoldable(format)) throw nonFoldableInput(call.name, "format");
  const text = constantValue(format) as string | null;
  return text === null ? undefined : instance("template", runtime.numberTemplate, text);
}

function toNumber(fails: boolean): (args: readonly Expression[], call: Call) => Expression {
  return ([text, format], call) => {
    const template = templateOf(format, call);
    if (!template) return literal(null, DecimalType());
    const { wholeDigits, scale } = template.value;
    if (wholeDigits + scale > MAX_DECIMAL_PRECISION) throw templateTooPrecise(wholeDigits + scale);
    return apply(call.name, DecimalType(wholeDigits + scale, scale), [text], runtime.numberByTemplate, template, fails);
  };
}

function bytesToChar([bytes, format]: readonly Expression[], call: Call): Expression {
  if (format.dataType.kind !== "string" || !isFoldable(format)) throw binaryFormatNotConstant(call.name);
  const name = (constantValue(format) as string | null)?.toLowerCase().trim();
  if (name === "hex") return apply("hex", StringType(), [bytes], runtime.upperHexOfBytes);
  if (name === "base64") return call.invoke("base64", [bytes]);
  if (name === "utf-8") return call.invoke("decode", [bytes, literal(name, StringType())]);
  throw unknownBinaryFormat(call.name);
}

/** The decimal that Spark casts each of these to, where a function asks for any decimal. */
const DECIMAL_FOR: Readonly<Record<string, DecimalType | undefined>> = {
  float: DecimalType(14, 7),
  double: DecimalType(30, 15),
  string: DecimalType(38, 18),
  void: DecimalType(38, 18),
};

function toChar(args: readonly Expression[], call: Call): Expression {
  const given = args[0].dataType;
  if (isTime(given)) return call.invoke("date_format", args);
  if (given.kind === "binary") return bytesToChar(args, call);
  const type = asDecimal(given) ?? DECIMAL_FOR[given.kind];
  if (!type) throw unexpectedInputType(call.name, 1, "a number, a DATE, a TIMESTAMP or a BINARY", given);
  const template = templateOf(coerce(args, 1, StringType(), call), call);
  if (!template) return literal(null, StringType());
  return apply("to_char", StringType(), [convert(args[0], type, call)], runtime.textByTemplate, template, type.scale);
}

export const numberFormatFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "format_string",
    parameters: { format: asLiteral(StringType()), value: repeated(PRINTABLE) },
    returns: StringType(),
    summary:
      "Fills in a format of Java's `Formatter`, but for `%a`, `%h` and `%t`. As in Spark, `%f` takes a DOUBLE and no DECIMAL.",
    examples: [["format_string('%-3s|%04d|%.1f', 'a', 7, 2.25D)", '"a  |0007|2.3"']],
    build: formatString,
  }),
  declare({
    name: "printf",
    parameters: { format: StringType(), value: repeated(PRINTABLE) },
    returns: StringType(),
    summary: "The same as `format_string`.",
    examples: [["printf('%x', 255)", '"ff"']],
    build: formatString,
  }),
  declare({
    name: "format_number",
    parameters: {
      number: ofKind("double", "float", "decimal", "tinyint", "smallint", "int", "bigint"),
      format: asLiteral(ofKind("int", "string")),
    },
    returns: StringType(),
    summary:
      "A number with commas and that many decimals, or by a pattern of Java's `DecimalFormat`. A half goes to the even digit.",
    examples: [
      ["format_number(12345.678, 2)", '"12,345.68"'],
      ["format_number(0.125, '0.#%')", '"12.5%"'],
    ],
    build: formatNumber,
  }),
  declare({
    name: "to_char",
    aliases: ["to_varchar"],
    parameters: { value: ANY, format: ANY },
    returns: StringType(),
    summary:
      "A number by a format as for `to_number`, with `#`s if it does not fit; a date or timestamp as `date_format` does; or a binary as `hex`, `base64` or `utf-8`.",
    examples: [["to_char(-1234.5, 'S9,999.00')", '"-1,234.50"']],
    build: toChar,
  }),
  declare({
    name: "to_number",
    parameters: { str: StringType(), format: StringType() },
    returns: DecimalType(),
    summary:
      "Reads a DECIMAL by a constant format: `0` or `9` for a digit, `,` or `G`, `.` or `D`, `$`, `S` for a sign, `MI` for a minus, and `PR` for `<1>` as -1. A group of whole digits that begins with `0` must be full.",
    examples: [["to_number('$1,234.5-', '$9,999.99MI')", "-1234.50"]],
    build: toNumber(true),
  }),
  declare({
    name: "try_to_number",
    parameters: { str: StringType(), format: StringType() },
    returns: DecimalType(),
    summary: "As `to_number`, with NULL for text that does not match.",
    examples: [["try_to_number('12', '000')", "null"]],
    build: toNumber(false),
  }),
];
