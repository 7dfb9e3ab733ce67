/** Three-valued logic. */

import { js, literal, negated, statements } from "../../../codegen/index.js";
import { wrongOperandType } from "../../errors/casts.js";
import { type Expression, node } from "../../ir/expression.js";
import type { Call, Example, FunctionDefinition } from "../../ir/function.js";
import { BooleanType } from "../../types/data-type.js";
import { converted } from "../casts/cast.js";
import { coerce } from "../casts/coercion.js";
import { inline } from "../casts/conversion.js";
import { bothAs, promoteString, unify } from "../casts/operands.js";
import { asUpperInfix } from "../column-names.js";

/** Joins conditions, and stops at the first that decides. A chain of one connective becomes one node, so its code is flat. */
export function connect(name: "and" | "or", conditions: readonly Expression[]): Expression {
  const decisive = name === "or";
  const operands = ([] as Expression[]).concat(
    ...conditions.map((condition) => (condition.operator.name === name ? condition.children : condition)),
  );
  return node(
    BooleanType(),
    operands,
    {
      name,
      neverFails: true,
      isConjunction: !decisive,
      interpret: (evaluators) => () => {
        let result: boolean | null = !decisive;
        for (const evaluate of evaluators) {
          const value = evaluate();
          if (value === decisive) return decisive;
          if (value === null) result = null;
        }
        return result;
      },
      emit: ([first, ...rest], code) => {
        const result = code.declare(decisive ? "any" : "all", code.value(first));
        for (const operand of rest) {
          const turn = code.block(() => {
            const value = code.value(operand);
            code.add(statements`if (${value} !== ${literal(!decisive)}) ${result} = ${value};`);
          });
          code.add(statements`if (${result} !== ${literal(decisive)}) { ${turn}; }`);
        }
        return result;
      },
    },
    operands.some(({ nullable }) => nullable),
  );
}

function connective(name: "and" | "or", summary: string, examples: readonly Example[]): FunctionDefinition {
  const resolve = ([left, right]: readonly Expression[], call: Call): Expression => {
    const operands = unify(call.ansi ? promoteString([left, right], call) : [left, right], call);
    const { dataType } = operands[0];
    if (dataType.kind !== "boolean" && dataType.kind !== "void") throw wrongOperandType(name, "booleans", dataType);
    return connect(name, bothAs(operands, BooleanType(), call));
  };
  return {
    name,
    usage: `a ${name.toUpperCase()} b`,
    isOperator: true,
    columnName: asUpperInfix,
    summary,
    arity: [2, 2],
    examples,
    resolve,
  };
}

function nullTest(name: string, wantsNull: boolean, usage: string, example: Example): FunctionDefinition {
  const resolve = (args: readonly Expression[]): Expression =>
    node(
      BooleanType(),
      args,
      {
        name,
        ignoresFields: true,
        neverFails: true,
        interpret:
          ([value]) =>
          () =>
            (value() === null) === wantsNull,
        emit([value], code) {
          const isNull = code.operand(value).isNull() ?? js`false`;
          return wantsNull ? isNull : negated(isNull);
        },
      },
      false,
    );
  return {
    name,
    usage,
    isOperator: true,
    columnName: ([value]) => `(${value} IS ${wantsNull ? "" : "NOT "}NULL)`,
    summary: `Whether the value is ${wantsNull ? "" : "not "}\`NULL\`.`,
    arity: [1, 1],
    examples: [example],
    resolve,
  };
}

const invert = inline<boolean>(
  (value) => !value,
  (value) => js`!${value}`,
);

export const connectives: readonly FunctionDefinition[] = [
  connective("and", "False if either side is false, else `NULL` if either is. `b` is not evaluated if `a` is false.", [
    ["true AND NULL", "null"],
    ["false AND 1 / 0 > 0", "false"],
  ]),
  connective("or", "True if either side is true, else `NULL` if either is. `b` is not evaluated if `a` is true.", [
    ["NULL OR true", "true"],
  ]),
  {
    name: "not",
    usage: "NOT a",
    isOperator: true,
    columnName: ([value]) => `(NOT ${value})`,
    summary: "The opposite of a condition; `NULL` stays `NULL`.",
    arity: [1, 1],
    examples: [["NOT 1 > 2", "true"]],
    resolve: (args, call) => converted("not", BooleanType(), coerce(args, 0, BooleanType(), call), invert, { neverFails: true }),
  },
  nullTest("isnull", true, "a IS NULL", ["isnull(NULL)", "true"]),
  nullTest("isnotnull", false, "a IS NOT NULL", ["'' IS NOT NULL", "true"]),
];
