import { refusedType } from "../../errors/schema.js";
import { invalidTypedLiteral, numberOutOfRange, unknownLiteralType } from "../../errors/syntax.js";
import {
  BinaryType,
  ByteType,
  type DataType,
  DoubleType,
  IntegerType,
  LongType,
  ShortType,
  StringType,
} from "../../types/data-type.js";
import type { Value } from "../../types/value.js";
import type { ExpressionSyntax, LiteralSyntax } from "../tree.js";
import { checkedDecimalType } from "../type-parser.js";

const NUMBER = /^(-?)(\d*)(\.\d*)?(?:E([+-]?\d+))?([A-Z]*)$/;
const MAX_FLOAT = 3.4028234663852886e38;
const INTEGRAL_SUFFIXES: Readonly<Record<string, readonly [DataType, bits: number]>> = {
  Y: [ByteType(), 8],
  S: [ShortType(), 16],
  L: [LongType(), 64],
};

export function literalSyntax(value: Value, dataType: DataType): LiteralSyntax {
  return { kind: "literal", value, dataType };
}

export function stringSyntax(text: string): LiteralSyntax {
  return literalSyntax(text, StringType());
}

/** A number token, with any minus before it. Its form and suffix decide its type. */
export function numberLiteral(written: string): ExpressionSyntax {
  const [, sign, whole, point, exponent, suffix] = NUMBER.exec(written.toUpperCase()) as (string | undefined)[] as string[];
  const text = written.slice(0, written.length - suffix.length);
  if (suffix === "F") {
    if (Math.abs(Number(text)) > MAX_FLOAT) throw numberOutOfRange(text, "FLOAT");
    return { kind: "typedLiteral", type: "FLOAT", text };
  }
  if (suffix === "D" || (suffix === "" && exponent)) {
    if (!Number.isFinite(Number(text))) throw numberOutOfRange(text, "DOUBLE");
    return literalSyntax(Number(text), DoubleType());
  }
  const fraction = point?.slice(1) ?? "";
  const digits = (whole + fraction).replace(/^0+/, "") || "0";
  const integer = suffix === "BD" || point ? undefined : integerLiteral(sign + digits, suffix);
  return integer ?? decimalLiteral(sign, digits, fraction.length - Number(exponent ?? 0));
}

function integerLiteral(text: string, suffix: string): LiteralSyntax | undefined {
  const value = text.length <= 20 ? BigInt(text) : undefined;
  const fitting = (type: DataType, bits: number): LiteralSyntax | undefined =>
    value !== undefined && BigInt.asIntN(bits, value) === value
      ? literalSyntax(bits === 64 ? value : Number(value), type)
      : undefined;
  if (suffix === "") return fitting(IntegerType(), 32) ?? fitting(LongType(), 64);
  const [type, bits] = INTEGRAL_SUFFIXES[suffix];
  const integer = fitting(type, bits);
  if (!integer) throw numberOutOfRange(text, type.kind.toUpperCase());
  return integer;
}

function decimalLiteral(sign: string, digits: string, scale: number): LiteralSyntax {
  const zeros = Math.max(0, -scale);
  const type = checkedDecimalType(Math.max(digits.length + zeros, scale), Math.max(0, scale));
  return literalSyntax(BigInt(sign + digits + "0".repeat(zeros)), type);
}

/** `DATE '2024-01-31'`, `X'1F'` and the like. */
export function typedLiteral(written: string, text: string): ExpressionSyntax {
  const type = written.toUpperCase();
  switch (type) {
    case "DATE":
    case "TIMESTAMP":
    case "TIMESTAMP_LTZ":
    case "TIMESTAMP_NTZ":
      return { kind: "typedLiteral", type, text };
    case "X":
      return literalSyntax(hexBytes(text), BinaryType());
    case "TIME":
      throw refusedType(type);
    default:
      throw unknownLiteralType(written);
  }
}

function hexBytes(text: string): Uint8Array {
  if (/[^\da-f]/i.test(text)) throw invalidTypedLiteral("X", text, "1F00");
  const even = text.length % 2 === 0 ? text : `0${text}`;
  return Uint8Array.from(even.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}
