/** The operators and functions on an integer's bits. */
import { type Code, js } from "../../../codegen/index.js";
import { wrongOperandType } from "../../errors/casts.js";
import { nullIntolerant } from "../../ir/apply.js";
import { applyCompact, type CompactFunction, infallible } from "../../ir/compact-call.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, Example, FunctionDefinition } from "../../ir/function.js";
import * as math from "../../runtime/math/index.js";
import { ByteType, IntegerType, type IntegralKind } from "../../types/data-type.js";
import { INTEGRAL_BITS, isIntegral } from "../../types/kinds.js";
import { coerce, expectType } from "../casts/coercion.js";
import { bothAs } from "../casts/operands.js";
import { asCall, asInfix } from "../column-names.js";
import { declare } from "../declare.js";
import { accepting, ofKind, sameAs } from "../signature.js";
import { numericOperands } from "./binary.js";

const INTEGRAL = ["int", "tinyint", "smallint", "bigint"] as const;

/** JavaScript's own operator, which serves up to 32 bits, and the function for a `BIGINT`. */
type Forms = readonly [run: (a: number, b: number) => number, emit: (a: Code, b: Code) => Code, onLongs: CompactFunction];

function onBits(name: string, operands: readonly Expression[], [run, emit, onLongs]: Forms): Expression {
  const type = operands[0].dataType;
  if (type.kind === "bigint") return infallible(applyCompact(name, type, operands, onLongs));
  return nullIntolerant(name, type, operands, { interpret: run, emit: ([a, b]) => emit(a, b), neverFails: true });
}

function integerOperands(args: readonly Expression[], call: Call): readonly Expression[] {
  if (args.every(({ dataType }) => dataType.kind === "void")) return bothAs([args[0], args[1]], IntegerType(), call);
  const operands = numericOperands(args, call);
  if (!isIntegral(operands[0].dataType)) throw wrongOperandType(call.name, "integers", operands[0].dataType);
  return operands;
}

function operator(name: string, where: string, result: string, ...forms: Forms): FunctionDefinition {
  return {
    name,
    usage: `a ${name} b`,
    isOperator: true,
    columnName: asInfix,
    summary: `The bits that are set in ${where}.`,
    arity: [2, 2],
    examples: [[`12 ${name} 10`, result]],
    resolve: (args, call) => onBits(name, integerOperands(args, call), forms),
  };
}

const INT_OR_LONG = accepting((args, index, call) =>
  args[index].dataType.kind === "bigint" ? args[index] : coerce(args, index, IntegerType(), call),
);

function shift(name: string, symbol: string, how: string, example: Example, ...forms: Forms): FunctionDefinition {
  return declare({
    name,
    aliases: [symbol],
    parameters: { a: INT_OR_LONG, count: IntegerType() },
    returns: sameAs("a"),
    columnName: (args, called) => (called === name ? asCall : asInfix)(args, called),
    summary: `The bits of an \`INT\` or a \`BIGINT\`, moved ${how}. The count is taken modulo the type's width.`,
    examples: [example],
    build: (args) => onBits(name, args, forms),
  });
}

export const bitwiseFunctions: readonly FunctionDefinition[] = [
  operator(
    "&",
    "both",
    "8",
    (a, b) => a & b,
    (a, b) => js`${a} & ${b}`,
    math.andLongs,
  ),
  operator(
    "|",
    "either",
    "14",
    (a, b) => a | b,
    (a, b) => js`${a} | ${b}`,
    math.orLongs,
  ),
  operator(
    "^",
    "just one of the two",
    "6",
    (a, b) => a ^ b,
    (a, b) => js`${a} ^ ${b}`,
    math.xorLongs,
  ),
  {
    name: "~",
    usage: "~a",
    isOperator: true,
    columnName: ([value]) => `~${value}`,
    summary: "The integer with each bit flipped.",
    arity: [1, 1],
    examples: [["~5", "-6"]],
    resolve: (args, call) => onBits("~", [expectType(args, 0, INTEGRAL, call)], [(a) => ~a, (a) => js`~${a}`, math.invertLong]),
  },
  shift(
    "shiftleft",
    "<<",
    "left",
    ["3 << 2", "12"],
    (a, b) => a << b,
    (a, b) => js`${a} << ${b}`,
    math.shiftLongLeft,
  ),
  shift(
    "shiftright",
    ">>",
    "right, keeping the sign",
    ["-8 >> 1", "-4"],
    (a, b) => a >> b,
    (a, b) => js`${a} >> ${b}`,
    math.shiftLongRight,
  ),
  shift(
    "shiftrightunsigned",
    ">>>",
    "right, with zeros coming in",
    ["-8 >>> 28", "15"],
    (a, b) => (a >>> b) | 0,
    (a, b) => js`(${a} >>> ${b}) | 0`,
    math.shiftLongUnsigned,
  ),
  declare({
    name: "bit_count",
    parameters: { a: ofKind(...INTEGRAL, "boolean") },
    returns: IntegerType(),
    summary: "How many bits are set, in the value as a `BIGINT`.",
    examples: [["bit_count(13)", "3"]],
    build: (args, call) => infallible(applyCompact(call.name, IntegerType(), args, math.countOnes)),
  }),
  declare({
    name: "bit_get",
    aliases: ["getbit"],
    parameters: { a: ofKind(...INTEGRAL), position: IntegerType() },
    returns: ByteType(),
    summary: "The bit at a position, where 0 is the lowest.",
    examples: [["bit_get(4, 2)", "1"]],
    build: (args) => applyCompact("bit_get", ByteType(), args, math.bitAt, INTEGRAL_BITS[args[0].dataType.kind as IntegralKind]),
  }),
];
