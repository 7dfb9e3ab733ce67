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
import { timeSequence } from "../time/sequence.js";

function build(args: readonly Expression[], call: Call): Expression {
  const times = timeSequence(args, call);
  if (times) return times;
  const operands = widen(args, call);
  const type = operands[0].dataType;
  if (!isIntegral(type)) throw sequenceTypeMismatch();
  return apply("sequence", ArrayType(type, false), operands, type.kind === "bigint" ? bigintSequence : integerSequence);
}

export const sequence: FunctionDefinition = declare({
  name: "sequence",
  parameters: { start: ANY, stop: ANY, step: omissible(ANY) },
  returns: { typeScript: "ArrayOf<TypeOf<$start>>" },
  summary:
    "The integers, dates or timestamps from `start` to `stop`, both included. The step is an interval for times. By default it is 1 or a day, up or down.",
  examples: [
    ["sequence(10, 1, -4)", "[10,6,2]"],
    ["sequence(DATE '2024-01-31', DATE '2024-03-01', INTERVAL 1 MONTH)", '["2024-01-31","2024-02-29"]'],
  ],
  build,
});
