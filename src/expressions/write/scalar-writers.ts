import { type Code, js, literal, member } from "../../../codegen/index.js";
import type { Emitter } from "../../ir/emitter.js";
import { compactOf } from "../../ir/forms.js";
import type { Operand } from "../../ir/operand.js";
import { intervalText } from "../../runtime/intervals/write.js";
import { writeVariantAt } from "../../runtime/scan/variants.js";
import { isWholeMillisecond, writeDecimal, writeTime } from "../../runtime/spans/write.js";
import { variantJson } from "../../runtime/variant/json-text.js";
import type { ByteWriter } from "../../runtime/write/byte-writer.js";
import { base64Text, floatJson, quotedJson } from "../../runtime/write/text.js";
import { type ByKind, forKind, type ScalarKind } from "../../types/by-kind.js";
import type { DataType, TimeKind, TypeOfKind } from "../../types/data-type.js";
import { forIntervals } from "../../types/intervals.js";
import type { JsonStyle } from "./style.js";

/** A `ByteWriter`, and the variable that holds the address of its next byte. */
export interface Output {
  readonly writer: Code;
  readonly at: Code;
}

export function writerCall({ writer, at }: Output, method: keyof ByteWriter, ...values: Code[]): Code {
  return js`${at} = ${member(writer, method)}(${at}, ${values})`;
}

interface Writing {
  readonly code: Emitter;
  readonly output: Output;
  readonly style: JsonStyle;
}

/** The statement that writes a scalar which is not null. `exact-writer.ts` has the interpreter's table. */
export function writeScalar(operand: Operand, type: TypeOfKind<ScalarKind>, writing: Writing): Code {
  return forKind(WRITERS, type, operand, writing);
}

type Writer<Type = DataType> = (type: Type, operand: Operand, writing: Writing) => Code;

/** By a method of `ByteWriter`, after a runtime function if one is given. */
function by(method: keyof ByteWriter, prepare?: unknown): Writer {
  return (_, operand, { code, output }) => {
    const value = code.materialise(operand);
    return writerCall(output, method, prepare ? js`${code.use(prepare)}(${value})` : value);
  };
}

function writeText(text: Code, { code, output, style }: Writing): Code {
  return style.asciiOnly
    ? writerCall(output, "ascii", js`${code.use(quotedJson)}(${text}, true)`)
    : writerCall(output, "string", text);
}

const timeWriter: Writer<TypeOfKind<TimeKind>> = ({ kind }, operand, writing) => {
  const { code, output, style } = writing;
  const format = code.constant(style[kind]);
  const digits = style.digits[kind];
  if (!digits || style.asciiOnly) return writeText(js`${format}(${code.materialise(operand)})`, writing);
  const time = kind === "date" ? code.materialise(operand) : compactOf(operand, code);
  const usual = code.constant(digits.usual);
  const chosen = digits.finer ? js`${code.use(isWholeMillisecond)}(${time}) ? ${usual} : ${code.constant(digits.finer)}` : usual;
  return js`${output.at} = ${code.use(writeTime)}(${output.writer}, ${output.at}, ${time}, ${chosen}, ${format})`;
};

const WRITERS: ByKind<Code, [Operand, Writing], ScalarKind> = {
  void: (_, __, { output }) => writerCall(output, "null"),
  boolean: by("boolean"),
  tinyint: by("integer"),
  smallint: by("integer"),
  int: by("integer"),
  bigint: (_, operand, { code, output }) => writerCall(output, "long", compactOf(operand, code)),
  float: by("ascii", floatJson),
  double: by("double"),
  decimal: ({ scale }, operand, { code, output: { writer, at } }) =>
    js`${at} = ${code.use(writeDecimal)}(${writer}, ${at}, ${compactOf(operand, code)}, ${literal(scale)})`,
  string(_, operand, writing) {
    if (!operand.span || writing.style.asciiOnly) return writeText(writing.code.materialise(operand), writing);
    const { start, end } = operand.span();
    return writerCall(writing.output, "span", start, end);
  },
  binary: by("string", base64Text),
  variant: (_, operand, { code, output, style }) =>
    operand.variant
      ? js`${output.at} = ${code.use(writeVariantAt)}(${output.writer}, ${output.at}, ${operand.variant.slot()})`
      : writerCall(output, "json", js`${code.use(variantJson)}(${code.materialise(operand)}, ${code.constant(style.zone)})`),
  date: timeWriter,
  timestamp: timeWriter,
  timestamp_ntz: timeWriter,
  ...forIntervals((type: DataType, operand: Operand, { code, output }: Writing) =>
    writerCall(output, "string", js`${code.use(intervalText)}(${code.materialise(operand)}, ${code.constant(type)})`),
  ),
};
