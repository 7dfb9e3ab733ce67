import { js } from "../../../codegen/index.js";
import { nonFoldableInput, unexpectedInputType } from "../../errors/arguments.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition, ScalarFunction } from "../../ir/function.js";
import { constantValue } from "../../ir/interpret.js";
import { literal } from "../../ir/leaves.js";
import { isFoldable } from "../../ir/variables.js";
import { DECIMAL128_DIGITS, roundDigits, roundDouble, roundFloat, roundToDecimal128 } from "../../runtime/numbers/round.js";
import { type DataType, DecimalType, DoubleType, IntegerType, MAX_DECIMAL_PRECISION } from "../../types/data-type.js";
import { isFloating, isIntegral, isNumeric } from "../../types/kinds.js";
import { convert, converted } from "../casts/cast.js";
import { coerce } from "../casts/coercion.js";
import { type Conversion, calling, inline, pipe, toBigInt, toNumber, unchanged } from "../casts/conversion.js";
import { wholeDigits } from "../casts/decimal-types.js";
import { withOmitted } from "../column-names.js";
import { decimalNarrowing, narrowing } from "./operators.js";

const negate = inline<number>(
  (value) => -value,
  (value) => js`-${value}`,
);
const absoluteNumber = inline(Math.abs, (value) => js`Math.abs(${value})`);

function numberArgument([value]: readonly Expression[], call: Call): Expression {
  const { dataType } = value;
  if (dataType.kind === "string" || dataType.kind === "void") return convert(value, DoubleType(), call);
  if (!isNumeric(dataType)) throw unexpectedInputType(call.name, 1, "a number", dataType);
  return value;
}

/** An integer overflows if it is its type's lowest, and a long decimal if it rounds up past its precision. */
function negation(type: DataType, call: Call): Conversion {
  if (isIntegral(type)) return pipe(negate, narrowing(type, call));
  if (type.kind !== "decimal" || type.precision <= DECIMAL128_DIGITS) return negate;
  return pipe(pipe(negate, calling(roundToDecimal128)), strictlyAs(type, call));
}

function absolute(type: DataType, call: Call): Conversion {
  if (isFloating(type)) return absoluteNumber;
  const { run, emit } = negation(type, call);
  return inline<number | bigint>(
    (value) => (value < 0 ? run(value) : value),
    (value, code) => js`${value} < 0 ? ${emit(value, code)} : ${value}`,
  );
}

/** Fails on a decimal that is too large, even with ANSI off. */
function strictlyAs(type: DecimalType, call: Call): Conversion {
  return decimalNarrowing(type.scale, type, { ...call, ansi: true });
}

/** The `resolve` of a function from a number to another of its type. */
function onNumber(conversionFor: (type: DataType, call: Call) => Conversion): ScalarFunction["resolve"] {
  return (args, call) => {
    const value = numberArgument(args, call);
    return converted(call.name, value.dataType, value, conversionFor(value.dataType, call));
  };
}

function round(args: readonly Expression[], call: Call): Expression {
  const value = numberArgument(args, call);
  const scaleArgument = args.length > 1 ? coerce(args, 1, IntegerType(), call) : literal(0, IntegerType());
  if (!isFoldable(scaleArgument)) throw nonFoldableInput(call.name, "scale");
  const scale = constantValue(scaleArgument) as number | null;
  const type = value.dataType.kind === "decimal" ? roundedDecimalType(value.dataType, scale ?? 0) : value.dataType;
  return scale === null
    ? literal(null, type)
    : converted("round", type, value, rounding(value.dataType, type, scale, call), { identity: scale });
}

// Rounding may carry into one more digit.
function roundedDecimalType(type: DecimalType, scale: number): DecimalType {
  const kept = Math.max(0, Math.min(type.scale, scale));
  return DecimalType(Math.min(Math.max(wholeDigits(type), -scale) + 1 + kept, MAX_DECIMAL_PRECISION), kept);
}

function rounding(from: DataType, to: DataType, scale: number, call: Call): Conversion {
  if (isFloating(from)) return calling(from.kind === "float" ? roundFloat : roundDouble, scale);
  if (from.kind === "decimal" && to.kind === "decimal") {
    if (scale >= 0) return calling(roundDigits, from.scale - to.scale, 0);
    return pipe(calling(roundDigits, from.scale - scale, -scale), strictlyAs(to, call));
  }
  if (scale >= 0) return unchanged;
  const exact = calling(roundDigits, -scale, -scale);
  return pipe(from.kind === "bigint" ? exact : pipe(pipe(toBigInt, exact), toNumber), narrowing(from, call));
}

export const unaryArithmetic: readonly FunctionDefinition[] = [
  {
    name: "negative",
    usage: "-a",
    isOperator: true,
    summary: "The number with its sign changed.",
    arity: [1, 1],
    examples: [["negative(1.5)", "-1.5"]],
    resolve: onNumber(negation),
  },
  {
    name: "positive",
    usage: "+a",
    isOperator: true,
    columnName: ([value]) => `(+ ${value})`,
    summary: "The number as it is. A string becomes a `DOUBLE`.",
    arity: [1, 1],
    examples: [["positive('2')", "2.0"]],
    resolve: onNumber(() => unchanged),
  },
  {
    name: "abs",
    usage: "abs(a)",
    summary: "The number without its sign.",
    arity: [1, 1],
    examples: [["abs(-2.50)", "2.50"]],
    resolve: onNumber(absolute),
  },
  {
    name: "round",
    columnName: withOmitted(1, "0"),
    usage: "round(a[, scale])",
    summary: "Rounds to `scale` digits after the point, or before it if `scale` is negative. A half goes away from zero.",
    arity: [1, 2],
    examples: [
      ["round(2.5)", "3"],
      ["round(1.005D, 2)", "1.01"],
      ["round(1250, -2)", "1300"],
    ],
    resolve: round,
  },
];
