import { nonFoldableInput } from "../../errors/arguments.js";
import type { AggregateCall, AggregateFunction, OrderedBy } from "../../ir/aggregate.js";
import type { Expression } from "../../ir/expression.js";
import type { Call } from "../../ir/function.js";
import { constantValue } from "../../ir/interpret.js";
import { literal } from "../../ir/leaves.js";
import { isFoldable } from "../../ir/variables.js";
import { balanced } from "../../syntax/tree.js";
import type { Value } from "../../types/value.js";
import { structOf } from "../constructors/struct.js";
import { declare } from "../declare.js";
import { checkComparable } from "../logic/comparison.js";
import { accepting, type Parameter } from "../signature.js";

type Described = Omit<Extract<Parameters<typeof declare>[0], { build: unknown }>, "build">;

/** As `declare`, for an aggregate. */
export function declareAggregate(declaration: Described & Pick<AggregateFunction, "takes" | "aggregate">): AggregateFunction {
  const { takes, aggregate, ...described } = declaration;
  // The scalar function only checks and casts the arguments, and hands them back as the fields of a struct.
  const { resolve, ...signature } = declare({ ...described, build: together });
  return { ...signature, takes, aggregate: (args, call) => aggregate(resolve(args, call).children, call) };
}

export const ORDERABLE: Parameter = accepting((args, index, call) => {
  checkComparable(args[index].dataType, call.name);
  return args[index];
});

/** A struct of the values, which is never null. */
export function together(values: readonly Expression[]): Expression {
  return structOf(
    values.map((_, index) => `col${index + 1}`),
    values,
  );
}

/** `value`, or null if any of `required` is. */
export function unlessNull(required: readonly Expression[], value: Expression, call: AggregateCall): Expression {
  const tests = required.filter(({ nullable }) => nullable).map((expression) => call.scalar("isnotnull", expression));
  if (tests.length === 0) return value;
  const condition = balanced(tests, (left, right) => call.scalar("and", left, right));
  return call.scalar("if", condition, value, literal(null, value.dataType));
}

/** The value of an argument that must be the same for every row. */
export function settingOf(argument: Expression, name: string, call: Call): Value {
  if (!isFoldable(argument)) throw nonFoldableInput(call.name, name);
  return constantValue(argument);
}

/** As `percentile_cont` and `mode` print their one key. */
export function withinGroupText({ text, isDescending }: Pick<OrderedBy, "text" | "isDescending">): string {
  return `WITHIN GROUP (ORDER BY ${text}${isDescending ? " DESC" : ""})`;
}
