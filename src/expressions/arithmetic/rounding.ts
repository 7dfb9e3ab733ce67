/** `round`, `bround`, `floor` and `ceil`. */
import { nonFoldableInput } from "../../errors/arguments.js";
import { nonFoldableArgument } from "../../errors/time.js";
import { applyCompact } from "../../ir/compact-call.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { constantValue } from "../../ir/interpret.js";
import { literal } from "../../ir/leaves.js";
import { relabelled } from "../../ir/relabelled.js";
import { shortcut } from "../../ir/unboxed.js";
import { isFoldable } from "../../ir/variables.js";
import { ceilingAsLong, floorAsLong } from "../../runtime/math/index.js";
import { type Rounding, roundCompact, roundDigits, roundDouble, roundFloat } from "../../runtime/numbers/round.js";
import { type DataType, DecimalType, DoubleType, IntegerType, LongType, MAX_DECIMAL_PRECISION } from "../../types/data-type.js";
import { INTEGRAL_BITS, isFloating, isIntegral } from "../../types/kinds.js";
import { convert, converted } from "../casts/cast.js";
import { coerce } from "../casts/coercion.js";
import { calling, pipe, toBigInt, toNumber } from "../casts/conversion.js";
import { asDecimal, wholeDigits } from "../casts/decimal-types.js";
import { asCall, asUpperCall } from "../column-names.js";
import { declare } from "../declare.js";
import { ANY, accepting, omissible } from "../signature.js";
import { narrowing } from "./operators.js";
import { numberArgument, strictlyAs } from "./unary.js";

// Rounding may carry into one more digit.
function roundedDecimalType(type: DecimalType, scale: number): DecimalType {
  const kept = Math.max(0, Math.min(type.scale, scale));
  return DecimalType(Math.min(Math.max(wholeDigits(type), -scale) + 1 + kept, MAX_DECIMAL_PRECISION), kept);
}

function rounded(value: Expression, scale: number | null, rounding: Rounding, call: Call): Expression {
  const from = value.dataType;
  const to = from.kind === "decimal" ? roundedDecimalType(from, scale ?? 0) : from;
  if (scale === null) return literal(null, to);
  const identity = [scale, rounding];
  if (isFloating(from)) {
    const conversion = calling(from.kind === "float" ? roundFloat : roundDouble, scale, rounding);
    return converted("round", to, value, conversion, { identity, neverFails: true });
  }
  const digits = Math.max(0, (from.kind === "decimal" ? from.scale : 0) - scale);
  if (digits === 0) return relabelled("round", value, to);
  const zeros = Math.max(0, -scale);
  const exact = calling(roundDigits, digits, zeros, rounding);
  const conversion =
    to.kind === "decimal"
      ? pipe(exact, strictlyAs(to, call))
      : pipe(from.kind === "bigint" ? exact : pipe(pipe(toBigInt, exact), toNumber), narrowing(from, call));
  const bound = Math.min(2 ** 53, isIntegral(to) ? 2 ** (INTEGRAL_BITS[to.kind] - 1) : Number.POSITIVE_INFINITY);
  return converted("round", to, value, conversion, {
    identity,
    unboxed: () => shortcut(roundCompact, digits, zeros, rounding, bound),
  });
}

function toNearest(name: string, rounding: Rounding, half: string, examples: FunctionDefinition["examples"]): FunctionDefinition {
  return declare({
    name,
    parameters: { a: accepting(numberArgument), scale: omissible(IntegerType(), literal(0, IntegerType())) },
    returns: { typeScript: "Arithmetic<TypeOf<$a>>" },
    summary: `Rounds to \`scale\` digits after the point, or before it if \`scale\` is negative. A half goes ${half}.`,
    examples,
    build([value, scale], call) {
      if (!isFoldable(scale)) throw nonFoldableInput(call.name, "scale");
      return rounded(value, constantValue(scale) as number | null, rounding, call);
    },
  });
}

/** The decimal that Spark casts a value to where any decimal will do. */
function anyDecimal(type: DataType): DecimalType {
  return (
    asDecimal(type) ??
    (type.kind === "float" ? DecimalType(14, 7) : type.kind === "double" ? DecimalType(30, 15) : DecimalType(38, 18))
  );
}

function toWhole(args: readonly Expression[], rounding: Rounding, call: Call): Expression {
  const [value] = args;
  const type = value.dataType;
  if (isIntegral(type)) return convert(value, LongType(), call);
  if (type.kind === "decimal") return type.scale === 0 ? value : rounded(value, 0, rounding, call);
  const run = rounding === "floor" ? floorAsLong : ceilingAsLong;
  return applyCompact(rounding, LongType(), [coerce(args, 0, DoubleType(), call)], run, call.ansi);
}

function toOneSide(
  name: string,
  rounding: Rounding,
  way: string,
  results: readonly string[],
  ...aliases: string[]
): FunctionDefinition {
  return declare({
    name,
    aliases,
    parameters: { a: ANY, scale: omissible(ANY) },
    returns: { typeScript: 'Arithmetic<TypeOf<$a> | TypeOfKind<"bigint">>' },
    columnName: (args, called) => (args.length === 1 && called === name ? asUpperCall : asCall)(args, called),
    summary: `Rounds ${way}, to a \`BIGINT\` unless \`a\` is a \`DECIMAL\`. With a \`scale\`, as for \`round\`, the result is always a \`DECIMAL\`.`,
    examples: [
      [`${name}(-2.5D)`, results[0]],
      [`${name}(3.14159, 2)`, results[1]],
    ],
    build(args, call) {
      const [value, given] = args;
      if (!given) return toWhole(args, rounding, call);
      const scale = isFoldable(given) && given.dataType.kind === "int" ? (constantValue(given) as number | null) : null;
      if (scale === null) throw nonFoldableArgument(call.name, "scale", "an INT");
      return rounded(coerce(args, 0, anyDecimal(value.dataType), call), scale, rounding, call);
    },
  });
}

export const roundings: readonly FunctionDefinition[] = [
  toNearest("round", "half up", "away from zero", [
    ["round(2.5)", "3"],
    ["round(1.005D, 2)", "1.01"],
    ["round(1250, -2)", "1300"],
  ]),
  toNearest("bround", "half even", "to the even digit", [["bround(2.5)", "2"]]),
  toOneSide("floor", "floor", "down", ["-3", "3.14"]),
  toOneSide("ceil", "ceiling", "up", ["-2", "3.15"], "ceiling"),
];
