import { nonFoldableInput } from "../../errors/arguments.js";
import { seedNotConstant } from "../../errors/arithmetic.js";
import { apply } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { instance } from "../../ir/instance.js";
import { constantValue } from "../../ir/interpret.js";
import { isFoldable } from "../../ir/variables.js";
import { nextDraw, normalDraws, uniformDraws } from "../../runtime/math/index.js";
import { type DataType, DoubleType, NullType } from "../../types/data-type.js";
import { INTEGRAL_BITS, isIntegral } from "../../types/kinds.js";
import { convert } from "../casts/cast.js";
import { wholeDigits } from "../casts/decimal-types.js";
import { asCall } from "../column-names.js";
import { declare } from "../declare.js";
import { ofKind, omissible } from "../signature.js";

const SEED = omissible(ofKind("int", "bigint"));
const NUMBER = ofKind("double", "float", "decimal", "tinyint", "smallint", "int", "bigint");

function draw(series: typeof uniformDraws, seed: Expression | undefined, call: Call): Expression {
  if (seed && !isFoldable(seed)) throw seedNotConstant(call.name);
  const start = seed ? BigInt((constantValue(seed) as number | bigint | null) ?? 0) + BigInt(call.seedOffset ?? 0) : null;
  const draws = instance("draws", series, start, call.newVariable("draws", NullType()).id);
  const made = apply(call.name, DoubleType(), [], nextDraw, draws);
  return { ...made, operator: { ...made.operator, isVolatile: true, isSeeded: start !== null } };
}

function uniformType(min: DataType, max: DataType): DataType {
  if (isIntegral(min) && isIntegral(max)) return INTEGRAL_BITS[min.kind] > INTEGRAL_BITS[max.kind] ? min : max;
  if (min.kind === "decimal" && max.kind === "decimal")
    return wholeDigits(min) >= wholeDigits(max) && min.scale >= max.scale ? min : max;
  const widest = ["double", "float", "decimal"].find((kind) => min.kind === kind || max.kind === kind);
  return min.kind === widest ? min : max;
}

function uniform(args: readonly Expression[], call: Call): Expression {
  if (!args.every(isFoldable)) throw nonFoldableInput(call.name, "bounds and the seed");
  const [min, max] = args.map((bound) => convert(bound, DoubleType(), call));
  const offset = call.invoke("*", [call.invoke("-", [max, min]), draw(uniformDraws, args[2], call)]);
  return convert(call.invoke("+", [min, offset]), uniformType(args[0].dataType, args[1].dataType), call);
}

export const randomFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "rand",
    aliases: ["random"],
    parameters: { seed: SEED },
    returns: DoubleType(),
    columnName: (args) => asCall(args, "rand"),
    summary:
      "A new random number for each row, from 0 up to 1. With a seed, the series is that of Spark's first partition, or of the one that `seedOffset` names.",
    examples: [["rand() < 1", "true"]],
    build: ([seed], call) => draw(uniformDraws, seed, call),
  }),
  declare({
    name: "randn",
    parameters: { seed: SEED },
    returns: DoubleType(),
    summary: "As `rand`, from the standard normal distribution.",
    examples: [["abs(randn()) < 100", "true"]],
    build: ([seed], call) => draw(normalDraws, seed, call),
  }),
  declare({
    name: "uniform",
    parameters: { min: NUMBER, max: NUMBER, seed: SEED },
    returns: { typeScript: "Arithmetic<TypeOf<$min> | TypeOf<$max>>" },
    summary: "As `rand`, from the constant `min` up to the constant `max`, in the wider of their types.",
    examples: [["uniform(5, 6)", "5"]],
    build: uniform,
  }),
];
