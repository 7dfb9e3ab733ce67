import type { Expression } from "../../ir/expression.js";
import { structOf } from "./struct.js";

/** Any number of arguments as one, for a runtime function that takes them as a list. */
export function tupleOf(values: readonly Expression[]): Expression {
  return structOf(
    values.map((_, index) => `${index}`),
    values,
  );
}
