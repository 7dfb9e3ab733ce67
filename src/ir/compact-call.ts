import { js } from "../../codegen/index.js";
import type { Compact } from "../runtime/numbers/compact.js";
import type { DataType } from "../types/data-type.js";
import { isHeldAsBigInt } from "../types/kinds.js";
import { nullIntolerant } from "./apply.js";
import type { Expression } from "./expression.js";
import { constantOf } from "./instance.js";
import { unboxedCall } from "./unboxed.js";

/** A function of no strings that takes a bigint or a plain number wherever a type is held as a bigint, and never gives null. */
export type CompactFunction = (...values: never[]) => Compact;

/** As `apply`, for a function that is its own unboxed twin. */
export function applyCompact(
  name: string,
  dataType: DataType,
  children: readonly Expression[],
  run: CompactFunction,
  ...constants: unknown[]
): Expression {
  const form = unboxedCall(run, ...constants);
  const last = constants.map(constantOf) as never[];
  const isBoxed = isHeldAsBigInt(dataType);
  return nullIntolerant(name, dataType, children, {
    identity: [run, ...constants],
    interpret: (...values) => (isBoxed ? BigInt(run(...values, ...last)) : run(...values, ...last)),
    emit: (values, code) => (isBoxed ? js`BigInt(${form.emit(values, code)})` : form.emit(values, code)),
    unboxed: () => form,
  });
}

/** The same node, with the promise that it raises no error of its own. */
export function infallible(expression: Expression): Expression {
  return { ...expression, operator: { ...expression.operator, neverFails: true } };
}
