/** Roots, powers, logarithms and angles. Each takes its arguments as doubles. */
import { identifier, js } from "../../../codegen/index.js";
import { unexpectedInputType } from "../../errors/arguments.js";
import { apply, nullIntolerant, type ValueFunction } from "../../ir/apply.js";
import { applyCompact } from "../../ir/compact-call.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, ColumnNamer, FunctionDefinition } from "../../ir/function.js";
import { literal } from "../../ir/leaves.js";
import * as math from "../../runtime/math/index.js";
import { catalogString, DoubleType, LongType } from "../../types/data-type.js";
import { isFielded } from "../../types/intervals.js";
import { coerce } from "../casts/coercion.js";
import { asCall, asUpperCall } from "../column-names.js";
import { declare } from "../declare.js";
import { accepting, omissible } from "../signature.js";

const DOUBLE = DoubleType();
const DOUBLE_OR_INTERVAL = accepting((args, index, call) =>
  isFielded(args[index].dataType) ? args[index] : coerce(args, index, DOUBLE, call),
);

/** The names that Spark prints in lower case. */
const LOWER_CASE = new Set(["ln", "rint", "sign", "pow"]);
const asSparkPrints: ColumnNamer = (args, name) => (LOWER_CASE.has(name) ? asCall : asUpperCall)(args, name);

type MathName = { [Name in keyof Math]: Math[Name] extends (value: number) => number ? Name : never }[keyof Math] & string;

/** `run` is a runtime export, or the name of one of JavaScript's own. */
function applied(run: ValueFunction | MathName, args: readonly Expression[], name: string): Expression {
  if (typeof run === "function") return apply(name, DOUBLE, args, { run, neverFails: true });
  return nullIntolerant(name, DOUBLE, args, {
    neverFails: true,
    interpret: Math[run],
    emit: (values) => js`Math.${identifier(run)}(${values})`,
  });
}

/** `example` has the arguments of a call, and its result. */
function ofDoubles(
  names: string,
  run: ValueFunction | MathName,
  summary: string,
  example: string,
  parameters = ["a"],
): FunctionDefinition {
  const [name, ...aliases] = names.split(" ");
  const [given, result] = example.split(" → ");
  return declare({
    name,
    aliases,
    parameters: Object.fromEntries(parameters.map((parameter) => [parameter, DOUBLE])),
    returns: DOUBLE,
    columnName: asSparkPrints,
    summary,
    examples: [[`${name}(${given})`, result]],
    build: (args) => applied(run, args, name),
  });
}

function constant(name: string, value: number, summary: string): FunctionDefinition {
  const examples = [[`${name}()`, `${value}`] as const];
  return declare({
    name,
    parameters: {},
    returns: DOUBLE,
    columnName: asUpperCall,
    summary,
    examples,
    build: () => literal(value, DOUBLE),
  });
}

function widthBucket(args: readonly Expression[], call: Call): Expression {
  const [{ dataType }] = args;
  const other = args.slice(0, 3).findIndex((arg) => arg.dataType.kind !== dataType.kind);
  if (other > 0)
    throw unexpectedInputType(call.name, other + 1, `of the kind of ${catalogString(dataType)}`, args[other].dataType);
  return apply(call.name, LongType(), args, { run: math.bucketNumber, neverFails: true });
}

export const doubleFunctions: readonly FunctionDefinition[] = [
  declare({
    name: "signum",
    aliases: ["sign"],
    parameters: { a: DOUBLE_OR_INTERVAL },
    returns: DOUBLE,
    columnName: asSparkPrints,
    summary: "-1, 0 or 1, by the sign of a number or an interval.",
    examples: [["signum(-2.5)", "-1.0"]],
    build: (args) =>
      isFielded(args[0].dataType) ? applyCompact("signum", DOUBLE, args, math.signOfSpan) : applied("sign", args, "signum"),
  }),
  ofDoubles("rint", math.nearestWhole, "The nearest whole number, as a `DOUBLE`. A half goes to the even one.", "2.5 → 2.0"),
  ofDoubles("sqrt", "sqrt", "The square root.", "9 → 3.0"),
  ofDoubles("cbrt", "cbrt", "The cube root.", "27 → 3.0"),
  ofDoubles("hypot", math.hypotenuse, "The square root of `a * a + b * b`.", "3, 4 → 5.0", ["a", "b"]),
  ofDoubles("power pow", math.raiseTo, "The base raised to the exponent.", "2, 10 → 1024.0", ["base", "exponent"]),
  ofDoubles("exp", "exp", "e raised to `a`.", "0 → 1.0"),
  ofDoubles("expm1", "expm1", "`exp(a) - 1`, exact even near zero.", "1e-20 → 1.0E-20"),
  ofDoubles(
    "ln",
    math.naturalLogarithm,
    "The natural logarithm. Like the other logarithms, it is NULL for zero or less.",
    "1 → 0.0",
  ),
  declare({
    name: "log",
    usage: "log([base, ]a)",
    parameters: { base: DOUBLE, a: omissible(DOUBLE) },
    returns: DOUBLE,
    columnName: (args, name) => asUpperCall(args.length === 1 ? ["E()", ...args] : args, name),
    summary: "The logarithm to a base, which by default is e.",
    examples: [["log(2, 8)", "3.0"]],
    build: (args) => applied(args.length === 1 ? math.naturalLogarithm : math.logarithmTo, args, "log"),
  }),
  ofDoubles("log10", math.commonLogarithm, "The logarithm to base 10.", "1000 → 3.0"),
  ofDoubles("log2", math.binaryLogarithm, "The logarithm to base 2.", "8 → 3.0"),
  ofDoubles("log1p", math.logarithmOfNext, "`ln(1 + a)`, exact even near zero.", "1e-20 → 1.0E-20"),
  constant("e", Math.E, "Euler's number."),
  constant("pi", Math.PI, "The number π."),
  ofDoubles("degrees", math.inDegrees, "An angle in radians, as degrees.", "pi() → 180.0"),
  ofDoubles("radians", math.inRadians, "An angle in degrees, as radians.", "180 → 3.141592653589793"),
  ofDoubles("sin", "sin", "The sine of an angle in radians.", "pi() / 2 → 1.0"),
  ofDoubles("cos", "cos", "The cosine.", "0 → 1.0"),
  ofDoubles("tan", "tan", "The tangent.", "0 → 0.0"),
  ofDoubles("cot", math.cotangent, "The cotangent.", "1 → 0.6420926159343306"),
  ofDoubles("sec", math.secant, "The secant.", "0 → 1.0"),
  ofDoubles("csc", math.cosecant, "The cosecant.", "pi() / 2 → 1.0"),
  ofDoubles("asin", "asin", "The inverse of `sin`.", "1 → 1.5707963267948966"),
  ofDoubles("acos", "acos", "The inverse of `cos`.", "1 → 0.0"),
  ofDoubles("atan", "atan", "The inverse of `tan`.", "1 → 0.7853981633974483"),
  ofDoubles("atan2", math.angleOfPoint, "The angle from the x axis to the point.", "0, -1 → 3.141592653589793", ["y", "x"]),
  ofDoubles("sinh", "sinh", "The hyperbolic sine.", "0 → 0.0"),
  ofDoubles("cosh", "cosh", "The hyperbolic cosine.", "0 → 1.0"),
  ofDoubles("tanh", "tanh", "The hyperbolic tangent.", "100 → 1.0"),
  ofDoubles("asinh", "asinh", "The inverse of `sinh`.", "0 → 0.0"),
  ofDoubles("acosh", "acosh", "The inverse of `cosh`.", "1 → 0.0"),
  ofDoubles("atanh", math.inverseTanh, "The inverse of `tanh`.", "0 → 0.0"),
  declare({
    name: "width_bucket",
    parameters: { a: DOUBLE_OR_INTERVAL, min: DOUBLE_OR_INTERVAL, max: DOUBLE_OR_INTERVAL, count: LongType() },
    returns: LongType(),
    summary:
      "Which of `count` equal buckets from `min` to `max` holds `a`, from 1. Before them is 0, and after them `count + 1`.",
    examples: [["width_bucket(5.3, 0, 10, 5)", "3"]],
    build: widthBucket,
  }),
];
