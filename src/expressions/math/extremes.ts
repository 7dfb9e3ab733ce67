/** `greatest` and `least`. */
import { js } from "../../../codegen/index.js";
import { noCommonType } from "../../errors/casts.js";
import { type Expression, node } from "../../ir/expression.js";
import { compactOf, compactOperand } from "../../ir/forms.js";
import type { Call, FunctionDefinition } from "../../ir/function.js";
import { comparator } from "../../runtime/casts/compare.js";
import type { DataType } from "../../types/data-type.js";
import { innerTypes, isHeldAsBigInt } from "../../types/kinds.js";
import type { Value } from "../../types/value.js";
import { widen } from "../casts/coercion.js";
import { declare } from "../declare.js";
import { checkComparable, emitRelation } from "../logic/comparison.js";
import { ANY, repeated } from "../signature.js";

/** These two, unlike `coalesce`, cast nothing to or from a string. */
function changesString(from: DataType, to: DataType): boolean {
  if (from.kind === "void") return false;
  const targets = innerTypes(to);
  return (
    (from.kind === "string") !== (to.kind === "string") ||
    innerTypes(from).some((inner, index) => changesString(inner, targets[index]))
  );
}

function extreme(relation: "<" | ">", args: readonly Expression[], call: Call): Expression {
  const operands = widen(args, call);
  const type = operands[0].dataType;
  const types = args.map(({ dataType }) => dataType);
  if (types.some((given) => changesString(given, type))) throw noCommonType(call.name, types);
  checkComparable(type, call.name);
  const order = comparator(type);
  const sign = relation === ">" ? 1 : -1;
  const better = (best: Value, value: Value): Value =>
    value !== null && (best === null || sign * order(value, best) > 0) ? value : best;
  return node(type, operands, {
    name: call.name,
    neverFails: true,
    interpret: (values) => () => values.reduce((best: Value, value) => better(best, value()), null),
    emit(children, code) {
      const isCompact = code.forms !== "values" && isHeldAsBigInt(type);
      const [first, ...rest] = children.map((child) => (isCompact ? compactOf(code.operand(child), code) : code.value(child)));
      const result = rest.reduce((best, value) => {
        const wins = emitRelation(relation, type, value, best, code);
        return code.define("best", js`${value} !== null && (${best} === null || ${wins}) ? ${value} : ${best}`);
      }, first);
      return isCompact ? compactOperand(result) : result;
    },
  });
}

function choosing(name: string, relation: "<" | ">", result: string): FunctionDefinition {
  return declare({
    name,
    parameters: { a: ANY, b: ANY, more: repeated(ANY) },
    returns: { typeScript: "TypeOf<$a> | TypeOf<$b> | TypeOf<$more>" },
    summary: `The ${name} of the values that are not NULL.`,
    examples: [[`${name}(3, NULL, 7, 5)`, result]],
    build: (args, call) => extreme(relation, args, call),
  });
}

export const extremes: readonly FunctionDefinition[] = [choosing("greatest", ">", "7"), choosing("least", "<", "3")];
