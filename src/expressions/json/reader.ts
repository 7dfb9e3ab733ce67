import { js } from "../../../codegen/index.js";
import { QueryError } from "../../errors/query-error.js";
import { eagerNullIntolerant } from "../../ir/apply.js";
import type { Expression } from "../../ir/expression.js";
import type { Call } from "../../ir/function.js";
import type { Instance } from "../../ir/instance.js";
import { constantValue } from "../../ir/interpret.js";
import type { JsonRead } from "../../ir/json-read.js";
import { isFoldable } from "../../ir/variables.js";
import type { DataType } from "../../types/data-type.js";
import type { Value } from "../../types/value.js";
import { expectType } from "../casts/coercion.js";

/** An argument that must be a string or NULL: the JSON functions cast nothing. */
export function stringArgument(args: readonly Expression[], index: number, call: Call): Expression {
  return expectType(args, index, ["string"], call);
}

/** A string's value if it is the same for every row. One that fails is left to the rows, since its branch may never be taken. */
export function constantString(expression: Expression): string | null | undefined {
  try {
    return isFoldable(expression) ? (constantValue(expression) as string | null) : undefined;
  } catch (error) {
    if (error instanceof QueryError) return undefined;
    throw error;
  }
}

/** A node that passes its children to an evaluator, which is made once for the query. A null child gives null. */
export function evaluated(
  name: string,
  dataType: DataType,
  children: readonly Expression[],
  evaluator: Instance<(...texts: string[]) => Value>,
): Expression {
  return eagerNullIntolerant(name, dataType, children, {
    identity: evaluator,
    interpret: evaluator.value,
    emit: (values, code) => js`${code.constant(evaluator)}(${values})`,
  });
}

/** Offers the node to the shared scan. */
export function withJsonRead(expression: Expression, jsonRead: JsonRead): Expression {
  return { ...expression, operator: { ...expression.operator, jsonRead } };
}
