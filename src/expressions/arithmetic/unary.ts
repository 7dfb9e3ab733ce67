import { js } from "../../../codegen/index.js";
import { unexpectedInputType } from "../../errors/arguments.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { relabelled } from "../../ir/relabelled.js";
import { shortcut } from "../../ir/unboxed.js";
import { absoluteCompact, negateCompact } from "../../runtime/numbers/index.js";
import { DECIMAL128_DIGITS, roundToDecimal128 } from "../../runtime/numbers/round.js";
import { type DataType, type DecimalType, DoubleType } from "../../types/data-type.js";
import { isInterval } from "../../types/intervals.js";
import { isFloating, isHeldAsBigInt, isIntegral, isNumeric } from "../../types/kinds.js";
import { convert, converted } from "../casts/cast.js";
import { type Conversion, calling, inline, pipe } from "../casts/conversion.js";
import { intervalWithSign } from "./intervals.js";
import { decimalNarrowing, narrowing } from "./operators.js";

const negate = inline<number>(
  (value) => -value,
  (value) => js`-${value}`,
);
const absoluteNumber = inline(Math.abs, (value) => js`Math.abs(${value})`);

export function numberArgument(args: readonly Expression[], index: number, call: Call): Expression {
  const value = args[index];
  const { dataType } = value;
  if (dataType.kind === "string" || dataType.kind === "void") return convert(value, DoubleType(), call);
  if (!isNumeric(dataType)) throw unexpectedInputType(call.name, index + 1, "a number", dataType);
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
export function strictlyAs(type: DecimalType, call: Call): Conversion {
  return decimalNarrowing(type.scale, type, { ...call, ansi: true });
}

function withSign(args: readonly Expression[], isAbsolute: boolean, call: Call): Expression {
  const interval = intervalWithSign(args[0], isAbsolute, call);
  if (interval) return interval;
  const value = numberArgument(args, 0, call);
  const type = value.dataType;
  return converted(call.name, type, value, (isAbsolute ? absolute : negation)(type, call), {
    unboxed: () => (isHeldAsBigInt(type) ? shortcut(isAbsolute ? absoluteCompact : negateCompact) : undefined),
  });
}

export const unaryArithmetic: readonly FunctionDefinition[] = [
  {
    name: "negative",
    usage: "-a",
    isOperator: true,
    summary: "The number or interval with its sign changed.",
    arity: [1, 1],
    examples: [["negative(1.5)", "-1.5"]],
    resolve: (args, call) => withSign(args, false, call),
  },
  {
    name: "positive",
    usage: "+a",
    isOperator: true,
    columnName: ([value]) => `(+ ${value})`,
    summary: "The number as it is. A string becomes a `DOUBLE`.",
    arity: [1, 1],
    examples: [["positive('2')", "2.0"]],
    resolve: (args, call) => relabelled(call.name, isInterval(args[0].dataType) ? args[0] : numberArgument(args, 0, call)),
  },
  {
    name: "abs",
    usage: "abs(a)",
    summary: "The number or interval without its sign.",
    arity: [1, 1],
    examples: [["abs(-2.50)", "2.50"]],
    resolve: (args, call) => withSign(args, true, call),
  },
];
