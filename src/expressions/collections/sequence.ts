import { sequenceTypeMismatch } from "../../errors/collections.js";
import { apply } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { bigintSequence, integerSequence } from "../../runtime/functions/index.js";
import { ArrayType } from "../../types/data-type.js";
import { isIntegral } from "../../types/kinds.js";
import { widen } from "../casts/coercion.js";
import { declare } from "../declare.js";
import { ANY, omissible } from "../signature.js";

function build(args: readonly Expression[], call: Call): Expression {
  const operands = widen(args, call);
  const type = operands[0].dataType;
  if (!isIntegral(type)) throw sequenceTypeMismatch();
  return apply("sequence", ArrayType(type, false), operands, type.kind === "bigint" ? bigintSequence : integerSequence);
}

export const sequence: FunctionDefinition = declare({
  name: "sequence",
  parameters: { start: ANY, stop: ANY, step: omissible(ANY) },
  returns: { typeScript: "ArrayOf<TypeOf<$start>>" },
  summary: "The integers from `start` to `stop`, both included. The step is 1 or -1 by default.",
  examples: [["sequence(10, 1, -4)", "[10,6,2]"]],
  build,
});
