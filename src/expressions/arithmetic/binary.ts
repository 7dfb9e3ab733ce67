import { type Code, js } from "../../../codegen/index.js";
import { wrongOperandType } from "../../errors/casts.js";
import { nullIntolerant } from "../../ir/apply.js";
import { type Expression, node } from "../../ir/expression.js";
import { compactOf, compactOperand } from "../../ir/forms.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { isLiteral } from "../../ir/leaves.js";
import { whenPresent } from "../../ir/null-guard.js";
import { relabelled } from "../../ir/relabelled.js";
import { emitUnboxed, shortcut, suitsUnboxed, type UnboxedForm } from "../../ir/unboxed.js";
import { failArithmetic, failDivision, failRemainder, failSmallArithmetic } from "../../runtime/numbers/failures.js";
import { type DataType, DoubleType, IntegerType, LongType } from "../../types/data-type.js";
import { isFielded, isInterval } from "../../types/intervals.js";
import { INTEGRAL_BITS, isFloating, isHeldAsBigInt, isIntegral, isNumeric } from "../../types/kinds.js";
import { convert } from "../casts/cast.js";
import { unchanged } from "../casts/conversion.js";
import { bothAs, type Operands, promoteDecimal, promoteString, unify } from "../casts/operands.js";
import { asCall, asInfix } from "../column-names.js";
import { declare } from "../declare.js";
import { ANY } from "../signature.js";
import { asTimeArithmetic, timeDifference, timeSum } from "./dates.js";
import {
  type Arithmetic,
  type DecimalRule,
  decimalPositiveRemainder,
  decimalProduct,
  decimalQuotient,
  decimalRemainder,
  decimalSum,
  decimalWholeQuotient,
} from "./decimals.js";
import { asScaling, intervalSum, scaledInterval } from "./intervals.js";
import {
  type Binary,
  finished,
  fitting,
  minus,
  modulo,
  narrowing,
  over,
  plus,
  positiveModulo,
  times,
  timesWrapping,
  toInt,
} from "./operators.js";

/** With `"try"`, an operator on numbers gives null where it would fail or wrap around. */
export type Mode = "try" | undefined;

function lenient(call: Call, mode: Mode): Call {
  return mode ? { ...call, ansi: false } : call;
}

/** With an interval, `"try"` asks for ANSI mode's errors, which its caller then catches. */
function strict(args: readonly Expression[], call: Call, mode: Mode): Call {
  return mode && args.some(({ dataType }) => isInterval(dataType)) ? { ...call, ansi: true } : call;
}

/** Gives two decimals of any precisions, or two numbers of one type. */
export function numericOperands([left, right]: readonly Expression[], call: Call): Operands {
  const readAsDouble = (operand: Expression): Expression =>
    operand.dataType.kind === "string" ? convert(operand, DoubleType(), call) : operand;
  const promoted = promoteDecimal(
    call.ansi ? promoteString([left, right], call) : [readAsDouble(left), readAsDouble(right)],
    call,
  );
  if (promoted.every(({ dataType }) => dataType.kind === "decimal")) return promoted;
  const operands = unify(promoted, call);
  const { dataType } = operands[0];
  if (dataType.kind === "void") return bothAs(operands, call.name === "div" ? LongType() : DoubleType(), call);
  if (!isNumeric(dataType)) throw wrongOperandType(call.name, "numbers", dataType);
  return operands;
}

function onDecimals([{ dataType: left }, { dataType: right }]: Operands, rule: DecimalRule, call: Call): Arithmetic | undefined {
  return left.kind === "decimal" && right.kind === "decimal" ? rule(left, right, call) : undefined;
}

function onNumbers(type: DataType, exact: Binary, call: Call, mode?: Mode): Arithmetic {
  if (mode && isIntegral(type)) {
    const operator = finished(exact, fitting(INTEGRAL_BITS[type.kind]));
    return { type, operator, unboxed: overLongs(type, exact) };
  }
  // A product of two ints can pass 2⁵³, where a double loses the low bits that wrapping keeps.
  if (exact === times && type.kind === "int" && !call.ansi) return { type, operator: timesWrapping };
  const fail = type.kind === "tinyint" || type.kind === "smallint" ? failSmallArithmetic : failArithmetic;
  return { type, operator: finished(exact, narrowing(type, call, fail)), unboxed: overLongs(type, exact) };
}

function overLongs(type: DataType, { overCompacts }: Binary): UnboxedForm | undefined {
  return type.kind === "bigint" && overCompacts ? shortcut(overCompacts) : undefined;
}

/** `+`, `-` or `*`. */
function arithmetic(args: readonly Expression[], exact: Binary, rule: DecimalRule, call: Call, mode: Mode): Expression {
  const operands = numericOperands(args, call);
  const { type, operator, unboxed } =
    onDecimals(operands, rule, lenient(call, mode)) ?? onNumbers(operands[0].dataType, exact, call, mode);
  return nullIntolerant(call.name, type, operands, {
    interpret: operator.run,
    emit: ([a, b], code) => operator.emit(a, b, code),
    neverFails: isFloating(type) || !lenient(call, mode).ansi,
    unboxed: () => unboxed,
  });
}

export function add(args: readonly Expression[], given: Call, mode?: Mode): Expression {
  const call = strict(args, given, mode);
  return timeSum(args, call) ?? intervalSum(args, 1, call) ?? arithmetic(args, plus, decimalSum(plus), call, mode);
}

export function subtract(args: readonly Expression[], given: Call, mode?: Mode): Expression {
  const call = strict(args, given, mode);
  return timeDifference(args, call) ?? intervalSum(args, -1, call) ?? arithmetic(args, minus, decimalSum(minus), call, mode);
}

export function multiply(args: readonly Expression[], call: Call, mode?: Mode): Expression {
  return scaledInterval(args, false, strict(args, call, mode)) ?? arithmetic(args, times, decimalProduct, call, mode);
}

/** Spark evaluates the divisor first. With ANSI off, a zero gives null and the dividend is not evaluated at all. */
function division(
  operands: Operands,
  { type, operator, unboxed }: Arithmetic,
  fail: () => never,
  { name, ansi }: Call,
): Expression {
  const zero = isHeldAsBigInt(operands[1].dataType) ? 0n : 0;
  const isNeverZero = (divisor: Expression): boolean => isLiteral(divisor) && divisor.operator.value !== zero;
  return node(type, ansi ? operands : [operands[0], nullIfZero(operands[1], zero)], {
    name,
    interpret:
      ([dividend, divisor]) =>
      () => {
        const right = divisor();
        const left = right === null ? null : dividend();
        return left === null ? null : right === zero ? fail() : operator.run(left, right);
      },
    neverFails: type.kind === "double" && (!ansi || isNeverZero(operands[1])),
    emit([dividend, divisor], code) {
      const plain = ([left, right]: Code[]): Code => {
        const result = operator.emit(left, right, code);
        return !ansi || isNeverZero(divisor) ? result : js`${right} === ${code.constant(zero)} ? ${code.use(fail)}() : ${result}`;
      };
      const shapes = { args: [dividend.dataType, divisor.dataType], result: type };
      return whenPresent([divisor, dividend], code, ([right, left]) =>
        unboxed && suitsUnboxed([left, right], shapes, code)
          ? emitUnboxed(unboxed, [left, right], shapes, plain, code)
          : plain([code.materialise(left), code.materialise(right)]),
      );
    },
  });
}

function nullIfZero(divisor: Expression, zero: number | bigint): Expression {
  return node(divisor.dataType, [divisor], {
    name: "null_if_zero",
    neverFails: true,
    interpret:
      ([evaluate]) =>
      () => {
        const value = evaluate();
        return value === zero ? null : value;
      },
    emit: ([child], code) => {
      const operand = code.operand(child);
      const value = operand.compact ? compactOf(operand, code) : code.materialise(operand);
      const result = js`${value} === ${code.constant(operand.compact ? 0 : zero)} ? null : ${value}`;
      return operand.compact ? compactOperand(code.define("number", result)) : result;
    },
  });
}

export function divide(args: readonly Expression[], call: Call, mode?: Mode): Expression {
  const interval = scaledInterval(args, true, strict(args, call, mode));
  if (interval) return interval;
  // Each side goes straight to DOUBLE: an INT beside a FLOAT must not lose digits on the way.
  const isPlainNumber = ({ dataType }: Expression): boolean => isIntegral(dataType) || isFloating(dataType);
  const [left, right] = args;
  // Spark goes by the dividend's type, so an untyped NULL over a decimal is a DOUBLE.
  const isDouble = args.every(isPlainNumber) || (left.dataType.kind === "void" && isNumeric(right.dataType));
  const operands = isDouble ? ([left, right] as const) : numericOperands(args, call);
  const settings = lenient(call, mode);
  const decimal = onDecimals(operands, decimalQuotient, settings);
  if (decimal) return division(operands, decimal, failDivision, settings);
  return division(bothAs(operands, DoubleType(), call), { type: DoubleType(), operator: over }, failDivision, settings);
}

/** Two intervals of one kind, as their months or microseconds. */
function countsOf([left, right]: readonly Expression[], call: Call): Operands {
  const [dividend, divisor] = unify([left, right], call).map((interval) =>
    relabelled("count", interval, isHeldAsBigInt(interval.dataType) ? LongType() : IntegerType()),
  );
  return [dividend, divisor];
}

function divideWhole(args: readonly Expression[], call: Call): Expression {
  const operands = args.some(({ dataType }) => isFielded(dataType)) ? countsOf(args, call) : numericOperands(args, call);
  const decimal = onDecimals(operands, decimalWholeQuotient, call);
  if (decimal) return division(operands, decimal, failDivision, call);
  if (isFloating(operands[0].dataType)) throw wrongOperandType(call.name, "integers or decimals", operands[0].dataType);
  return division(bothAs(operands, LongType(), call), onNumbers(LongType(), over, call), failDivision, call);
}

export function remainder(args: readonly Expression[], call: Call, mode?: Mode): Expression {
  const operands = numericOperands(args, call);
  const type = operands[0].dataType;
  const settings = lenient(call, mode);
  const operator = finished(modulo, isIntegral(type) && type.kind !== "bigint" ? toInt : unchanged);
  const onPlain = { type, operator, unboxed: overLongs(type, modulo) };
  return division(operands, onDecimals(operands, decimalRemainder, settings) ?? onPlain, failRemainder, settings);
}

function positiveRemainder(args: readonly Expression[], call: Call): Expression {
  const operands = numericOperands(args, call);
  const type = operands[0].dataType;
  const operator = positiveModulo(type);
  const onPlain = { type, operator, unboxed: overLongs(type, operator) };
  return division(operands, onDecimals(operands, decimalPositiveRemainder, call) ?? onPlain, failRemainder, call);
}

export const binaryArithmetic: readonly FunctionDefinition[] = [
  {
    name: "+",
    usage: "a + b",
    isOperator: true,
    columnName: asTimeArithmetic,
    summary:
      "The sum of numbers or intervals, or a time that is later by an interval, or a date by some days. In ANSI mode an overflow is an error.",
    arity: [2, 2],
    examples: [
      ["0.1 + 0.2", "0.3"],
      ["DATE'2024-02-28' + 2", '"2024-03-01"'],
      ["TIMESTAMP'2024-02-28 23:00:00' + INTERVAL 90 MINUTES", '"2024-02-29T00:30:00.000Z"'],
    ],
    resolve: add,
  },
  {
    name: "-",
    usage: "a - b",
    isOperator: true,
    columnName: asTimeArithmetic,
    summary:
      "The reverse of `+`. The difference of two dates or timestamps is an interval. In ANSI mode an overflow is an error.",
    arity: [2, 2],
    examples: [
      ["9007199254740993 - 2", "9007199254740991"],
      ["DATE'2024-03-01' - DATE'2024-02-01'", `"INTERVAL '29' DAY"`],
    ],
    resolve: subtract,
  },
  {
    name: "*",
    usage: "a * b",
    isOperator: true,
    columnName: asScaling,
    summary: "The product of numbers, or of an interval and a number. In ANSI mode an overflow is an error.",
    arity: [2, 2],
    examples: [["1.25 * 2", "2.50"]],
    resolve: multiply,
  },
  {
    name: "/",
    usage: "a / b",
    isOperator: true,
    columnName: asScaling,
    summary:
      "The quotient, as a `DOUBLE`, a `DECIMAL` or an interval. A divisor of zero is an error in ANSI mode, and otherwise gives `NULL`.",
    arity: [2, 2],
    examples: [
      ["7 / 2", "3.5"],
      ["1.0 / 3", "0.333333"],
    ],
    resolve: divide,
  },
  {
    name: "div",
    usage: "a div b",
    isOperator: true,
    columnName: asInfix,
    summary: "The whole part of the quotient, as a `BIGINT`.",
    arity: [2, 2],
    examples: [["-7 div 2", "-3"]],
    resolve: divideWhole,
  },
  {
    name: "%",
    aliases: ["mod"],
    usage: "a % b",
    isOperator: true,
    columnName: (args, name) => (name === "%" ? asInfix : asCall)(args, name),
    summary: "The remainder, which has the sign of `a`.",
    arity: [2, 2],
    examples: [
      ["-7 % 2", "-1"],
      ["mod(5.5, 2)", "1.5"],
    ],
    resolve: remainder,
  },
  declare({
    name: "pmod",
    parameters: { a: ANY, b: ANY },
    returns: { typeScript: "Arithmetic<TypeOf<$a> | TypeOf<$b>>" },
    summary: "The remainder, which is never negative if `b` is positive.",
    examples: [["pmod(-7, 3)", "2"]],
    build: positiveRemainder,
  }),
];
