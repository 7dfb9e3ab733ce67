/** Functions that test for NULL, NaN or zero, most of them to put another value in its place. */
import { js } from "../../../codegen/index.js";
import { type Expression, node } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { literal } from "../../ir/leaves.js";
import { shared } from "../../ir/shared.js";
import { BooleanType, DoubleType, IntegerType } from "../../types/data-type.js";
import { isFloating } from "../../types/kinds.js";
import { coerce } from "../casts/coercion.js";
import { declare } from "../declare.js";
import { ANY, accepting, sameAs } from "../signature.js";

const ZERO = literal(0, IntegerType());

/** A FLOAT stays one, and so does a NULL after it. */
const FLOATING = accepting((args, index, call) => {
  const { dataType } = args[index];
  if (isFloating(dataType) || (dataType.kind === "void" && index > 0)) return args[index];
  return coerce(args, index, DoubleType(), call);
});

function isNotANumber(value: Expression): Expression {
  return node(
    BooleanType(),
    [value],
    {
      name: "isnan",
      interpret: (operands) => () => Number.isNaN(operands[0]()),
      emit: ([operand], code) => js`Number.isNaN(${code.value(operand)})`,
    },
    false,
  );
}

function unlessNotANumber([value, other]: readonly Expression[], call: Call): Expression {
  const once = shared(value);
  return call.invoke("if", [isNotANumber(once), other, once], { ansi: false });
}

export const standIns: readonly FunctionDefinition[] = [
  declare({
    name: "equal_null",
    parameters: { a: ANY, b: ANY },
    returns: BooleanType(),
    summary: "The same as `a <=> b`.",
    examples: [["equal_null(NULL, 1)", "false"]],
    build: (args, call) => call.invoke("<=>", args),
  }),
  declare({
    name: "nvl2",
    parameters: { value: ANY, a: ANY, b: ANY },
    returns: { typeScript: "TypeOf<$a> | TypeOf<$b>" },
    summary: "`a` if the value is not NULL, and otherwise `b`.",
    examples: [["nvl2(NULL, 'set', 'unset')", '"unset"']],
    build: ([value, a, b], call) => call.invoke("if", [call.invoke("isnotnull", [value]), a, b]),
  }),
  declare({
    name: "nullifzero",
    parameters: { value: ANY },
    returns: sameAs("value"),
    summary: "The same as `nullif(value, 0)`.",
    examples: [["1 / nullifzero(0)", "null"]],
    build: ([value], call) => call.invoke("nullif", [value, ZERO]),
  }),
  declare({
    name: "zeroifnull",
    parameters: { value: ANY },
    returns: sameAs("value"),
    summary: "The same as `nvl(value, 0)`.",
    examples: [["zeroifnull(NULL)", "0"]],
    build: ([value], call) => call.invoke("nvl", [value, ZERO]),
  }),
  declare({
    name: "isnan",
    parameters: { value: FLOATING },
    returns: BooleanType(),
    summary: "Whether the value is NaN. It is false for NULL.",
    examples: [["isnan(double('NaN'))", "true"]],
    build: ([value]) => isNotANumber(value),
  }),
  declare({
    name: "nanvl",
    parameters: { a: FLOATING, b: FLOATING },
    returns: DoubleType(),
    summary: "`a`, or `b` if `a` is NaN.",
    examples: [["nanvl(double('NaN'), 0)", "0.0"]],
    build: unlessNotANumber,
  }),
];
